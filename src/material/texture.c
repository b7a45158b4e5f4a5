#include "material/texture.h"

static traits_t traits_of_layer(const texture_t *layer) {
    const finish_t *finish = layer->finish;
    traits_t traits =
        layer->normal ? traits_including(layer->pigment->traits, layer->normal->traits) : layer->pigment->traits;
    traits.may_be_clear = layer->pigment->traits.may_be_clear;
    traits.varies |= finish->iridescence.turbulence != 0;
    // An ambient of 1 or more is how old scenes make an object emissive.
    traits.may_emit = !rgb_is_black(finish->emission) || rgb_largest(finish->ambient) >= 1;
    if (layer->uv_bumps) traits.varies = traits.uses_uv = true;
    if (layer->added) traits = traits_including(traits, layer->added->traits);
    if (!layer->below) return traits;
    traits_t below = layer->below->traits;
    return (traits_t){traits.varies || below.varies, traits.may_be_clear && below.may_be_clear,
                      traits.may_emit || below.may_emit, traits.uses_uv || below.uses_uv,
                      traits.depth > below.depth ? traits.depth : below.depth};
}

const texture_t *texture_finished(arena_t *arena, texture_t texture) {
    texture.traits = texture.mapping ? traits_including((traits_t){.varies = true}, texture.mapping->map->traits)
                                     : traits_of_layer(&texture);
    texture.traits.uses_uv |= texture.on_uv;
    return ARENA_CLONE(arena, &texture);
}

const texture_t *texture_transformed(arena_t *arena, const texture_t *texture, const transform_t *transform) {
    if (!texture) return NULL;
    texture_t *copy = ARENA_CLONE(arena, texture);
    if (texture->mapping) {
        mapping_t *mapping = ARENA_CLONE(arena, texture->mapping);
        mapping->warps = warp_add_transform(arena, mapping->warps, transform);
        copy->mapping = mapping;
    } else {
        copy->pigment = pigment_transformed(arena, texture->pigment, transform);
        copy->normal = normal_transformed(arena, texture->normal, transform);
        copy->below = texture_transformed(arena, texture->below, transform);
    }
    return copy;
}

const texture_t *texture_layered(arena_t *arena, const texture_t *top, const texture_t *bottom, bool filter_transmits) {
    if (!top || !bottom) return top ? top : bottom;
    texture_t layer = *top;
    layer.filter_transmits |= filter_transmits;
    layer.on_uv |= bottom->on_uv;
    layer.below = texture_layered(arena, top->below, bottom, filter_transmits);
    return texture_finished(arena, layer);
}
