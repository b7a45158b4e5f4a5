// texture and #default.
#include "lower/materials/mapping.h"

enum { MAX_LAYERS = 256 }; // so that a texture that doubles in a loop is stopped with a message

#define TINTING_LAYERS_VERSION 3.1 // up to this one, an upper layer's filter acted as transmit
#define SEPARATE_PARTS_VERSION 3.0 // before it, the items of a pigment, normal or finish could stand in the texture

const texture_t *lower_layer_over(lowering_t *lowering, const texture_t *top, const texture_t *below, span_t span) {
    int layers = 0;
    for (const texture_t *layer = top; layer; layer = layer->below) layers++;
    for (const texture_t *layer = below; layer; layer = layer->below) layers++;
    if (layers > MAX_LAYERS) diag_error(lowering->diag, span, "a texture has at most %d layers", MAX_LAYERS);
    if (top && below && (top->mapping || below->mapping))
        diag_error(lowering->diag, span, "a patterned texture cannot be layered; put the layers within its map");
    return lowering->diag->failed
               ? top
               : texture_layered(lowering->arena, top, below, lowering->frontend->version <= TINTING_LAYERS_VERSION);
}

// A plain texture is built in `layer`, and a patterned one in `mapping`.
typedef struct {
    mapping_builder_t mapping;
    texture_t layer;
    bool has_nested;
} builder_t;

static builder_t builder_from(const texture_t *base) {
    return (builder_t){{KW_texture, base->mapping ? *base->mapping : (mapping_t){0}, NULL}, *base, false};
}

static bool is_patterned(const builder_t *builder) { return mapping_kind(&builder->mapping.mapping) != PATTERN_NONE; }

static void replace(builder_t *builder, const texture_t *texture) {
    bool on_uv = builder->mapping.mapping.on_uv;
    *builder = builder_from(texture);
    builder->mapping.mapping.on_uv = on_uv;
}

static void set_part(lowering_t *lowering, texture_t *layer, bool patterned, const node_t *block) {
    if (patterned)
        diag_error(lowering->diag, block->span,
                   "a patterned texture has no %s of its own; put it within the texture's map",
                   keyword_name(block->word));
    else if (block->word == KW_pigment) layer->pigment = lower_pigment(lowering, block, layer->pigment);
    else if (block->word == KW_finish) layer->finish = lower_finish(lowering, block, layer->finish);
    else layer->normal = lower_normal(lowering, block, layer->normal);
}

const texture_t *lower_texture_part(lowering_t *lowering, const texture_t *texture, const node_t *block) {
    texture_t layer = texture ? *texture : *lowering->default_texture;
    set_part(lowering, &layer, layer.mapping != NULL, block);
    return texture_finished(lowering->arena, layer);
}

static void read_part(cursor_t *cursor, const node_t *node, void *target) {
    set_part(cursor->lowering, &((builder_t *)target)->layer, is_patterned(target), node);
}

// As in a map's entry, or after uv_mapping.
static void read_nested(cursor_t *cursor, const node_t *node, void *target) {
    builder_t *builder = target;
    const texture_t *texture = lower_texture(cursor->lowering, node);
    if (builder->has_nested)
        texture = lower_layer_over(cursor->lowering, texture, ARENA_CLONE(cursor->lowering->arena, &builder->layer),
                                   node->span);
    replace(builder, texture);
    builder->has_nested = true;
}

static bool take_named(cursor_t *cursor, void *target) {
    texture_t *layer = &((builder_t *)target)->layer;
    if (cursor_has_declared(cursor, KW_texture)) replace(target, cursor_take_declared(cursor, KW_texture));
    else if (cursor_has_declared(cursor, KW_pigment)) layer->pigment = cursor_take_declared(cursor, KW_pigment);
    else if (cursor_has_declared(cursor, KW_finish)) layer->finish = cursor_take_declared(cursor, KW_finish);
    else if (cursor_has_declared(cursor, KW_normal)) layer->normal = cursor_take_declared(cursor, KW_normal);
    else return false;
    return true;
}

