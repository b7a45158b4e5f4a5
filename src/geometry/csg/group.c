// Most parts of a large group matter only near themselves: away from its box, a part of a union is outside and a
// cutter of a difference is inside, and neither decides anything. Such parts go in a BVH and a ray visits only
// those along its way. The others are asked every time.
#include "geometry/csg/group.h"

#include <stdlib.h>

#include "geometry/csg/group_index.h"

// A part's hits are gathered this many tolerances beyond where they could matter, so that no cluster is cut in two.
enum { NARROWING_MARGIN = 4 };

enum { FEW_MEMBERS = 6 }; // testing this many spheres takes as long as starting a walk through boxes

static bool cross_part(const member_t *part, const ray_t *ray, traversal_t *traversal) {
    size_t first = traversal->hits.count;
    bool starts_inside = solid_cross(part->solid, ray, traversal);
    for (size_t i = first; i < traversal->hits.count; i++) traversal->hits.items[i].rank = part->rank;
    return starts_inside;
}

// An intersection has nothing before the ray enters any one part, nor after it has left that part for good.
static void narrow(ray_t *ray, const hit_t *first, const hit_t *last) {
    if (!first->was_inside)
        ray->t_min = greater(ray->t_min, first->t - NARROWING_MARGIN * ray_tolerance(ray, first->t));
    if (!last->is_inside) ray->t_max = lesser(ray->t_max, last->t + NARROWING_MARGIN * ray_tolerance(ray, last->t));
}

static bool cross_parts(const shape_t *shape, const ray_t *whole_ray, traversal_t *traversal) {
    const group_t *group = (const group_t *)shape;
    const group_index_t *index = group->index;
    bool deciding = csg_deciding_state(group->operation);
    size_t first = traversal->hits.count;
    ray_t ray = *whole_ray;
    int deciders = 0;

    for (uint32_t i = 0; i < index->far_reaching.count; i++) {
        size_t before = traversal->hits.count;
        bool starts_inside = cross_part(&index->far_reaching.items[i], &ray, traversal);
        deciders += starts_inside == deciding;
        if (group->operation != CSG_INTERSECTION) continue;
        if (traversal->hits.count > before) {
            narrow(&ray, &traversal->hits.items[before], &LIST_LAST(traversal->hits));
        } else if (!starts_inside) {
            traversal->hits.count = first;
            return false;
        }
    }
    if (index->far_reaching.count < group->count) {
        bvh_walk_t walk;
        bvh_begin(&walk, &index->bvh, &ray, false);
        for (uint32_t slot; bvh_next_slot(&walk, ray.t_max, &slot);)
            if (!index->members[slot].is_far_reaching)
                deciders += cross_part(&index->members[slot], &ray, traversal) == deciding;
    }
    // Turned inside out, a union's inner surfaces would float in empty space.
    bool merged = group->operation == CSG_UNION && traversal->inversions > 0;
    return csg_combine(traversal, first, &ray, merged ? CSG_MERGE : group->operation, deciders);
}

// As in POV-Ray, a part cannot hide by itself where that would leave a hole: not in an intersection, and not from the
// shadow rays of a merge.
static bool group_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    csg_operation_t operation = ((const group_t *)shape)->operation;
    unsigned ray_mask = traversal->ray_mask;
    if (operation != CSG_UNION) traversal->ray_mask &= operation == CSG_MERGE ? ~(unsigned)SOLID_HIDDEN_SHADOW : 0;
    bool starts_inside = cross_parts(shape, ray, traversal);
    traversal->ray_mask = ray_mask;
    return starts_inside;
}

void group_gather_hits(const group_t *group, const ray_t *ray, traversal_t *traversal) {
    const group_index_t *index = group->index;
    for (uint32_t i = 0; i < index->unbounded.count; i++) cross_part(&index->unbounded.items[i], ray, traversal);
    bvh_walk_t walk;
    bvh_begin(&walk, &index->bvh, ray, false);
    for (uint32_t slot; bvh_next_slot(&walk, ray->t_max, &slot);) cross_part(&index->members[slot], ray, traversal);
}

static bool group_contains(const shape_t *shape, vec3_t point) {
    const group_t *group = (const group_t *)shape;
    const group_index_t *index = group->index;
    bool deciding = csg_deciding_state(group->operation);
    for (uint32_t i = 0; i < index->far_reaching.count; i++)
        if (solid_contains(index->far_reaching.items[i].solid, point) == deciding) return deciding;
    bvh_search_t search;
    bvh_search(&search, &index->bvh, point);
    for (uint32_t part; bvh_next_holder(&search, &part);)
        if (!index->members[search.slot].is_far_reaching && solid_contains(group->parts[part], point) == deciding)
            return deciding;
    return !deciding;
}

// Few parts hold any one point, so each round simply searches for the next of them.
void group_visit_holders(const group_t *group, vec3_t point, void (*visit)(void *context, const solid_t *part),
                         void *context) {
    const group_index_t *index = group->index;
    for (uint32_t from = 0, next;; from = next + 1) {
        next = group->count;
        for (uint32_t i = 0; i < index->far_reaching.count; i++) {
            uint32_t part = index->far_reaching.items[i].rank;
            if (part >= from && part < next && solid_contains(group->parts[part], point)) next = part;
        }
        bvh_search_t search;
        bvh_search(&search, &index->bvh, point);
        for (uint32_t part; bvh_next_holder(&search, &part);)
            if (part >= from && part < next && solid_contains(group->parts[part], point)) next = part;
        if (next == group->count) return;
        visit(context, group->parts[next]);
    }
}

