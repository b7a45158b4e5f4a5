// The materials of an imported model, whatever its format.
#ifndef SCNRAY_IMPORT_MODEL_H
#define SCNRAY_IMPORT_MODEL_H

#include "base/diag/source.h"
#include "base/math/colour.h"
#include "geometry/mesh/mesh_data.h"
#include "image/image.h"
#include "image/sampler.h"

#define MODEL_PLAIN_GREY 0.8

typedef enum {
    MODEL_MAP_DIFFUSE,
    MODEL_MAP_OPACITY,
    MODEL_MAP_BUMP, // heights; or normals, since exporters put both here
    MODEL_MAP_NORMAL,
    MODEL_MAP_EMISSION,
    MODEL_MAP_SPECULAR, // this and the rest are factors on a term of the finish
    MODEL_MAP_SHININESS,
    MODEL_MAP_ROUGHNESS,
    MODEL_MAP_METALLIC,
    MODEL_MAP_COUNT
} model_map_kind_t;

// A map that is in use has a path or an image.
typedef struct {
    const char *path;     // at which it was found
    const image_t *image; // that the model's own file holds
    span_t span;
    image_sampler_t sampler;
    bool is_named; // the file asks for it, though it may not have been found
    bool is_lost;  // the file has one, but of a kind that is not drawn
    bool states_channel;
    double strength; // of bumps
} model_map_t;

static inline bool model_map_is_used(const model_map_t *map) { return map->path || map->image; }

typedef enum {
    MODEL_SHADING_UNLIT,
    MODEL_SHADING_MATT,
    MODEL_SHADING_PHONG,
    MODEL_SHADING_METALLIC_ROUGHNESS
} model_shading_t;

// The mirror of a Phong material has the strength `reflection` head-on.
typedef enum { MODEL_MIRROR_NONE, MODEL_MIRROR_CONSTANT, MODEL_MIRROR_FRESNEL } model_mirror_t;

// How the diffuse map's alpha counts, as in glTF.
typedef enum { MODEL_ALPHA_BLEND, MODEL_ALPHA_MASK, MODEL_ALPHA_OPAQUE } model_alpha_t;

// One description for every format. Its reader has already settled what the file's own terms mean.
typedef struct {
    const char *name;
    span_t span;     // its name where it is defined, or else where it is used
    bool is_defined; // otherwise its faces show their vertex colours, or the object's texture
    model_shading_t shading;
    model_mirror_t mirror;
    rgb_t diffuse, specular, reflection, emission;
    double shininess, roughness, metallic;

    double opacity;            // what it leaves passes straight on, unless `ior` is set
    rgb_t transmission_filter; // tints that light if it is not grey
    rgb_t transmission;        // passes besides the diffuse light, whatever the opacity
    double ior;                // 0 if it does not refract
    bool dissolves_highlights; // they fade with the opacity, which those of glass do not
    model_alpha_t alpha;
    double alpha_cutoff;

    bool multiplies; // the diffuse map and vertex colours are factors on `diffuse`, and do not replace it
    model_map_t maps[MODEL_MAP_COUNT];
} model_material_t;

// An opaque, matt, light grey surface.
static inline model_material_t model_plain_material(const char *name, span_t span) {
    model_material_t material = {.name = name,
                                 .span = span,
                                 .shading = MODEL_SHADING_PHONG,
                                 .diffuse = rgb_all(MODEL_PLAIN_GREY),
                                 .roughness = 1,
                                 .opacity = 1,
                                 .transmission_filter = rgb_all(1)};
    for (int kind = 0; kind < MODEL_MAP_COUNT; kind++)
        material.maps[kind] = (model_map_t){.sampler = IMAGE_SAMPLER_PLAIN, .strength = 1};
    return material;
}

// Outside glTF, a map takes the place of its number, which exporters leave at any value.
static inline void model_let_maps_replace_numbers(model_material_t *m) {
    if (m->maps[MODEL_MAP_OPACITY].is_named && m->opacity == 0) m->opacity = 1;
    if (m->maps[MODEL_MAP_EMISSION].is_named && rgb_is_black(m->emission)) m->emission = rgb_all(1);
    if (m->maps[MODEL_MAP_ROUGHNESS].is_named) m->roughness = 1;
    if (m->maps[MODEL_MAP_METALLIC].is_named) m->metallic = 1;
}

// The Blinn-Phong exponent of a microfacet lobe with alpha = roughness^2, and the inverse (Walter and others,
// "Microfacet Models for Refraction through Rough Surfaces", 2007).
static inline double model_shininess_of(double roughness) { return 2 / square(square(roughness)) - 2; }
static inline double model_roughness_of(double shininess) { return sqrt(sqrt(2 / (shininess + 2))); }

// A vertex colour that a file gives in sRGB, from 0 to 1.
static inline mesh_vector_t model_linear_colour(double r, double g, double b) {
    return (mesh_vector_t){{(float)gamma_decode(GAMMA_SRGB, clamp01(r)), (float)gamma_decode(GAMMA_SRGB, clamp01(g)),
                            (float)gamma_decode(GAMMA_SRGB, clamp01(b))}};
}

#endif
