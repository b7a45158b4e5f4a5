#include "material/texture.h"

const texture_t *texture_transformed(arena_t *arena, const texture_t *texture, const transform_t *transform) {
    const texture_t *top = NULL, **link = &top;
    for (; texture; texture = texture->below) {
        texture_t *layer = ARENA_CLONE(arena, texture);
        layer->pigment = pigment_transformed(arena, texture->pigment, transform);
        *link = layer;
        link = &layer->below;
    }
    return top;
}

const texture_t *texture_layered(arena_t *arena, const texture_t *top, const texture_t *bottom, bool filter_transmits) {
    if (!bottom) return top;
    const texture_t *stack = bottom, **link = &stack;
    for (; top; top = top->below) {
        texture_t *layer = ARENA_CLONE(arena, top);
        layer->filter_transmits |= filter_transmits;
        *link = layer;
        link = &layer->below;
    }
    *link = bottom;
    return stack;
}

bool texture_may_pass_light(const texture_t *texture) {
    for (const texture_t *layer = texture; layer; layer = layer->below)
        if (pigment_is_opaque(layer->pigment)) return false;
    return texture != NULL;
}

bool texture_may_glow(const texture_t *texture) {
    for (; texture; texture = texture->below)
        if (!rgb_is_black(texture->finish->emission) || rgb_largest(texture->finish->ambient) >= 1) return true;
    return false;
}

bool texture_varies(const texture_t *texture) {
    for (; texture; texture = texture->below)
        if (texture->pigment->squares) return true;
    return false;
}
