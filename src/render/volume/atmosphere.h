// What a ray meets between surfaces and beyond them: fog, media, rainbows, the sky and the background.
#ifndef SCNRAY_RENDER_VOLUME_ATMOSPHERE_H
#define SCNRAY_RENDER_VOLUME_ATMOSPHERE_H

#include "render/tracer.h"

static inline bool atmosphere_is_present(const scene_t *scene, medium_stack_t medium_stack) {
    return (scene->fogs.count > 0 || scene->has_media || scene->rainbows.count > 0) &&
           medium_stack_is_hollow(medium_stack);
}

// All that hazy air does over the first `length` of a ray, which may be infinite.
volume_effect_t atmosphere_along(tracer_t *tracer, const ray_t *ray, double length, const path_t *path);

// What the fogs alone do.
volume_effect_t atmosphere_fog(const scene_t *scene, vec3_t origin, vec3_t direction, double length);

// With `alpha`, the result may be partly clear.
radiance_t atmosphere_background(const scene_t *scene, vec3_t direction, bool alpha);

#endif
