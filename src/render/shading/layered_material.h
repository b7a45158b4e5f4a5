// The layered material, which is the BSDF here: the textures of a batch of hits, evaluated at those points as seen from
// those directions. Whatever the textures are, each hit comes to a few layers with a BRDF each, a few specular
// reflections (mirrors), and a specular transmission. Layers combine as in POV-Ray.
#ifndef SCNRAY_RENDER_SHADING_LAYERED_MATERIAL_H
#define SCNRAY_RENDER_SHADING_LAYERED_MATERIAL_H

#include "render/volume/medium_stack.h"

typedef struct finish_lanes {
    const finish_t *finish;
    lanes_t lanes;
    struct finish_lanes *next;
} finish_lanes_t;

// The first of these holds the first layer of every hit, the next the second layer of those that have one, and so on.
typedef struct layer {
    vec3s_t normal;
    rgbs_t colour;
    rgbs_t transmittance;   // of the layers above
    rgbs_t weighted_colour; // colour times opacity times transmittance, less what `fresnel` keeps from the eye
    reals_t film;           // the thickness of an iridescent film, where there is one
    reals_t index_ratio;    // beyond the surface over before it, where the finish has `fresnel` or is translucent
    lanes_t lanes;
    finish_lanes_t *finishes;
    struct layer *next;
} layer_t;

// Likewise for reflected rays. Layers that reflect alike share one.
typedef struct mirror {
    vec3s_t normal;
    rgbs_t reflectance;
    reals_t weight; // the factor on the weight of the reflected ray
    reals_t exponent, roughness;
    lanes_t lanes, by_fresnel, is_total; // the last are total internal reflections
    struct mirror *next;
} mirror_t;

typedef struct {
    rgbs_t transmission; // through all the layers
    lanes_t clear;       // where that is not black
    layer_t *layers;     // from the top down, texture after texture
    mirror_t *mirrors;
} layered_material_t;

// Layers and mirrors are put in `scratch`. Those too well hidden to matter are left out.
void material_evaluate(layered_material_t *material, const surfaces_t *surfaces, const settings_t *settings,
                       const vec3s_t *directions, medium_stack_t medium_stack, arena_t *scratch);

// The fraction of a light's light that passes straight through the surfaces.
void material_shadow(const surfaces_t *surfaces, const settings_t *settings, const vec3s_t *directions,
                     rgbs_t *transmission);

// Those of a layer's hits with one finish that can show any light that falls on them.
static inline lanes_t layer_responding(const layer_t *layer, const finish_lanes_t *each) {
    const finish_t *finish = each->finish;
    if (finish->phong != 0 || finish->specular != 0) return each->lanes;
    return finish->diffuse != 0 || finish->diffuse_back != 0 ? rgbs_nonzero(&layer->weighted_colour, each->lanes) : 0;
}

// Adds the mirror's lanes to a list, sharing a ray with an earlier mirror where they can.
void mirrors_add(mirror_t **list, const mirror_t *mirror, arena_t *scratch);

static inline void mirrors_remove(mirror_t *list, lanes_t lanes) {
    for (; list; list = list->next) list->lanes &= ~lanes;
}

#endif
