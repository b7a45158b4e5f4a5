// Rendering at more than three wavelengths, by drawing the picture several times with three of them each.
#ifndef SCNRAY_RENDER_SPECTRAL_H
#define SCNRAY_RENDER_SPECTRAL_H

#include "image/film.h"
#include "scene/scene.h"

// Draws the scene as it stands. False after an error.
typedef bool spectral_pass_t(void *context, const scene_t *scene, film_t *film);

// Calls `draw` once for a scene in RGB. Otherwise the scene's colours are changed for each call, and then put back.
bool spectral_render(scene_t *scene, film_t *film, spectral_pass_t *draw, void *context);

#endif
