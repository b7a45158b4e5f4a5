// What the terms of subsurface scattering share; subsurface.c describes the method.
#ifndef SCNRAY_RENDER_SUBSURFACE_TRANSLUCENT_H
#define SCNRAY_RENDER_SUBSURFACE_TRANSLUCENT_H

#include "render/shading/direct.h"
#include "render/tracer.h"

#define NEGLIGIBLE_WEIGHT 1e-6
#define MIN_COSINE 1e-6

// Some hits on one layer with one finish, and the medium below them.
typedef struct {
    identities_t body;
    reals_t index_ratio, boundary;
    rgbs_t albedo, extinction; // for single scattering; and per unit of length
    rgbs_t reflectance;        // of a thick slab
    reals_t shifts[2];         // random, from 0 to 1, for a lattice of samples

    ray_store_t probes;
    ray_store_t refracted;
    reals_t length; // of the refracted rays within the body

    // With which entry points are lit.
    reals_t weight;
    samplers_t samplers;
    path_t path;

    tracer_t *tracer;
    const interaction_t *interaction;
    const layer_t *layer;
    lanes_t lanes;
    bool is_as_povray;
} translucent_t;

static inline arena_t *translucent_scratch(const translucent_t *t) { return &t->tracer->traversal.scratch; }

static inline void translucent_add_weighted(rgbs_t *sum, lanes_t lanes, const rgbs_t *weight, const rgbs_t *light) {
    EACH_VECTOR(i, lanes) v3_add_to(sum, i, lanes, v3_mul(v3_load(weight, i), v3_load(light, i)));
}

// ---- probes.c

void translucent_begin_entry_path(translucent_t *t, uint64_t number);
void translucent_begin_sample(translucent_t *t, int index);

// Sets the distances to the first hits, which are infinite where there are none. Returns the surfaces there, and in
// `own` those of the lanes that meet the body itself; or NULL if none does.
surfaces_t *translucent_probe(translucent_t *t, const ray_store_t *store, lanes_t lanes, reals_t *distances,
                              lanes_t *own);

// Makes interactions of hits from within, as if they were seen from outside.
interaction_t *translucent_entry_points(const translucent_t *t, surfaces_t *surfaces, lanes_t lanes);

// From now on only these lights shine on the surfaces.
void translucent_confine_lights(surfaces_t *surfaces, const light_list_t *lights, arena_t *scratch);

// ---- multiple_scattering.c and single_scattering.c, each from `count` samples

void translucent_add_multiple_scattering(translucent_t *t, int count, rgbs_t *sum);
void translucent_add_single_scattering(translucent_t *t, int count, rgbs_t *sum);

#endif
