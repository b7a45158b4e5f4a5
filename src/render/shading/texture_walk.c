#include "render/shading/texture_walk.h"

#include "material/patterns/blend.h"

static void resolve(texture_walk_t *walk, layer_stack_t stack);

static void resolve_members(texture_walk_t *walk, const layer_stack_t *whole) {
    const mapping_t *mapping = whole->texture->mapping;
    vec3s_t room;
    reals_t weight;
    const vec3s_t *points = mapping_points(mapping, &walk->context, whole->points, whole->lanes, &room);
    nesting_t nesting = {mapping->warps, whole->nesting};
    blend_t blend;
    for (blend_begin(&blend, mapping, &walk->context, points, whole->lanes); blend_next(&blend);) {
        EACH_VECTOR(i, blend.lanes) vstore(&weight, i, vload(whole->weight, i) * vload(&blend.weight, i));
        resolve(walk, (layer_stack_t){blend.entry->member, blend.lanes, &weight, points, whole->frame, &nesting});
    }
}

static void resolve(texture_walk_t *walk, layer_stack_t stack) {
    if (stack.texture->on_uv) stack.points = walk->context.uv;
    if (stack.texture->mapping) resolve_members(walk, &stack);
    else walk->visit(walk, &stack);
    if ((stack.texture = stack.texture->added)) resolve(walk, stack);
}

void texture_walk_run(texture_walk_t *walk) {
    const surfaces_t *surfaces = walk->surfaces;
    vec3s_t room;
    for (const weighted_texture_t *each = surfaces->textures; each; each = each->next) {
        const instance_path_t *frame = each->on_uv || each->texture->on_uv ? NULL : each->frame;
        const vec3s_t *points =
            each->on_uv ? &surfaces->uv : instance_points(frame, &surfaces->point, each->lanes, &room);
        resolve(walk, (layer_stack_t){each->texture, each->lanes, each->weight ? each->weight : &REALS_ONE, points,
                                      frame, NULL});
    }
}

static v3_t into_frame(const instance_path_t *frame, v3_t normal) {
    return frame ? vtransform_normal_back(frame->solid->transform, into_frame(frame->outer, normal)) : normal;
}

static v3_t into_nesting(const nesting_t *nesting, v3_t normal) {
    return nesting ? warp_normal_in(nesting->warps, into_nesting(nesting->outer, normal)) : normal;
}

const vec3s_t *texture_walk_normals(const texture_walk_t *walk, const layer_stack_t *stack, const texture_t *layer,
                                    lanes_t lanes, vec3s_t *room) {
    const vec3s_t *normals = &walk->surfaces->normal;
    if (layer->uv_bumps) {
        uv_bumps_perturb(layer->uv_bumps, walk->context.uv, walk->context.faces, normals, lanes, room);
        return room;
    }
    if (!layer->normal || !layer->normal->traits.varies) return normals;
    lanes_t moved = lanes_if(stack->frame || stack->nesting, lanes);
    EACH_VECTOR(i, moved)
        v3_store(room, i, v3_unit(into_nesting(stack->nesting, into_frame(stack->frame, v3_load(normals, i)))));
    normal_perturb(layer->normal, &walk->context, stack->points, moved ? room : normals, lanes, room);
    EACH_VECTOR(i, moved) {
        v3_t normal = v3_load(room, i);
        for (const nesting_t *nesting = stack->nesting; nesting; nesting = nesting->outer)
            normal = warp_normal_out(nesting->warps, normal);
        for (const instance_path_t *frame = stack->frame; frame; frame = frame->outer)
            normal = vtransform_normal(frame->solid->transform, normal);
        v3_store(room, i, v3_unit(normal));
    }
    return room;
}
