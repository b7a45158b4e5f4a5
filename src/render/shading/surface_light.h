// All that surfaces return of the light from the lights.
#ifndef SCNRAY_RENDER_SHADING_SURFACE_LIGHT_H
#define SCNRAY_RENDER_SHADING_SURFACE_LIGHT_H

#include "render/shading/brdf.h"
#include "render/shading/direct.h"
#include "render/subsurface/subsurface.h"

// Adds what their BRDFs reflect, and what comes up from below them.
static inline void surface_light(tracer_t *tracer, const interaction_t *interaction, lanes_t lanes, rgbs_t *sum) {
    if (brdf_yields_direct_light(interaction)) subsurface_light(tracer, interaction, lanes, sum);
    direct_light(tracer, interaction, lanes, sum);
}

#endif
