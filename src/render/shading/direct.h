// Light that comes straight from the lights: Lambert's diffuse term and the highlights of Phong and Blinn.
#ifndef SCNRAY_RENDER_SHADING_DIRECT_H
#define SCNRAY_RENDER_SHADING_DIRECT_H

#include "render/tracer.h"

// What the surface sends back along the ray from all the lights that reach it, caustics included.
rgb_t direct_light(tracer_t *tracer, const interaction_t *interaction);

// The share that it sends back of a light from one direction.
rgb_t direct_response(tracer_t *tracer, const interaction_t *interaction, vec3_t to_light);

#define DIRECT_NO_LIGHT 0.125 // a light of less importance is left out
#define DIRECT_MOSTLY_CLEAR 0.5
#define DIRECT_FAINTEST_SHOWN (1.0 / 255)

// What the camera sees directly, through clear glass or in a good mirror is always lit in full, since it may be all
// that there is in a dark picture.
static inline bool direct_is_in_plain_view(const path_t *path, rgb_t throughput) {
    return path->surfaces == 0 || rgb_largest(throughput) >= DIRECT_MOSTLY_CLEAR;
}

// Elsewhere, this is how much a light's shadow can show if `share` of the light would reach the pixel. It is a multiple
// of the weight at which rays are given up, or of what can just be seen if that is less. Faint lights add up, so each
// is judged as if all were like it.
static inline double direct_importance(const path_t *path, rgb_t share, const light_t *light, size_t lights) {
    return rgb_largest(share) * (greater(rgb_largest(light->colour), 1) * (double)lights /
                                 lesser(path->shader->bailout, DIRECT_FAINTEST_SHOWN));
}

#endif
