// Light that comes straight from the lamps: Lambert's diffuse term and the highlights of Phong and Blinn.
#ifndef SCNRAY_RENDER_DIRECT_H
#define SCNRAY_RENDER_DIRECT_H

#include "render/tracer.h"

// What the surface sends back along the ray from all the lights that reach it, caustics included.
rgb_t direct_light(tracer_t *tracer, const sight_t *sight);

// The share that it sends back of a light from one direction.
rgb_t direct_response(tracer_t *tracer, const sight_t *sight, vec3_t to_light);

#endif