static const texture_t *take_layers(cursor_t *cursor) {
    const texture_t *texture = NULL;
    for (const node_t *block; (block = cursor_take_block(cursor, KW_texture));)
        texture = lower_layer_over(cursor->lowering, lower_texture(cursor->lowering, block), texture, block->span);
    if (!texture) cursor_expected(cursor, "a texture", NULL);
    return texture ? texture : cursor->lowering->default_texture;
}

// tiles { TEXTURES tile2 TEXTURES } is the old way to write a checker, with its two items the other way round.
static void read_tiles(cursor_t *outer, const node_t *node, void *target) {
    lowering_t *lowering = outer->lowering;
    cursor_t inner = cursor_enter(lowering, node), *cursor = node->kind == NODE_BLOCK ? &inner : outer;
    map_entry_t *entries = ARENA_ARRAY(lowering->arena, map_entry_t, 2);
    map_t map = {MAP_OF_BLOCKS, {0}, 2, entries};
    for (int i = 0; i < 2; i++) {
        if (i == 1) cursor_choice(cursor, (const keyword_t[]){KW_tile2, KW_NONE});
        const texture_t *texture = take_layers(cursor);
        entries[1 - i] = (map_entry_t){1 - i, .member = texture};
        map.traits = traits_including(map.traits, texture->traits);
    }
    if (node->kind == NODE_BLOCK) attribute_take_all(cursor, NULL, NULL);
    mapping_set_kind(lowering, target, PATTERN_CHECKER);
    ((mapping_builder_t *)target)->mapping.map = ARENA_CLONE(lowering->arena, &map);
}

static void apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    builder_t *builder = target;
    if (is_patterned(builder)) mapping_apply_transform(lowering, transform, target);
    else builder->layer = *texture_transformed(lowering->arena, &builder->layer, transform);
}

static void read_material_map(cursor_t *outer, const node_t *node, void *target) {
    cursor_t cursor = cursor_enter(outer->lowering, node);
    const bitmap_t *bitmap = lower_bitmap(&cursor, NULL);
    mapping_set_kind(outer->lowering, target, PATTERN_BITMAP)->bitmap = bitmap;
    ((mapping_builder_t *)target)->mapping.map = mapping_take_list(&cursor, KW_texture, PATTERN_BITMAP, -1);
    attribute_take_all(&cursor, &(schema_t){"a material_map", .transform = mapping_apply_transform}, target);
}

static const attribute_t TEXTURE_ROWS[] = {
    ROW_BLOCK(pigment, read_part, "{ ... }", "Its colour"),
    ROW_BLOCK(normal, read_part, "{ ... }", "Its bumps"),
    ROW_BLOCK(finish, read_part, "{ ... }", "Its reflectance"),
    ROW_BLOCK(texture, read_nested, "{ ... }", "Replaces all that came before; a further one is a layer"),
    ROW_BLOCK(texture_map, mapping_read_map, "{ TEXTURE_ENTRIES }", "After a pattern: textures to blend, by its value"),
    ROW_BLOCK(material_map, read_material_map, "{ IMAGE ... TEXTURES }", "An image picks among the textures"),
    ROW_WORD_OR_BLOCK(tiles, read_tiles, "{ TEXTURES tile2 TEXTURES }", "The old way to write a checker"),
};

const schema_t TEXTURE_SCHEMA = {"a texture", ROWS(TEXTURE_ROWS), .transform = apply_transform, .value = take_named,
                                 .also = &PATTERN_SCHEMA};

// A float alone was the amount of crand, and five patterns were for normals only.
static bool take_old_item(cursor_t *cursor, texture_t *layer) {
    lowering_t *lowering = cursor->lowering;
    keyword_t word = cursor->node->word;
    if (cursor_has_float(cursor)) {
        finish_t *finish = ARENA_CLONE(lowering->arena, layer->finish);
        finish->crand = cursor_float(cursor, NULL);
        layer->finish = finish;
        return true;
    }
    bool for_normal = word == KW_bumps || word == KW_dents || word == KW_ripples || word == KW_waves ||
                      word == KW_wrinkles || word == KW_bump_map || word == KW_bump_size || word == KW_no_bump_scale ||
                      (layer->normal && (word == KW_frequency || word == KW_phase));
    bool for_pigment = word == KW_NONE
                           ? cursor_has_numbers(cursor)
                           : word != KW_pigment && word != KW_uv_mapping && attribute_find(&PIGMENT_SCHEMA, word);
    const void *changed = for_normal    ? (const void *)lower_normal_item(cursor, layer->normal)
                          : for_pigment ? (const void *)lower_pigment_item(cursor, layer->pigment)
                                        : lower_finish_item(cursor, layer->finish);
    if (changed && for_normal) layer->normal = changed;
    else if (changed && for_pigment) layer->pigment = changed;
    else if (changed) layer->finish = changed;
    return changed != NULL;
}

