// Direct lighting, at surfaces and in media.
#ifndef SCNRAY_RENDER_SHADING_DIRECT_H
#define SCNRAY_RENDER_SHADING_DIRECT_H

#include "render/shading/shadow.h"

// Adds what the surfaces send back along the rays from all the lights that reach them, caustics included.
void direct_light(tracer_t *tracer, const interaction_t *interaction, lanes_t lanes, rgbs_t *sum);

// The fraction of the light from `to_light` that goes along the rays: a surface's BRDF, or a medium's phase function.
// `number` tells apart the calls for one batch.
typedef void scattering_t(const void *context, const light_t *light, const vec3s_t *to_light, uint64_t number,
                          lanes_t lanes, rgbs_t *fraction);

// Adds what one light gives at points in media.
void direct_light_in_media(tracer_t *tracer, const shadow_query_t *query, scattering_t *scatter, const void *context,
                           lanes_t lanes, rgbs_t *sum);

#endif
