// A surface's textures, evaluated at one point as seen from one direction.
#ifndef SCNRAY_RENDER_SHADING_LAYERED_MATERIAL_H
#define SCNRAY_RENDER_SHADING_LAYERED_MATERIAL_H

#include "scene/surface.h"

typedef struct layer {
    const finish_t *finish;
    vec3_t normal;
    rgb_t colour;
    rgb_t exposure; // the share of this layer's light that gets out through the layers above
    rgb_t paint;    // colour times opacity times exposure
    rgb_t reflectance;
    double film;              // the thickness of an iridescent film here
    double reflection_weight; // the factor on the weight of the mirrored ray
    struct layer *next;
} layer_t;

typedef struct {
    layer_t *layers;    // from the top down, coat after coat
    rgb_t transmission; // through all of them
} layered_material_t;

// Layers are put in `scratch`. Those too well hidden to matter are left out.
layered_material_t material_evaluate(const surface_t *surface, const settings_t *settings, vec3_t direction,
                                     double index_ratio, arena_t *scratch);

// The light that the surface gives of itself: its emission, and its ambient where that counts.
static inline rgb_t material_glow(const layered_material_t *material, const settings_t *settings) {
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = material->layers; layer; layer = layer->next)
        sum = rgb_add(sum, rgb_mul(layer->paint, finish_glow(layer->finish, settings->ambient_light)));
    return sum;
}

// The share of light from all around that it scatters back: rho, in the radiosity equation.
static inline rgb_t material_albedo(const layered_material_t *material) {
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = material->layers; layer; layer = layer->next)
        sum = rgb_step(sum, layer->paint, layer->finish->diffuse);
    return sum;
}

// The same for light from behind.
static inline rgb_t material_back_albedo(const layered_material_t *material) {
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = material->layers; layer; layer = layer->next)
        sum = rgb_step(sum, layer->paint, layer->finish->diffuse_back);
    return sum;
}

// The share of a light's light that passes straight through the surface.
rgb_t material_shadow(const surface_t *surface, const settings_t *settings, vec3_t direction);

#endif
