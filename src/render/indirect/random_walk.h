// Monte Carlo random walks between diffuse surfaces (Kajiya, "The Rendering Equation", 1986).
//
// Each step is a ray tree through mirrors and glass. At every surface that it meets, the lights and emitters are
// sampled (next-event estimation), and from one of them at most the walk goes on in a cosine-weighted direction. The
// path tracer follows walks to their ends. Radiosity ends them at the first patch that can stand for the rest.
#ifndef SCNRAY_RENDER_INDIRECT_RANDOM_WALK_H
#define SCNRAY_RENDER_INDIRECT_RANDOM_WALK_H

#include "render/indirect/emitter.h"

typedef struct walk random_walk_t;

// Returns those of the lanes that end at their hits, and adds what they would have gone on to find to `light`, direct
// light included.
typedef lanes_t walk_end_t(const random_walk_t *walk, tracer_t *tracer, const interaction_t *interaction,
                           const rgbs_t *albedos, lanes_t lanes, rgbs_t *light);

struct walk {
    integrator_t integrator;
    const emitters_t *emitters;
    int max_bounces;
    walk_end_t *end; // or NULL
    void *context;
    emitter_sampling_t first_sampling; // of the emitters, at the points where the walks begin
    // Of the present step:
    int bounces;       // 1 in the first
    int first_surface; // what its path's `surfaces` began at
    struct roulette *roulette;
};

// `max_bounces` is 0 for no limit.
random_walk_t walk_create(const emitters_t *emitters, int max_bounces, double bailout, walk_end_t *end, void *context);

// The light along rays that leave diffuse surfaces, less the part that light sampling of the emitters gives. The rays
// begin new trees, but keep the path's medium stack, samplers and throughput.
void walk_trace(const random_walk_t *walk, tracer_t *tracer, const ray_store_t *rays, lanes_t lanes, const path_t *path,
                radiances_t *radiance);

// An estimate, from one walk each, of the irradiance over pi on one side of some hits, less that straight from lights.
void walk_irradiance(const random_walk_t *walk, tracer_t *tracer, const interaction_t *interaction, bool behind,
                     const rgbs_t *throughput, lanes_t lanes, rgbs_t *irradiance);

// What a surface sends out for the light that it gathers: rho H, with POV-Ray's two adjustments.
INLINED vrgb_t diffuse_reflect(const radiosity_settings_t *settings, vrgb_t albedo, vrgb_t irradiance) {
    if (settings->gray_threshold != 0)
        irradiance = v3_lerp(irradiance, v3_all(vrgb_grey(irradiance)), vsplat(settings->gray_threshold));
    return v3_times(v3_mul(albedo, irradiance), settings->brightness);
}

#endif
