// pigment, and a medium's density, which is the same but for its words.
#include "lower/materials/mapping.h"

typedef struct {
    mapping_builder_t mapping;
    colour_t colour;
    bool is_quick; // `quick` is to stand in for all the rest
    colour_t quick;
} builder_t;

const pigment_t PIGMENT_BLANK = {0};

const pigment_t *lower_member_base(const lowering_t *lowering, keyword_t owner) {
    return owner == KW_density ? &PIGMENT_BLANK : lowering->default_texture->pigment;
}

// A pigment that shows its quick_color has a pattern, and yet does not vary.
static builder_t builder_from(keyword_t owner, const pigment_t *base) {
    bool is_quick = !base->traits.varies && mapping_kind(&base->mapping) != PATTERN_NONE;
    return (builder_t){{owner, base->mapping, NULL}, base->colour, is_quick, base->colour};
}

// A whole other pigment replaces this one, except for a `uv_mapping` before it.
static void replace(builder_t *builder, const pigment_t *pigment) {
    bool on_uv = builder->mapping.mapping.on_uv;
    *builder = builder_from(builder->mapping.owner, pigment);
    builder->mapping.mapping.on_uv |= on_uv;
}

// A float is no colour here, though it is in a finish: `pigment { 0.5 }` would be half transparent.
static bool take_value(cursor_t *cursor, void *target) {
    builder_t *builder = target;
    if (cursor_has_declared(cursor, builder->mapping.owner)) {
        replace(builder, cursor_take_declared(cursor, builder->mapping.owner));
        return true;
    }
    if (!cursor_has_numbers(cursor) || (cursor_has_float(cursor) && builder->mapping.owner == KW_pigment)) return false;
    builder->colour = cursor_colour(cursor, NULL);
    if (builder->mapping.mapping.pattern) mapping_set_kind(cursor->lowering, &builder->mapping, PATTERN_NONE);
    return true;
}

static void read_nested(cursor_t *cursor, const node_t *node, void *target) {
    cursor_t inner = cursor_enter(cursor->lowering, node);
    replace(target, lower_pigment_body(&inner, node->word, lower_member_base(cursor->lowering, node->word)));
}

static void read_image_map(cursor_t *cursor, const node_t *node, void *target) {
    cursor_t inner = cursor_enter(cursor->lowering, node);
    const bitmap_t *bitmap = lower_bitmap(&inner, NULL);
    attribute_take_all(&inner, NULL, NULL);
    mapping_set_kind(cursor->lowering, target, PATTERN_BITMAP)->bitmap = bitmap;
}

// The parser has put a 0 in each place that was left empty before a comma.
static void read_user_defined(cursor_t *outer, const node_t *node, void *target) {
    cursor_t cursor = cursor_enter(outer->lowering, node);
    pattern_t *pattern = mapping_set_kind(outer->lowering, target, PATTERN_USER_DEFINED);
    ((builder_t *)target)->mapping.mapping.map = NULL;
    for (int i = 0; i < FUNCTION_MAX_RESULTS; i++) {
        bool is_zero = cursor_has_float(&cursor) && cursor_value(&cursor)->n[0] == 0;
        if (is_zero) cursor_take(&cursor);
        pattern->channels[i] = cursor.node && !is_zero ? lower_take_function_of_space(&cursor, "each channel") : NULL;
    }
    if (cursor.node)
        diag_error(outer->lowering->diag, cursor.node->span,
                   "'user_defined' has only five channels: red, green, blue, filter and transmit");
}

static void read_quick_colour(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    builder_t *builder = target;
    if (!cursor_has_numbers(cursor)) return;
    builder->quick = cursor_colour(cursor, NULL);
    builder->is_quick = cursor->lowering->frontend->options->omitted & OMIT_PIGMENTS;
}

static const attribute_t PIGMENT_ROWS[] = {
    ROW_BLOCK(color_map, mapping_read_map, "{ COLOUR_ENTRIES }", "Colours to blend, by the pattern's value"),
    ROW_BLOCK(pigment_map, mapping_read_map, "{ PIGMENT_ENTRIES }", "Pigments, likewise"),
    ROW_BLOCK(density_map, mapping_read_map, "{ PIGMENT_ENTRIES }", "Densities, likewise"),
    ROW_BLOCK(image_map, read_image_map, "{ IMAGE ... }", "Colours from an image"),
    ROW_BLOCK(user_defined, read_user_defined, "{ FUNCTION, FUNCTION, FUNCTION [, FUNCTION, FUNCTION] }",
              "Red, green, blue, filter and transmit; one that is left out is 0"),
    ROW_BLOCK(pigment, read_nested, "{ ... }", "Replaces all that came before"),
    ROW_BLOCK(density, read_nested, "{ ... }", "The same, in a density"),
    ROW_WORD(quick_color, read_quick_colour, "COLOUR", "Stands in for the pigment at a `Quality` below 6"),

};

const schema_t PIGMENT_SCHEMA = {"a pigment", ROWS(PIGMENT_ROWS), .transform = mapping_apply_transform,
                                 .value = take_value, .also = &PATTERN_SCHEMA};

static const pigment_t *finish(cursor_t *cursor, builder_t *builder) {
    mapping_t *mapping = &builder->mapping.mapping;
    if (builder->is_quick && mapping_kind(mapping) == PATTERN_NONE)
        mapping_set_kind(cursor->lowering, &builder->mapping, PATTERN_BOZO); // any pattern would do
    pattern_kind_t kind = mapping_kind(mapping);
    if (kind == PATTERN_AVERAGE && !mapping->map)
        diag_error(cursor->lowering->diag, cursor->block->span, "an average needs a map of what to average");
    if (kind != PATTERN_NONE && kind != PATTERN_BITMAP && kind != PATTERN_USER_DEFINED && !mapping->map)
        mapping->map = mapping_default_colours(builder->mapping.owner == KW_pigment ? kind : PATTERN_NONE);
    pigment_t pigment = {mapping_finish(cursor, &builder->mapping), builder->colour, *mapping};
    if (builder->is_quick) pigment = (pigment_t){.colour = builder->quick, .mapping = *mapping};
    if (!pigment.traits.varies) pigment.traits.may_be_clear = !colour_is_opaque(pigment.colour);
    else if (kind == PATTERN_BITMAP) pigment.traits.may_be_clear = bitmap_may_be_clear(mapping->pattern->bitmap);
    else if (kind == PATTERN_USER_DEFINED)
        pigment.traits.may_be_clear = mapping->pattern->channels[3] || mapping->pattern->channels[4];
    return ARENA_CLONE(cursor->lowering->arena, &pigment);
}

const pigment_t *lower_pigment_body(cursor_t *cursor, keyword_t owner, const pigment_t *base) {
    const pigment_t *named = cursor_take_declared(cursor, owner);
    if (named) base = named;
    if (!cursor->node) return base;
    builder_t builder = builder_from(owner, base);
    attribute_take_all(cursor, &PIGMENT_SCHEMA, &builder);
    return finish(cursor, &builder);
}

const pigment_t *lower_pigment_item(cursor_t *cursor, const pigment_t *base) {
    builder_t builder = builder_from(KW_pigment, base);
    builder.mapping.keeps_wave = true;
    return attribute_take(cursor, &PIGMENT_SCHEMA, &builder) ? finish(cursor, &builder) : NULL;
}

const pigment_t *lower_pigment(lowering_t *lowering, const node_t *block, const pigment_t *base) {
    cursor_t cursor = cursor_enter(lowering, block);
    return lower_pigment_body(&cursor, block->word == KW_density ? KW_density : KW_pigment, base);
}
