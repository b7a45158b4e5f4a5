// A finish is the same all over a texture. So a map that varies one of its terms, or cuts the surface away, becomes a
// blend between textures that have that term at fixed values. What a file does not say, such as how strongly diffuse
// light counts, comes from the default finish.
#include "lower/shapes/model_texture.h"

#include "lower/shapes/model_images.h"

// A finish's emission is a factor on its pigment, so an emissive material needs some colour, if only this much.
#define MIN_COLOUR 1e-4

#define BLEND_MARGIN 1e-6 // a map's value that is this near to an end shows that end's texture alone
#define DIELECTRIC_REFLECTANCE 0.04
#define SCHLICK_EXPONENT 5
#define MIN_ROUGHNESS 0.1 // below this, the highlight of a point light would fall between the pixels
#define MIN_MIRROR 0.05   // a fainter blurred reflection is left to the diffuse term

enum { MAX_LEVELS = 5 }; // of a term that is not linear in its map

typedef struct {
    lowering_t *lowering;
    model_material_t material;
    model_images_t images;
    model_faces_t faces;
} recipe_t;

static const pigment_t *pigment_of(arena_t *arena, uv_pigment_t source, double filter, double transmit) {
    pigment_t pigment = {.colour = {source.colour, filter, transmit}};
    pigment.traits.may_be_clear = !colour_is_opaque(pigment.colour);
    if (source.image || source.vertex_colours != VERTEX_COLOURS_IGNORED) {
        static const pattern_t IMAGE = {.kind = PATTERN_BITMAP};
        pigment.mapping = (mapping_t){.pattern = &IMAGE, .on_uv = true};
        pigment.of_model = ARENA_CLONE(arena, &source);
        pigment.traits.varies = pigment.traits.uses_uv = true;
    }
    return ARENA_CLONE(arena, &pigment);
}

static uv_pigment_t plain(rgb_t colour) { return (uv_pigment_t){.colour = colour}; }

// Scans have their colours both in a map and at the vertices, and Blender writes white where none were painted.
static uv_pigment_t diffuse_of(const recipe_t *r) {
    const model_material_t *m = &r->material;
    uv_pigment_t source = plain(m->diffuse);
    source.image = r->images.of_kind[MODEL_MAP_DIFFUSE];
    source.gamma = r->lowering->scene->settings.gamma;
    for (int c = 0; c < 3 && m->multiplies; c++)
        source.colour.channel[c] = gamma_encode(source.gamma, m->diffuse.channel[c]);
    if (m->multiplies) source.vertex_colours = r->faces.has_tints ? VERTEX_COLOURS_MULTIPLY : VERTEX_COLOURS_IGNORED;
    else if (source.image) source.colour = rgb_all(1);
    else if (r->faces.has_tints || !m->is_defined) source.vertex_colours = VERTEX_COLOURS_REPLACE;
    return source;
}

static const texture_t *layer_of(const recipe_t *r, const pigment_t *pigment, const finish_t *finish,
                                 const texture_t *added) {
    arena_t *arena = r->lowering->arena;
    texture_t layer = {.pigment = pigment, .finish = ARENA_CLONE(arena, finish), .uv_bumps = r->images.bumps};
    layer.added = added;
    layer.uses_face = layer.uv_bumps || (added && added->uses_face) ||
                      (pigment->of_model && pigment->of_model->vertex_colours != VERTEX_COLOURS_IGNORED);
    return texture_finished(arena, layer);
}

static finish_t black_finish(void) { return (finish_t){.brilliance = 1, .refraction = 1}; }

