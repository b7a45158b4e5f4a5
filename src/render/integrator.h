// The integrator interface, and the state that goes with a batch of rays. An integrator says what light a hit gives;
// tracer.c follows mirrors and glass for all of them. There are Whitted's (context.c), the Monte Carlo path tracer
// (indirect/path_tracer.c), radiosity's display (radiosity/display.c) and photon tracing (photons/tracing.c).
#ifndef SCNRAY_RENDER_INTEGRATOR_H
#define SCNRAY_RENDER_INTEGRATOR_H

#include "render/sampling/sampler.h"
#include "render/shading/layered_material.h"

enum { TRACER_SHADOW_CACHES = 16 };

// A ray that passes straight through costs no level, and nor does a diffuse bounce. This is what bounds the recursion.
enum { TRACER_MAX_SURFACES = 1024 };

typedef struct {
    uint64_t rays, shadow_rays;
} ray_counts_t;

// One thread's tracing state.
typedef struct {
    _Alignas(64) const scene_t *scene; // aligned so that threads share no cache line
    bool alpha;                        // whether the background may be transparent
    traversal_t traversal;
    uint64_t key; // a stream of random numbers, for code that makes its rays one at a time
    // The shadow cache. What last blocked each light is likely to block it for the next batch too.
    const member_t *shadow_caches[TRACER_SHADOW_CACHES];
    ray_counts_t counts;
    struct observer *observer; // NULL unless a ray tree is being recorded; see observer.h
} tracer_t;

typedef struct interaction interaction_t;
typedef struct path path_t;

// What a ray tree does at each surface, apart from following mirrors and glass. It is the first member of a struct
// that holds whatever else `light` needs.
typedef struct integrator {
    // Sets the light of each hit. It is called before the branches are followed, and may end them by taking lanes from
    // the material, or dim their throughput.
    // Whitted's, the default, is whitted_light in context.c.
    void (*light)(const struct integrator *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light);
    double bailout;   // adaptive depth control: a branch with less weight is not followed
    bool is_indirect; // for light on its way between surfaces: no highlights, and one sample of an area light
    // If not NULL, it is told of each interval of atmosphere or media, which then has no other effect.
    void (*travel)(const struct integrator *integrator, tracer_t *tracer, const segments_t *segments, lanes_t lanes,
                   const path_t *path);
    bool gathers; // `light` adds bounced light at any point, and so can light the entry points of subsurface scattering
} integrator_t;

// The place of a batch of rays in their ray trees. Rays that come to differ in these numbers go on in separate batches.
struct path {
    const integrator_t *integrator;
    int level;    // 1 for the first ray, and one more for each reflection or refraction
    int surfaces; // passed so far, refracting or not
    unsigned ray_mask;
    medium_stack_t medium_stack;
    double wavelength; // in nanometres, once dispersion has split the ray; 0 before
    uint64_t branch;   // a hash of the path so far
    samplers_t *samplers;
    const reals_t *weight;    // the most that each can add to its first ray, by POV-Ray's reckoning
    const rgbs_t *throughput; // exactly what fraction it adds
    const reals_t *travelled; // before it began
};

// A batch of surface interactions: the hits, with their materials evaluated.
struct interaction {
    layered_material_t material;
    reals_t travelled; // from the start of the first ray
    lanes_t lanes;
    surfaces_t *surfaces;
    const vec3s_t *direction; // of the rays
    const rgbs_t *throughput; // the path's, less what was absorbed along the rays
    const path_t *path;
    const settings_t *settings;
};

typedef struct {
    rgbs_t colour;
    reals_t transparency; // how much of what lies behind the picture shows: 1 - alpha
} radiances_t;

// One lane of them.
typedef struct {
    rgb_t colour;
    double transparency;
} radiance_t;

static inline radiance_t radiances_get(const radiances_t *radiance, int i) {
    return (radiance_t){rgbs_get(&radiance->colour, i), radiance->transparency.lane[i]};
}

static inline path_t path_begin(const integrator_t *integrator, unsigned ray_mask, medium_stack_t medium_stack,
                                samplers_t *samplers) {
    return (path_t){integrator, 1, 0, ray_mask, medium_stack, 0, 0, samplers, &REALS_ONE, &RGBS_WHITE, &REALS_ZERO};
}

INLINED vbits_t path_bits(const path_t *path, int i, random_use_t use, uint64_t number) {
    return samplers_bits(path->samplers, i, sampler_salt(path->branch, use, number));
}

// One tracer for each thread. Freeing them gives their counts.
tracer_t *tracers_create(const scene_t *scene, int threads, bool alpha);
ray_counts_t tracers_free(tracer_t *tracers, int threads);

#endif
