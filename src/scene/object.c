#include "scene/object.h"

object_t object_group(arena_t *arena, csg_operation_t operation, const solid_t *const *parts, size_t count) {
    object_t group = {.solid = group_create(arena, operation, parts, count)};
    for (size_t i = 0; i < count; i++) {
        const object_t *part = object_of(parts[i]);
        group.flags |= part->flags & (OBJECT_HOLDS_LIGHTS | OBJECT_HOLDS_INTERIORS | OBJECT_HOLDS_TEXTURES);
        if (part->texture || part->interior_texture) group.flags |= OBJECT_HOLDS_TEXTURES;
        if (part->light || part->flags & OBJECT_LIGHT_GROUP) group.flags |= OBJECT_HOLDS_LIGHTS;
        group.photons.holds_target |= part->photons.holds_target || part->photons.switches.on & PHOTONS_TARGET;
        if (part->interior) group.flags |= OBJECT_HOLDS_INTERIORS;
        if (object_may_pass_light(part)) group.flags |= OBJECT_HOLDS_CLEAR;
        if (object_may_emit(part)) group.flags |= OBJECT_HOLDS_EMITTERS;
    }
    return group;
}

void object_transform(object_t *object, const transform_t *transform, arena_t *arena) {
    solid_transform(&object->solid, transform, arena);
    if (object_moves_texture(object, object->texture))
        object->texture = texture_transformed(arena, object->texture, transform);
    if (object_moves_texture(object, object->interior_texture))
        object->interior_texture = texture_transformed(arena, object->interior_texture, transform);
    object->interior = interior_transformed(arena, object->interior, transform);
    if (object->light) {
        light_t *light = ARENA_CLONE(arena, object->light);
        light_transform(light, transform, arena);
        object->light = light;
    }
}

static const texture_t *moved_if_it_matters(arena_t *arena, const object_t *part, const texture_t *texture,
                                            const transform_t *transform) {
    return object_moves_texture(part, texture) && texture->traits.varies
               ? texture_transformed(arena, texture, transform)
               : texture;
}

object_t object_taken_out(arena_t *arena, object_t part, const object_t *whole) {
    const transform_t *transform = whole->solid.transform;
    part.flags |= whole->flags & OBJECT_UV;
    if (transform) {
        solid_transform(&part.solid, transform, arena);
        part.texture = moved_if_it_matters(arena, &part, part.texture, transform);
        part.interior_texture = moved_if_it_matters(arena, &part, part.interior_texture, transform);
        part.interior = interior_transformed(arena, part.interior, transform);
    }
    uint32_t inherited = OBJECT_DOUBLE_ILLUMINATE;
    if (!(part.flags & OBJECT_HOLLOW_STATED)) inherited |= OBJECT_HOLLOW | OBJECT_HOLLOW_STATED;
    if (!part.texture) inherited |= OBJECT_DEFAULT_TEXTURE;
    part.flags |= whole->flags & inherited;
    part.solid.hidden |= whole->solid.hidden;
    if (!part.texture) part.texture = whole->texture;
    if (!part.interior_texture) part.interior_texture = whole->interior_texture;
    if (!part.interior) part.interior = whole->interior;
    if (!part.lighting) part.lighting = whole->lighting;
    if (!(part.photons.switches.on & PHOTONS_TARGET)) part.photons.spacing = whole->photons.spacing;
    part.photons.switches = photon_switches_within(part.photons.switches, whole->photons.switches);
    return part;
}

void object_set_part_textures(object_t *object, const texture_t *const *textures, size_t count) {
    object->part_textures = count > 0 ? textures : NULL;
    for (size_t i = 0; i < count; i++) {
        traits_t traits = texture_traits(textures[i]);
        object->flags |= OBJECT_HOLDS_TEXTURES | (traits.may_be_clear ? OBJECT_HOLDS_CLEAR : 0) |
                         (traits.may_emit ? OBJECT_HOLDS_EMITTERS : 0);
    }
}

bool object_may_pass_light(const object_t *object) {
    return object->flags & OBJECT_HOLDS_CLEAR || texture_traits(object->texture).may_be_clear ||
           texture_traits(object->interior_texture).may_be_clear;
}

bool object_may_emit(const object_t *object) {
    return object->flags & OBJECT_HOLDS_EMITTERS || texture_traits(object->texture).may_emit;
}
