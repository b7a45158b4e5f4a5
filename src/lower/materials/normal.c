// normal.
#include "lower/materials/mapping.h"

typedef struct {
    mapping_builder_t mapping;
    normal_t normal;
} builder_t;

static builder_t builder_from(const normal_t *base) {
    if (!base) base = &NORMAL_DEFAULT;
    return (builder_t){{KW_normal, base->mapping, NULL}, *base};
}

static void replace(builder_t *builder, const normal_t *normal) {
    bool on_uv = builder->mapping.mapping.on_uv;
    *builder = builder_from(normal);
    builder->mapping.mapping.on_uv |= on_uv;
}

// A float after the pattern is the amount.
static bool take_value(cursor_t *cursor, void *target) {
    builder_t *builder = target;
    if (cursor_has_declared(cursor, KW_normal)) replace(builder, cursor_take_declared(cursor, KW_normal));
    else if (cursor_has_float(cursor)) builder->normal.amount = cursor_float(cursor, NULL);
    else return false;
    return true;
}

static void read_nested(cursor_t *cursor, const node_t *node, void *target) {
    replace(target, lower_normal(cursor->lowering, node, NULL));
}

static void read_bump_map(cursor_t *cursor, const node_t *node, void *target) {
    builder_t *builder = target;
    cursor_t inner = cursor_enter(cursor->lowering, node);
    const bitmap_t *bitmap = lower_bitmap(&inner, &builder->normal.amount);
    attribute_take_all(&inner, NULL, NULL);
    mapping_set_kind(cursor->lowering, target, PATTERN_BITMAP)->bitmap = bitmap;
    builder->mapping.mapping.map = NULL;
}

#define TARGET builder_t
static const attribute_t NORMAL_ROWS[] = {
    ROW_FLOAT(bump_size, normal.amount, "The depth of the bumps; a float after the pattern says the same"),
    ROW_FLOAT_IN(accuracy, normal.accuracy, 1e-12, INFINITY, "The step over which the pattern's slope is measured"),
    ROW_FLAG(no_bump_scale, normal.no_bump_scale, "Scaling does not change the depth"),
    ROW_BLOCK(normal_map, mapping_read_map, "{ NORMAL_ENTRIES }", "Normals to blend, by the pattern's value"),
    ROW_BLOCK(slope_map, mapping_read_map, "{ SLOPE_ENTRIES }", "Height and slope, by the pattern's value"),
    ROW_BLOCK(bump_map, read_bump_map, "{ IMAGE ... }", "Heights from an image"),
    ROW_BLOCK(normal, read_nested, "{ ... }", "Replaces all that came before"),
};

DEFINE_DEFAULTS(normal_defaults, builder_t, builder_from(&NORMAL_DEFAULT))

const schema_t NORMAL_SCHEMA = {"a normal",          ROWS(NORMAL_ROWS),       .transform = mapping_apply_transform,
                                .value = take_value, .also = &PATTERN_SCHEMA, .defaults = normal_defaults};

static const normal_t *finish(cursor_t *cursor, builder_t *builder) {
    const mapping_t *mapping = &builder->mapping.mapping;
    bool has_members = mapping->map && mapping->map->kind == MAP_OF_BLOCKS;
    if (mapping_kind(mapping) == PATTERN_AVERAGE && !has_members)
        diag_error(cursor->lowering->diag, cursor->block->span, "an average needs a normal_map of what to average");
    builder->normal.mapping = *mapping;
    builder->normal.traits = mapping_finish(cursor, &builder->mapping);
    return ARENA_CLONE(cursor->lowering->arena, &builder->normal);
}

const normal_t *lower_normal_body(cursor_t *cursor, const normal_t *base) {
    builder_t builder = builder_from(base);
    attribute_take_all(cursor, &NORMAL_SCHEMA, &builder);
    return finish(cursor, &builder);
}

const normal_t *lower_normal_item(cursor_t *cursor, const normal_t *base) {
    builder_t builder = builder_from(base);
    if (!attribute_take(cursor, &NORMAL_SCHEMA, &builder)) return NULL;
    builder.normal.amount = cursor_float_or(cursor, builder.normal.amount);
    return finish(cursor, &builder);
}

const normal_t *lower_normal(lowering_t *lowering, const node_t *block, const normal_t *base) {
    cursor_t cursor = cursor_enter(lowering, block);
    return lower_normal_body(&cursor, base);
}
