// Volume rendering: the transmittance and in-scattering of participating media along a batch of rays.
#ifndef SCNRAY_RENDER_VOLUME_MEDIA_H
#define SCNRAY_RENDER_VOLUME_MEDIA_H

#include "render/integrator.h"

void media_effect(tracer_t *tracer, const segments_t *segments, lanes_t lanes, const path_t *path,
                  volume_effect_t *effect);

// Multiplies light by the fraction that passes the segments. The atmosphere counts only if `with_atmosphere`. If the
// result is one of several that are `averaged`, it is found less exactly.
void media_dim(tracer_t *tracer, const segments_t *segments, lanes_t lanes, medium_stack_t medium_stack,
               bool with_atmosphere, int averaged, rgbs_t *light);

#endif
