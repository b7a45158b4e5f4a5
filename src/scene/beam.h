// The interval of a ray that a spotlight or a cylindrical light can reach, so that the rest need not be sampled.
#ifndef SCNRAY_SCENE_BEAM_H
#define SCNRAY_SCENE_BEAM_H

#include "scene/light.h"

// Distances along a ray. It is empty unless start < end.
typedef struct {
    double start, end;
} ray_interval_t;

// The part of `within` that lies in the light's cone or cylinder; all of it, if the light has neither.
ray_interval_t beam_interval(const light_t *light, vec3_t origin, vec3_t direction, ray_interval_t within);

#endif
