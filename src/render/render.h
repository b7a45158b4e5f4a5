// From a frozen scene to a film.
#ifndef SCNRAY_RENDER_RENDER_H
#define SCNRAY_RENDER_RENDER_H

#include "render/options.h"
#include "render/radiosity/radiosity.h"

// Fills the film. Every pixel depends on the scene and the options alone, whatever the number of threads.
// The solution is NULL unless the method is radiosity.
ray_counts_t render_scene(const scene_t *scene, const solution_t *solution, const render_options_t *options,
                          film_t *film);

#endif
