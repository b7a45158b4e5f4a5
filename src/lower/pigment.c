// pigment.
#include "lower/lowering.h"

// A float is no colour here, though it is in a finish: `pigment { 0.5 }` would be half transparent.
static bool has_colour(const cursor_t *cursor) { return cursor_has_numbers(cursor) && !cursor_has_float(cursor); }

static bool take_colour(cursor_t *cursor, void *target) {
    if (!has_colour(cursor)) return false;
    ((pigment_t *)target)->colour = cursor_colour(cursor, NULL);
    ((pigment_t *)target)->squares = NULL;
    return true;
}

static void read_checker(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    lowering_t *lowering = cursor->lowering;
    const pigment_t **squares = ARENA_ARRAY(lowering->arena, const pigment_t *, 2);
    for (int i = 0; i < 2; i++) {
        const node_t *block = cursor_take_block(cursor, KW_pigment);
        pigment_t plain = {.colour = {.rgb = rgb(0, i, 1 - i)}};
        if (!block) take_colour(cursor, &plain);
        squares[i] = block ? lower_pigment(lowering, block, lowering->default_texture->pigment)
                           : ARENA_CLONE(lowering->arena, &plain);
    }
    ((pigment_t *)target)->squares = squares;
}

static void apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    pigment_t *pigment = target;
    pigment->warps = warp_add_transform(lowering->arena, pigment->warps, transform);
}

static const attribute_t PIGMENT_ROWS[] = {
    ROW_WORD(checker, read_checker),
    ROW_HINT(quick_color),
};

const schema_t PIGMENT_SCHEMA = {"a pigment", ROWS(PIGMENT_ROWS), .transform = apply_transform, .value = take_colour};

const pigment_t *lower_pigment(lowering_t *lowering, const node_t *block, const pigment_t *base) {
    cursor_t cursor = cursor_enter(lowering, block);
    const pigment_t *named = cursor_take_thing(&cursor, KW_pigment);
    if (named) base = named;
    if (!cursor.node) return base;
    pigment_t pigment = *base;
    while (cursor.node) {
        if (attribute_take(&cursor, &PIGMENT_SCHEMA, &pigment)) continue;
        if (!lower_refuse_pattern(&cursor)) attribute_reject(&cursor, &PIGMENT_SCHEMA);
    }
    return ARENA_CLONE(lowering->arena, &pigment);
}

bool lower_refuse_pattern(cursor_t *cursor) {
    static const keyword_t WORDS[] = {
        KW_agate,        KW_aoi,           KW_average,    KW_boxed,     KW_bozo,      KW_brick,
        KW_bumps,        KW_cells,         KW_checker,    KW_crackle,   KW_cubic,     KW_cylindrical,
        KW_density_file, KW_dents,         KW_function,   KW_gradient,  KW_granite,   KW_hexagon,
        KW_image_map,    KW_image_pattern, KW_julia,      KW_leopard,   KW_magnet,    KW_mandel,
        KW_marble,       KW_material_map,  KW_object,     KW_onion,     KW_pavement,  KW_pigment_pattern,
        KW_planar,       KW_quilted,       KW_radial,     KW_ripples,   KW_slope,     KW_spherical,
        KW_spiral1,      KW_spiral2,       KW_spotted,    KW_square,    KW_tiles,     KW_tiling,
        KW_triangular,   KW_waves,         KW_wood,       KW_wrinkles,  KW_color_map, KW_pigment_map,
        KW_texture_map,  KW_turbulence,    KW_warp,       KW_frequency, KW_phase,     KW_octaves,
        KW_omega,        KW_lambda,        KW_uv_mapping, KW_spectrum,
    };
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (cursor->node->word == WORDS[i]) {
            lower_refuse(cursor->lowering, keyword_name(WORDS[i]), cursor->node->span, false);
            cursor_stop(cursor);
            return true;
        }
    return false;
}