static void set_phong(finish_t *finish, const model_material_t *m) {
    double strength = m->dissolves_highlights ? m->opacity : 1;
    if (m->shininess > 0) {
        finish->specular = strength * rgb_grey(m->specular);
        finish->roughness = 1 / m->shininess;
    }
    if (m->mirror == MODEL_MIRROR_NONE) return;
    bool is_fresnel = m->mirror == MODEL_MIRROR_FRESNEL, has_index = m->ior != 0 && m->ior != 1;
    rgb_t head_on = rgb_scale(m->reflection, strength);
    finish->reflection = (reflection_t){.least = head_on,
                                        .most = is_fresnel ? rgb_all(strength) : head_on,
                                        .falloff = is_fresnel ? SCHLICK_EXPONENT : 1,
                                        .exponent = 1,
                                        .fresnel = is_fresnel && has_index};
    finish->conserve_energy = m->ior != 0;
}

// The highlight is the normalised Blinn-Phong lobe of the same width. A metal is a tinted mirror if it is smooth, and
// tends to a diffuse surface as it grows rough.
static void set_metallic_roughness(finish_t *finish, const model_material_t *m) {
    double exponent = model_shininess_of(greater(m->roughness, MIN_ROUGHNESS)),
           reflectance = DIELECTRIC_REFLECTANCE + m->metallic * (1 - DIELECTRIC_REFLECTANCE),
           mirror = m->metallic * square(1 - m->roughness);
    if (exponent > 0) {
        double peak = finish->diffuse * reflectance * (exponent + 8) / 8;
        finish->specular = m->opacity * (1 - square(square(m->roughness))) * clamp01(peak);
        finish->roughness = 1 / exponent;
        finish->metallic = m->metallic;
    }
    if (!rgb_is_black(m->transmission)) {
        bool has_index = m->ior != 0 && m->ior != 1;
        finish->reflection = (reflection_t){rgb_all(has_index ? 0 : DIELECTRIC_REFLECTANCE), rgb_all(1),
                                            SCHLICK_EXPONENT, 1, .fresnel = has_index};
        finish->conserve_energy = true;
    } else if (mirror >= MIN_MIRROR) {
        rgb_t strength = rgb_all(mirror * m->opacity);
        finish->reflection =
            (reflection_t){strength, strength, 1, 1, 1, m->roughness > MIN_ROUGHNESS ? square(m->roughness) : 0};
        finish->diffuse *= 1 - mirror;
    }
}

static finish_t finish_of(const recipe_t *r) {
    const model_material_t *m = &r->material;
    finish_t finish = *r->lowering->default_texture->finish;
    if (m->shading == MODEL_SHADING_UNLIT) {
        finish = black_finish();
        finish.emission = rgb_all(1);
    }
    if (m->shading == MODEL_SHADING_PHONG) set_phong(&finish, m);
    if (m->shading == MODEL_SHADING_METALLIC_ROUGHNESS) set_metallic_roughness(&finish, m);
    if (m->ior != 0) finish.ior = m->ior;
    return finish;
}

// Emission that does not follow the diffuse colour.
static const texture_t *emission_of(const recipe_t *r) {
    uv_pigment_t source = plain(rgb_all(1));
    source.image = r->images.of_kind[MODEL_MAP_EMISSION];
    finish_t finish = black_finish();
    finish.emission = rgb_scale(r->material.emission, r->material.opacity);
    return layer_of(r, pigment_of(r->lowering->arena, source, 0, 0), &finish, NULL);
}

static bool is_grey(rgb_t colour) { return colour.r == colour.g && colour.r == colour.b; }

// Glass with `transmission` has a layer that filters, and its diffuse light is added to that.
static const texture_t *glass_of(const recipe_t *r, uv_pigment_t diffuse, const finish_t *finish,
                                 const texture_t *added) {
    arena_t *arena = r->lowering->arena;
    const model_material_t *m = &r->material;
    if (m->multiplies)
        return layer_of(r, pigment_of(arena, diffuse, m->opacity * m->transmission.r, 1 - m->opacity), finish, added);
    if (diffuse.image || diffuse.vertex_colours != VERTEX_COLOURS_IGNORED || !rgb_is_black(diffuse.colour)) {
        finish_t matt = *finish;
        matt.specular = matt.phong = 0;
        matt.reflection = FINISH_DEFAULT.reflection;
        added = layer_of(r, pigment_of(arena, diffuse, 0, 0), &matt, added);
    }
    return layer_of(r, pigment_of(arena, plain(m->transmission), 1, 0), finish, added);
}

