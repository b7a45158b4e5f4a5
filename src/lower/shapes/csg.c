// union, merge, intersection, difference and light_group.

#include "lower/lowering.h"

void lower_check_depth(lowering_t *lowering, const solid_t *solid, span_t span) {
    if (solid_depth(solid) > GROUP_MAX_DEPTH)
        diag_error(lowering->diag, span, "objects are nested more than %d deep here", GROUP_MAX_DEPTH);
    if (solid->is_group && group_of(solid)->leaves > GROUP_MAX_LEAVES)
        diag_error(lowering->diag, span, "this object holds more than %g shapes", GROUP_MAX_LEAVES);
}

static object_t group_from(lowering_t *lowering, csg_operation_t operation, const solid_list_t *parts) {
    const solid_t *const *kept = arena_copy(lowering->arena, parts->items, parts->count * sizeof(const solid_t *));
    return object_group(lowering->arena, operation, kept, parts->count);
}

static const solid_t *as_intersected(lowering_t *lowering, const object_t *part, bool inverted) {
    if (!inverted) return &part->solid;
    object_t *copy = ARENA_CLONE(lowering->arena, part);
    copy->solid.inverted ^= inverted;
    return &copy->solid;
}

// A light has no inside and would leave an intersection empty, so lights are joined to the result afterwards.
static object_t intersect(lowering_t *lowering, const solid_list_t *parts, bool is_difference) {
    solid_list_t solids = {0}, joined = {0};
    for (size_t i = 0; i < parts->count; i++) {
        const object_t *part = object_of(parts->items[i]);
        if (part->light) {
            LIST_PUSH(joined, &part->solid);
        } else {
            bool is_cutter = is_difference && solids.count > 0;
            if (is_cutter) lower_check_flush_cutter(lowering, object_of(solids.items[0]), part);
            const solid_t *solid = as_intersected(lowering, part, is_cutter);
            LIST_PUSH(solids, solid);
        }
    }
    object_t whole = group_from(lowering, solids.count > 0 ? CSG_INTERSECTION : CSG_UNION, &solids);
    if (joined.count > 0) {
        LIST_PUSH(joined, ARENA_CLONE(lowering->arena, &whole));
        whole = group_from(lowering, CSG_UNION, &joined);
    }
    memory_free(solids.items);
    memory_free(joined.items);
    return whole;
}

object_t lower_csg(cursor_t *cursor) {
    lowering_t *lowering = cursor->lowering;
    keyword_t word = cursor->block->word;
    solid_list_t parts = {0};
    for (const object_t *part; (part = lower_take_object(cursor));) LIST_PUSH(parts, &part->solid);

    object_t whole = word == KW_intersection || word == KW_difference
                         ? intersect(lowering, &parts, word == KW_difference)
                         : group_from(lowering, word == KW_merge ? CSG_MERGE : CSG_UNION, &parts);
    if (word == KW_light_group) whole.flags |= OBJECT_LIGHT_GROUP;
    if (solid_depth(&whole.solid) > GROUP_MAX_DEPTH) whole = object_flattened(lowering->arena, &whole);
    lower_check_depth(lowering, &whole.solid, cursor->block->span);
    memory_free(parts.items);
    return whole;
}