static const texture_t *finish(cursor_t *cursor, builder_t *builder) {
    lowering_t *lowering = cursor->lowering;
    mapping_t *mapping = &builder->mapping.mapping;
    texture_t texture = builder->layer;
    texture.on_uv |= mapping->on_uv;
    mapping->on_uv = false;
    if (is_patterned(builder) && !mapping->map)
        diag_error(lowering->diag, cursor->block->span,
                   "a pattern in a texture needs a texture_map; for colours, put the pattern within pigment { }");
    if (!is_patterned(builder) && mapping->map)
        diag_error(lowering->diag, cursor->block->span, "a texture_map needs a pattern before it");
    if (!is_patterned(builder) && (mapping->pattern || mapping->warps))
        diag_warning(
            lowering->diag, cursor->block->span,
            "this texture has no pattern for its turbulence, warp or wave to act on; put that within pigment { } or normal { }");
    mapping_finish(cursor, &builder->mapping);
    if (lowering->diag->failed) return lowering->default_texture;
    if (mapping->map) {
        const texture_t *first = mapping->map->entries[0].member;
        texture = (texture_t){.on_uv = texture.on_uv,
                              .finish = first->finish,
                              .pigment = first->pigment,
                              .mapping = ARENA_CLONE(lowering->arena, mapping)};
    }
    return texture_finished(lowering->arena, texture);
}

const texture_t *lower_texture_body(cursor_t *cursor) {
    lowering_t *lowering = cursor->lowering;
    const texture_t *named = cursor_take_declared(cursor, KW_texture),
                    *base = named ? named : lowering->default_texture;
    if (!cursor->node) return base;
    builder_t builder = builder_from(base);
    while (cursor->node && !lowering->diag->failed) {
        if (lowering->frontend->version < SEPARATE_PARTS_VERSION && !is_patterned(&builder) &&
            take_old_item(cursor, &builder.layer))
            continue;
        if (!attribute_take(cursor, &TEXTURE_SCHEMA, &builder)) attribute_reject(cursor, &TEXTURE_SCHEMA);
    }
    return finish(cursor, &builder);
}

const texture_t *lower_texture(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    return lower_texture_body(&cursor);
}

static void read_default(cursor_t *cursor, const node_t *node, void *target) {
    (void)target;
    lowering_t *lowering = cursor->lowering;
    const texture_t *texture =
        node->word == KW_texture ? lower_texture(lowering, node) : lower_texture_part(lowering, NULL, node);
    if (texture->mapping) diag_error(lowering->diag, node->span, "the default texture cannot be a patterned one");
    else lowering->default_texture = texture;
}

static void read_default_camera(cursor_t *cursor, const node_t *node, void *target) {
    (void)target;
    camera_t camera = lower_camera(cursor->lowering, node);
    cursor->lowering->default_camera = ARENA_CLONE(cursor->lowering->arena, &camera);
}

static const attribute_t DEFAULT_ROWS[] = {
    ROW_BLOCK(texture, read_default, "{ ... }", "What later textures start from"),
    ROW_BLOCK(pigment, read_default, "{ ... }", "Part of that texture"),
    ROW_BLOCK(normal, read_default, "{ ... }", "Part of that texture"),
    ROW_BLOCK(finish, read_default, "{ ... }", "Part of that texture"),
    ROW_HINT(radiosity, "{ importance FLOAT }"),
    ROW_BLOCK(camera, read_default_camera, "{ ... }", "What later cameras start from"),
};

const schema_t DEFAULT_SCHEMA = {"#default", ROWS(DEFAULT_ROWS)};

void lower_defaults(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    attribute_take_all(&cursor, &DEFAULT_SCHEMA, lowering);
}
