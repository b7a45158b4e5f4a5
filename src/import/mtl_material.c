// What an MTL material means: the illumination models of the specification (Ramey, Rose and Tyerman, "MTL material
// format", 1995), and the habits of exporters where they depart from it.
#include "import/mtl.h"

// No glass reflects more than this head-on. A larger Ks is meant as a factor on the Fresnel reflectance.
#define MOST_GLASS_REFLECTANCE 0.5
#define BLENDER_SHININESS 1000.0 // it writes Ns = 1000 (1 - roughness)^2

enum {
    ILLUM_CONSTANT,
    ILLUM_DIFFUSE,
    ILLUM_HIGHLIGHT,
    ILLUM_MIRROR,
    ILLUM_GLASS,
    ILLUM_FRESNEL_MIRROR,
    ILLUM_REFRACTION,
    ILLUM_FRESNEL_REFRACTION,
    ILLUM_MAPPED_MIRROR, // 8 and 9 are 3 and 4 without ray tracing, so they reflect only a reflection map
    ILLUM_MAPPED_GLASS,
};

// Maya writes illum 4 and Ni 1 for every material, never d, and its opacity as Tf.
static bool is_from_maya(const mtl_material_t *m) {
    return m->illumination == ILLUM_GLASS && !m->states_opacity && m->states_filter && m->states_ambient &&
           m->states_ior && m->ior == 1;
}

// Blender writes illum 3 for a metal, or 6 if it has alpha too, and then Ka is its metallic factor.
static bool is_blender_metal(const mtl_material_t *m) {
    return m->is_from_blender && m->states_ambient && !m->states_filter &&
           (m->illumination == ILLUM_MIRROR || m->illumination == ILLUM_REFRACTION);
}

static bool has_map(const model_material_t *material, model_map_kind_t kind) {
    return model_map_is_used(&material->maps[kind]);
}

static void set_metallic_roughness(const mtl_material_t *m, model_material_t *material) {
    material->shading = MODEL_SHADING_METALLIC_ROUGHNESS;
    if (!m->states_roughness && !has_map(material, MODEL_MAP_ROUGHNESS))
        material->roughness = m->is_from_blender ? 1 - sqrt(clamp01(material->shininess / BLENDER_SHININESS))
                                                 : model_roughness_of(material->shininess);
    if (!m->states_metallic && !has_map(material, MODEL_MAP_METALLIC) && is_blender_metal(m))
        material->metallic = clamp01(m->ambient);
}

static void set_refraction(const mtl_material_t *m, model_material_t *material) {
    // With no dissolve, Tf alone passes the light. An exporter that writes d 1 and no Tf means an opaque mirror.
    if (material->opacity == 1 && (m->states_filter || !m->states_opacity))
        material->transmission = material->transmission_filter;
    if (material->opacity == 1 && rgb_is_black(material->transmission)) return;
    material->ior = m->ior;
    if (rgb_largest(material->specular) <= MOST_GLASS_REFLECTANCE) return;
    material->mirror = MODEL_MIRROR_FRESNEL;
    material->reflection = rgb_all(0);
}

static void set_illumination(const mtl_material_t *m, model_material_t *material) {
    int illum = m->illumination;
    material->shading = illum == ILLUM_CONSTANT  ? MODEL_SHADING_UNLIT
                        : illum == ILLUM_DIFFUSE ? MODEL_SHADING_MATT
                                                 : MODEL_SHADING_PHONG;
    material->dissolves_highlights = m->states_illumination && illum != ILLUM_GLASS && illum != ILLUM_REFRACTION &&
                                     illum != ILLUM_FRESNEL_REFRACTION && illum != ILLUM_MAPPED_GLASS;
    if (illum >= ILLUM_MIRROR && illum <= ILLUM_FRESNEL_REFRACTION && !rgb_is_black(material->specular)) {
        bool is_fresnel = illum == ILLUM_FRESNEL_MIRROR || illum == ILLUM_FRESNEL_REFRACTION;
        material->mirror = is_fresnel ? MODEL_MIRROR_FRESNEL : MODEL_MIRROR_CONSTANT;
        material->reflection = material->specular;
    }
    if (illum == ILLUM_REFRACTION || illum == ILLUM_FRESNEL_REFRACTION) set_refraction(m, material);
}

model_material_t mtl_interpret(const mtl_material_t *m) {
    model_material_t material = m->common;
    model_let_maps_replace_numbers(&material);
    if (has_map(&material, MODEL_MAP_SPECULAR) && !m->states_specular) material.specular = rgb_all(1);

    if (is_from_maya(m)) {
        // Shaders that it cannot translate get a black Tf, and are not meant to vanish.
        if (!rgb_is_black(material.transmission_filter) && rgb_largest(material.transmission_filter) < 1)
            material.opacity = clamp01(rgb_grey(material.transmission_filter));
        material.transmission_filter = rgb_all(1);
    } else if (is_blender_metal(m)) {
        set_metallic_roughness(m, &material);
    } else {
        set_illumination(m, &material);
        bool is_pbr = m->states_roughness || m->states_metallic || has_map(&material, MODEL_MAP_ROUGHNESS) ||
                      has_map(&material, MODEL_MAP_METALLIC);
        if (is_pbr && material.shading != MODEL_SHADING_UNLIT && material.ior == 0)
            set_metallic_roughness(m, &material);
    }
    return material;
}
