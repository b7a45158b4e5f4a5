// texture and #default.
#include "lower/lowering.h"

enum { MAX_LAYERS = 256 }; // so that a texture that doubles in a loop is stopped with a message

#define TINTING_LAYERS_VERSION 3.1 // up to this one, an upper layer's filter acted as transmit

const texture_t *lower_layer_over(lowering_t *lowering, const texture_t *top, const texture_t *below, span_t span) {
    int layers = 0;
    for (const texture_t *layer = top; layer; layer = layer->below) layers++;
    for (const texture_t *layer = below; layer; layer = layer->below) layers++;
    if (layers > MAX_LAYERS) diag_error(lowering->diag, span, "a texture has at most %d layers", MAX_LAYERS);
    return texture_layered(lowering->arena, top, below, lowering->frontend->version <= TINTING_LAYERS_VERSION);
}

static void read_part(cursor_t *cursor, const node_t *node, void *target) {
    texture_t *layer = target;
    if (node->word == KW_pigment) layer->pigment = lower_pigment(cursor->lowering, node, layer->pigment);
    else if (node->word == KW_finish) layer->finish = lower_finish(cursor->lowering, node, layer->finish);
    else lower_refuse(cursor->lowering, "normal", node->span, false);
}

const texture_t *lower_texture_part(lowering_t *lowering, const texture_t *texture, const node_t *block) {
    texture_t *layer = ARENA_CLONE(lowering->arena, texture ? texture : lowering->default_texture);
    read_part(&(cursor_t){.lowering = lowering}, block, layer);
    return layer;
}

static bool take_named_part(cursor_t *cursor, void *target) {
    texture_t *layer = target;
    if (cursor_has_thing(cursor, KW_pigment)) layer->pigment = cursor_take_thing(cursor, KW_pigment);
    else if (cursor_has_thing(cursor, KW_finish)) layer->finish = cursor_take_thing(cursor, KW_finish);
    else if (cursor_has_thing(cursor, KW_normal)) cursor_take_thing(cursor, KW_normal);
    else return false;
    return true;
}

static void apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    texture_t *texture = target;
    *texture = *texture_transformed(lowering->arena, texture, transform);
}

static const attribute_t TEXTURE_ROWS[] = {
    ROW_BLOCK(pigment, read_part),
    ROW_BLOCK(normal, read_part),
    ROW_BLOCK(finish, read_part),
};

const schema_t TEXTURE_SCHEMA = {"a texture", ROWS(TEXTURE_ROWS), .transform = apply_transform,
                                 .value = take_named_part};

const texture_t *lower_texture(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    const texture_t *named = cursor_take_thing(&cursor, KW_texture), *base = named ? named : lowering->default_texture;
    if (!cursor.node) return base;
    texture_t texture = *base;
    while (cursor.node) {
        if (attribute_take(&cursor, &TEXTURE_SCHEMA, &texture)) continue;
        if (!lower_refuse_pattern(&cursor)) attribute_reject(&cursor, &TEXTURE_SCHEMA);
    }
    return ARENA_CLONE(lowering->arena, &texture);
}

static void read_default(cursor_t *cursor, const node_t *node, void *target) {
    (void)target;
    lowering_t *lowering = cursor->lowering;
    lowering->default_texture =
        node->word == KW_texture ? lower_texture(lowering, node) : lower_texture_part(lowering, NULL, node);
}

void lower_defaults(lowering_t *lowering, const node_t *block) {
    static const attribute_t DEFAULT_ROWS[] = {
        ROW_BLOCK(texture, read_default),
        ROW_BLOCK(pigment, read_default),
        ROW_BLOCK(normal, read_default),
        ROW_BLOCK(finish, read_default),
        ROW_HINT(radiosity),
        ROW_REFUSED(camera),
    };
    cursor_t cursor = cursor_enter(lowering, block);
    attribute_take_all(&cursor, &(schema_t){"#default", ROWS(DEFAULT_ROWS)}, lowering);
}
