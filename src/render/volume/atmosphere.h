// What a ray meets between surfaces and beyond them: fog, media, rainbows, the sky and the background.
#ifndef SCNRAY_RENDER_VOLUME_ATMOSPHERE_H
#define SCNRAY_RENDER_VOLUME_ATMOSPHERE_H

#include "render/tracer.h"

static inline bool air_is_hazy(const scene_t *scene, surroundings_t surroundings) {
    return (scene->fogs.count > 0 || scene->has_media || scene->rainbows.count > 0) &&
           surroundings_are_hollow(surroundings);
}

// All that hazy air does over the first `length` of a ray, which may be infinite.
haze_t air_along(tracer_t *tracer, const ray_t *ray, double length, const path_t *path);

// What the fogs alone do.
haze_t air_haze(const scene_t *scene, vec3_t origin, vec3_t direction, double length);

// With `alpha`, the result may be partly clear.
radiance_t air_background(const scene_t *scene, vec3_t direction, bool alpha);

#endif
