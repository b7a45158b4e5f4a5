// What a ray meets between surfaces and beyond them: fog, the sky and the background.
#ifndef SCNRAY_RENDER_AIR_H
#define SCNRAY_RENDER_AIR_H

#include "render/tracer.h"

// There is no fog within a solid, unless it is hollow.
static inline bool air_is_hazy(const scene_t *scene, surroundings_t surroundings) {
    bool hazy = scene->fogs.count > 0;
    for (int i = 0; i < surroundings.count && hazy; i++) hazy = surroundings.bodies[i].filling.is_hollow;
    return hazy;
}

haze_t air_haze(const scene_t *scene, vec3_t origin, vec3_t direction, double length);

// With `alpha`, the result may be partly clear.
radiance_t air_background(const scene_t *scene, vec3_t direction, bool alpha);

#endif