static extents_t group_extents(const shape_t *shape) { return ((const group_t *)shape)->extents; }

static member_t member_of(const group_t *group, uint32_t part, bool is_far_reaching) {
    const solid_t *solid = group->parts[part];
    member_t member = {.solid = solid, .rank = part, .is_far_reaching = is_far_reaching};
    if (solid->shape->ops->plain && !solid->transform && !solid->clip && !solid->is_bounded && !solid->hidden)
        member.kind = (uint8_t)solid->shape->ops->plain(solid->shape, &member.plain);
    return member;
}

typedef LIST(member_t) growing_list_t;

static member_list_t settled(arena_t *arena, growing_list_t list) {
    member_list_t kept = {arena_copy(arena, list.items, list.count * sizeof(member_t)), (uint32_t)list.count};
    free(list.items);
    return kept;
}

static void group_prepare(shape_t *shape, arena_t *arena, const workforce_t *thread_pool) {
    group_t *group = (group_t *)shape;
    if (group->index) return;
    growing_list_t unbounded = {0}, far_reaching = {0};
    bool *reaches_far = memory_alloc(group->count, sizeof *reaches_far);
    bvh_item_t *items = memory_aligned(group->count, sizeof *items);
    size_t item_count = 0;
    for (uint32_t part = 0; part < group->count; part++) {
        solid_prepare(group->parts[part], arena, thread_pool);
        extents_t extents = solid_extents(group->parts[part]);
        bounds_t reach =
            bounds_join(extents.surface, csg_deciding_state(group->operation) ? extents.inside : extents.outside);
        bool far = reaches_far[part] = !bounds_is_finite(reach);
        if (far) LIST_PUSH(far_reaching, member_of(group, part, true));
        if (far && group->operation != CSG_UNION) continue;
        bounds_t box = far ? extents.surface : reach;
        if (!bounds_is_finite(box)) LIST_PUSH(unbounded, member_of(group, part, true));
        else if (!bounds_is_empty(box)) items[item_count++] = bvh_item(box, part);
    }
    bvh_t bvh = bvh_build(arena, items, item_count, 1, thread_pool);
    free(items);
    member_t *members = ARENA_ARRAY(arena, member_t, item_count);
    for (size_t i = 0; i < item_count; i++) members[i] = member_of(group, bvh.slots[i], reaches_far[bvh.slots[i]]);
    free(reaches_far);
    bool few = item_count <= FEW_MEMBERS;
    for (size_t i = 0; i < item_count && few; i++) few = members[i].kind != PLAIN_NONE;
    group_index_t index = {
        bvh,           members, settled(arena, unbounded), settled(arena, far_reaching), few ? (uint32_t)item_count : 0,
        cpu_has_avx2()};
    group->index = ARENA_CLONE(arena, &index);
}

static const shape_ops_t GROUP_OPS[] = {
    [CSG_UNION] = {.name = "union",
                   .cross = group_cross,
                   .contains = group_contains,
                   .extents = group_extents,
                   .prepare = group_prepare,
                   .first_hit = union_first_hit},
    [CSG_MERGE] = {.name = "merge",
                   .cross = group_cross,
                   .contains = group_contains,
                   .extents = group_extents,
                   .prepare = group_prepare},
    [CSG_INTERSECTION] = {.name = "intersection",
                          .cross = group_cross,
                          .contains = group_contains,
                          .extents = group_extents,
                          .prepare = group_prepare},
};

static extents_t combined_extents(const group_t *group) {
    bool deciding = csg_deciding_state(group->operation);
    bounds_t surface = bounds_empty(), decided = bounds_empty(), undecided = bounds_everything();
    for (uint32_t i = 0; i < group->count; i++) {
        extents_t part = solid_extents(group->parts[i]);
        surface = bounds_join(surface, part.surface);
        decided = bounds_join(decided, deciding ? part.inside : part.outside);
        undecided = bounds_overlap(undecided, deciding ? part.outside : part.inside);
    }
    if (group->operation != CSG_UNION) surface = bounds_overlap(surface, undecided);
    return deciding ? (extents_t){surface, decided, undecided} : (extents_t){surface, undecided, decided};
}

solid_t group_create(arena_t *arena, csg_operation_t operation, const solid_t *const *parts, size_t count) {
    group_t group = {
        .shape = {&GROUP_OPS[operation]}, .operation = operation, .parts = parts, .count = (uint32_t)count, .depth = 1};
    for (size_t i = 0; i < count; i++) {
        const group_t *inner = group_of(parts[i]);
        group.leaves += inner ? inner->leaves : 1;
        if (solid_depth(parts[i]) >= group.depth) group.depth = solid_depth(parts[i]) + 1;
    }
    group.extents = combined_extents(&group);
    return (solid_t){.shape = ARENA_CLONE(arena, &group), .is_group = true};
}
