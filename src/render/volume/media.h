// What media do to the light along a ray.
#ifndef SCNRAY_RENDER_VOLUME_MEDIA_H
#define SCNRAY_RENDER_VOLUME_MEDIA_H

#include "render/tracer.h"

// For the first `length` of a ray, which may be infinite.
volume_effect_t media_effect(tracer_t *tracer, const ray_t *ray, double length, const path_t *path);

// The share of light that passes a part of a shadow ray. The atmosphere counts only if `in_air`.
rgb_t media_transmittance(tracer_t *tracer, const ray_t *ray, double start, double end, medium_stack_t medium_stack,
                          bool in_air);

#endif
