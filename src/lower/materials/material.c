// interior, and material, which holds it together with textures.
#include "lower/lowering.h"

enum { MAX_DISPERSION_SAMPLES = 1000 }; // each is a ray tree of its own

static void read_media(cursor_t *cursor, const node_t *node, void *target) {
    media_t *media = &((interior_t *)target)->media;
    lower_add_medium(cursor->lowering, node, media);
    cursor->lowering->scene->has_absorption |= medium_dims(&media->items[media->count - 1]);
}

#define MIN_IOR 1e-6 // rays are bent by the ratio of two, which must stay finite

// Exporters write 0 for a material that has none.
static void read_ior(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    double ior = cursor_float(cursor, NULL);
    if (ior < MIN_IOR) diag_warning(cursor->lowering->diag, cursor->last, "nothing has an ior of %g; using 1", ior);
    ((interior_t *)target)->ior = ior < MIN_IOR ? 1 : ior;
}

#define TARGET interior_t
static const attribute_t INTERIOR_ROWS[] = {
    ROW_WORD(ior, read_ior, "FLOAT", "The index of refraction; above 0", DEFAULT_AT(ior)),
    ROW_FLOAT(caustics, caustics, "Bright spots painted into its shadow, without photons"),
    ROW_FLOAT(fade_distance, fade_distance, "The depth at which half the light is left; 0 for no fading"),
    ROW_FLOAT(fade_power, fade_power, "How fast light fades; exponential from 1000 on"),
    ROW_RGB(fade_color, fade_colour, "What light fades to"),
    ROW_RGB(absorption, absorption, "After a distance d, exp(-absorption * d) is left"),
    ROW_FLOAT_IN(dispersion, dispersion, 1e-6, INFINITY, "The ior of violet over that of red"),
    ROW_INT(dispersion_samples, dispersion_samples, 2, MAX_DISPERSION_SAMPLES, "The colours that a ray is split into"),
    ROW_WORD(refraction, attribute_skip_float, "FLOAT", IGNORED),
    ROW_BLOCK(media, read_media, "{ ... }", "Fills a hollow object"),
    ROW_FLOAT_IN(roughness, roughness, 0, 1, "Glossy refraction: the RMS slope of the microfacets"),
};

DEFINE_DEFAULTS(interior_defaults, interior_t, INTERIOR_DEFAULT)

const schema_t INTERIOR_SCHEMA = {"an interior", ROWS(INTERIOR_ROWS), .defaults = interior_defaults};

const interior_t *lower_interior(lowering_t *lowering, const node_t *block, const interior_t *base) {
    cursor_t cursor = cursor_enter(lowering, block);
    const interior_t *named = cursor_take_declared(&cursor, KW_interior);
    base = named ? named : base ? base : &INTERIOR_DEFAULT;
    if (!cursor.node) return base;
    interior_t interior = *base;
    attribute_take_all(&cursor, &INTERIOR_SCHEMA, &interior);
    lowering->scene->has_roughness |= interior.roughness != 0;
    lowering->scene->has_absorption |= !rgb_is_black(interior.absorption);
    return ARENA_CLONE(lowering->arena, &interior);
}

// A further texture is a new top layer.
static void read_texture(cursor_t *cursor, const node_t *node, void *target) {
    material_t *material = target;
    const texture_t **texture = node->word == KW_texture ? &material->texture : &material->interior_texture;
    *texture = lower_layer_over(cursor->lowering, lower_texture(cursor->lowering, node), *texture, node->span);
}

static void read_interior(cursor_t *cursor, const node_t *node, void *target) {
    material_t *material = target;
    material->interior = lower_interior(cursor->lowering, node, material->interior);
}

static void apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    material_t *material = target;
    material->texture = texture_transformed(lowering->arena, material->texture, transform);
    material->interior_texture = texture_transformed(lowering->arena, material->interior_texture, transform);
    material->interior = interior_transformed(lowering->arena, material->interior, transform);
}

static const attribute_t MATERIAL_ROWS[] = {
    ROW_BLOCK(texture, read_texture, "{ ... }", "The surface; a further one is a layer on top"),
    ROW_BLOCK(interior_texture, read_texture, "{ ... }", "The surface as seen from inside"),
    ROW_BLOCK(interior, read_interior, "{ ... }", "What the solid is made of"),
};

const schema_t MATERIAL_SCHEMA = {"a material", ROWS(MATERIAL_ROWS), .transform = apply_transform};

// A named material puts its textures on top of those already there, and its interior, or none, in place of the old.
material_t lower_material(lowering_t *lowering, const node_t *block, material_t material) {
    cursor_t cursor = cursor_enter(lowering, block);
    const material_t *named = cursor_take_declared(&cursor, KW_material);
    if (named)
        material =
            (material_t){lower_layer_over(lowering, named->texture, material.texture, block->span),
                         lower_layer_over(lowering, named->interior_texture, material.interior_texture, block->span),
                         named->interior};
    attribute_take_all(&cursor, &MATERIAL_SCHEMA, &material);
    return material;
}