// For a material whose finish is the same everywhere.
static const texture_t *uniform_texture(const recipe_t *r) {
    const model_material_t *m = &r->material;
    finish_t finish = finish_of(r);
    uv_pigment_t diffuse = diffuse_of(r);
    bool emits = !rgb_is_black(m->emission) && m->shading != MODEL_SHADING_UNLIT;
    if (!rgb_is_black(m->transmission)) return glass_of(r, diffuse, &finish, emits ? emission_of(r) : NULL);

    bool filters = m->opacity < 1 && !is_grey(m->transmission_filter);
    if (filters && !diffuse.image) diffuse = plain(m->transmission_filter);
    bool emits_apart = emits && (m->multiplies || r->images.of_kind[MODEL_MAP_EMISSION] ||
                                 diffuse.vertex_colours != VERTEX_COLOURS_IGNORED);
    for (int c = 0; c < 3 && emits && !emits_apart; c++) {
        diffuse.colour.channel[c] = greater(diffuse.colour.channel[c], MIN_COLOUR);
        finish.emission.channel[c] = m->emission.channel[c] / diffuse.colour.channel[c];
    }
    double clear = 1 - m->opacity;
    return layer_of(r, pigment_of(r->lowering->arena, diffuse, filters ? clear : 0, filters ? 0 : clear), &finish,
                    emits_apart ? emission_of(r) : NULL);
}

// The entries' members are textures, and the image's value chooses among them.
static const texture_t *blend_of(arena_t *arena, const uv_image_t *image, const map_entry_t *entries, int count) {
    uv_pigment_t value = {image, true, .colour = rgb_all(1)};
    pattern_t pattern = {.kind = PATTERN_PIGMENT, .wave = WAVE_RAMP, .pigment = pigment_of(arena, value, 0, 0)};
    map_t map = {MAP_OF_BLOCKS, {.uses_uv = true}, count, arena_copy(arena, entries, (size_t)count * sizeof *entries)};
    texture_t blend = {0};
    for (int i = 0; i < count; i++) {
        const texture_t *member = entries[i].member;
        map.traits = traits_including(map.traits, member->traits);
        blend.uses_face |= member->uses_face;
        blend.finish = member->finish;
    }
    mapping_t mapping = {ARENA_CLONE(arena, &pattern), NULL, ARENA_CLONE(arena, &map), true};
    blend.mapping = ARENA_CLONE(arena, &mapping);
    return texture_finished(arena, blend);
}

static void scale_term(model_material_t *m, model_map_kind_t kind, double factor) {
    if (kind == MODEL_MAP_METALLIC) m->metallic *= factor;
    if (kind == MODEL_MAP_ROUGHNESS) m->roughness *= factor;
    if (kind == MODEL_MAP_SHININESS) m->shininess = greater(m->shininess * factor, 1);
    if (kind != MODEL_MAP_SPECULAR) return;
    m->specular = rgb_scale(m->specular, factor);
    m->reflection = rgb_scale(m->reflection, factor);
}

// A map on a term that the material lacks changes nothing.
static bool has_term(const model_material_t *m, model_map_kind_t kind) {
    if (kind == MODEL_MAP_SPECULAR || kind == MODEL_MAP_SHININESS)
        return m->shading == MODEL_SHADING_PHONG && !rgb_is_black(m->specular) &&
               (kind == MODEL_MAP_SPECULAR || m->shininess > 0);
    return m->shading == MODEL_SHADING_METALLIC_ROUGHNESS &&
           (kind == MODEL_MAP_METALLIC ? m->metallic : m->roughness) > 0;
}

