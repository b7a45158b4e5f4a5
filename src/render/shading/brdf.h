// The BRDF (bidirectional reflectance distribution function) and the emission of a layered material, by POV-Ray's
// formulas for a finish.
#ifndef SCNRAY_RENDER_SHADING_BRDF_H
#define SCNRAY_RENDER_SHADING_BRDF_H

#include "render/integrator.h"

// Whether subsurface scattering takes the place of the diffuse term of translucent finishes, for light from the lights.
static inline bool brdf_yields_direct_light(const interaction_t *interaction) {
    const settings_t *settings = interaction->settings;
    return settings->subsurface.present &&
           (!interaction->path->integrator->is_indirect || settings->radiosity.with_subsurface);
}

// The same for light from other surfaces.
static inline bool brdf_yields_bounced_light(const interaction_t *interaction) {
    const subsurface_settings_t *settings = &interaction->settings->subsurface;
    return settings->present && settings->with_radiosity && interaction->path->integrator->gathers;
}

// The BRDF times the cosine and pi: the fraction of the light from `to_light` that goes along the rays. It is Lambert's
// diffuse term, and `with_highlights` those of Phong and Blinn. `number` tells apart the random numbers of several
// calls.
void brdf_response(const interaction_t *interaction, const vec3s_t *to_light, lanes_t lanes, bool with_highlights,
                   uint64_t number, rgbs_t *response);

// These are for all the hits. The light that leaves a surface that is not lit: its emission, and its ambient where that
// counts.
void brdf_emission(const interaction_t *interaction, rgbs_t *emitted);

// The diffuse albedo: the fraction of the light from all around, in front or from `behind`, that it scatters along the
// ray: rho, in the radiosity equation. Returns the hits where that is not black.
lanes_t brdf_albedo(const interaction_t *interaction, bool behind, rgbs_t *albedo);

#endif