// Applies the maps of the finish's terms from `kind` on.
static const texture_t *mapped_texture(const recipe_t *r, model_map_kind_t kind) {
    if (kind == MODEL_MAP_COUNT) return uniform_texture(r);
    if (!r->images.of_kind[kind] || !has_term(&r->material, kind)) return mapped_texture(r, kind + 1);
    int count = kind == MODEL_MAP_SHININESS || kind == MODEL_MAP_ROUGHNESS ? MAX_LEVELS : 2;
    map_entry_t entries[MAX_LEVELS];
    for (int i = 0; i < count; i++) {
        double level = (double)i / (count - 1);
        recipe_t fixed = *r;
        scale_term(&fixed.material, kind, level);
        entries[i] =
            (map_entry_t){clamp(level, BLEND_MARGIN, 1 - BLEND_MARGIN), .member = mapped_texture(&fixed, kind + 1)};
    }
    return blend_of(r->lowering->arena, r->images.of_kind[kind], entries, count);
}

// Where the opacity map is 0 there is no surface, and so no highlight, mirror or emission.
static const texture_t *cut_out(const recipe_t *r, const texture_t *whole, double cutoff) {
    arena_t *arena = r->lowering->arena;
    finish_t finish = black_finish();
    const texture_t *nothing =
        layer_of(&(recipe_t){r->lowering}, pigment_of(arena, plain(rgb_all(1)), 0, 1), &finish, NULL);
    bool is_mask = r->material.alpha == MODEL_ALPHA_MASK;
    map_entry_t entries[] = {{is_mask ? cutoff - BLEND_MARGIN : BLEND_MARGIN, .member = nothing},
                             {(is_mask ? cutoff : 1) - BLEND_MARGIN / 2, .member = whole}};
    return blend_of(arena, r->images.of_kind[MODEL_MAP_OPACITY], entries, COUNT_OF(entries));
}

// For faces without uv coordinates, on which only an image of one texel means anything. Returns whether any is dropped.
static bool drop_varying_images(model_images_t *images) {
    bool has_dropped = false;
    for (int kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        const image_t *image = images->of_kind[kind] ? images->of_kind[kind]->bitmap.image : NULL;
        if (!image || (image->width == 1 && image->height == 1)) continue;
        images->of_kind[kind] = NULL;
        has_dropped = true;
    }
    images->bumps = NULL;
    return has_dropped;
}

// Some numbers make sense only with their map. Maya, for one, writes a black Kd beside a diffuse map.
static void replace_lost_maps(recipe_t *r) {
    model_material_t *m = &r->material;
    bool lacks[MODEL_MAP_COUNT];
    for (int kind = 0; kind < MODEL_MAP_COUNT; kind++)
        lacks[kind] = (m->maps[kind].is_named || m->maps[kind].is_lost) && !r->images.of_kind[kind];
    if (lacks[MODEL_MAP_DIFFUSE] && rgb_is_black(m->diffuse)) m->diffuse = rgb_all(MODEL_PLAIN_GREY);
    if (lacks[MODEL_MAP_EMISSION]) m->emission = rgb_all(0);
    if (lacks[MODEL_MAP_METALLIC]) m->metallic = 0;
}

const texture_t *model_texture(lowering_t *lowering, const model_material_t *material, model_faces_t faces) {
    if (!material->is_defined && !faces.has_colours) return NULL;
    recipe_t recipe = {lowering, *material, model_images(lowering, material), faces};
    if (!faces.has_uvs && drop_varying_images(&recipe.images))
        diag_warning_by_text(lowering->diag, material->span,
                             "the faces of the material '%s' have no texture coordinates, so its maps are not drawn",
                             material->name);
    replace_lost_maps(&recipe);
    const uv_image_t *opacity_map = recipe.images.of_kind[MODEL_MAP_OPACITY];
    double cutoff = material->opacity > 0 ? material->alpha_cutoff / material->opacity : 2;
    if (material->alpha == MODEL_ALPHA_MASK) recipe.material.opacity = opacity_map || cutoff <= 1;
    const texture_t *texture = mapped_texture(&recipe, MODEL_MAP_SPECULAR);
    return opacity_map ? cut_out(&recipe, texture, cutoff) : texture;
}
