// Most parts of a large group matter only near themselves: away from its box, a part of a union is outside and a
// cutter of a difference is inside, and neither decides anything. Such parts go in a hierarchy and a ray visits only
// those along its way. The others are asked every time.
#include "geometry/group.h"

#include <stdlib.h>

#include "geometry/bvh.h"

// A part's hits are gathered this many tolerances beyond where they could matter, so that no cluster is cut in two.
enum { NARROWING_MARGIN = 4 };

typedef struct {
    uint32_t *items;
    uint32_t count;
} part_list_t;

struct group_index {
    bvh_t hierarchy;
    part_list_t unbounded;    // parts that are not in the hierarchy
    part_list_t far_reaching; // parts that can decide the whole at any distance
    bool *is_far_reaching;
};

static bool cross_part(const group_t *group, uint32_t part, const ray_t *ray, probe_t *probe) {
    size_t first = probe->hits.count;
    bool starts_inside = solid_cross(group->parts[part], ray, probe);
    for (size_t i = first; i < probe->hits.count; i++) probe->hits.items[i].rank = part;
    return starts_inside;
}

// An intersection has nothing before the ray enters any one part, nor after it has left that part for good.
static void narrow(ray_t *ray, const hit_t *first, const hit_t *last) {
    if (!first->was_inside)
        ray->t_min = greater(ray->t_min, first->t - NARROWING_MARGIN * ray_tolerance(ray, first->t));
    if (!last->is_inside) ray->t_max = lesser(ray->t_max, last->t + NARROWING_MARGIN * ray_tolerance(ray, last->t));
}

static bool cross_parts(const shape_t *shape, const ray_t *whole_ray, probe_t *probe) {
    const group_t *group = (const group_t *)shape;
    const group_index_t *index = group->index;
    bool deciding = csg_deciding_state(group->operation);
    size_t first = probe->hits.count;
    ray_t ray = *whole_ray;
    int deciders = 0;

    for (uint32_t i = 0; i < index->far_reaching.count; i++) {
        size_t before = probe->hits.count;
        bool starts_inside = cross_part(group, index->far_reaching.items[i], &ray, probe);
        deciders += starts_inside == deciding;
        if (group->operation != CSG_INTERSECTION) continue;
        if (probe->hits.count > before) {
            narrow(&ray, &probe->hits.items[before], &LIST_LAST(probe->hits));
        } else if (!starts_inside) {
            probe->hits.count = first;
            return false;
        }
    }
    if (index->far_reaching.count < group->count) {
        bvh_walk_t walk;
        bvh_begin(&walk, &index->hierarchy, &ray, false);
        for (uint32_t part; bvh_next_item(&walk, ray.t_max, &part);)
            if (!index->is_far_reaching[part]) deciders += cross_part(group, part, &ray, probe) == deciding;
    }
    // Turned inside out, a union's inner surfaces would float in empty space.
    bool merged = group->operation == CSG_UNION && probe->inversions > 0;
    return csg_combine(probe, first, &ray, merged ? CSG_MERGE : group->operation, deciders);
}

// As in POV-Ray, a part cannot hide by itself where that would leave a hole: not in an intersection, and not from the
// shadow rays of a merge.
static bool group_cross(const shape_t *shape, const ray_t *ray, probe_t *probe) {
    csg_operation_t operation = ((const group_t *)shape)->operation;
    unsigned purpose = probe->purpose;
    if (operation != CSG_UNION) probe->purpose &= operation == CSG_MERGE ? ~(unsigned)SOLID_HIDDEN_SHADOW : 0;
    bool starts_inside = cross_parts(shape, ray, probe);
    probe->purpose = purpose;
    return starts_inside;
}

// Every surface of a union's parts is a surface of the union, so nothing needs combining.
static bool union_first_hit(const shape_t *shape, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    const group_t *group = (const group_t *)shape;
    const group_index_t *index = group->index;
    nearest_t nearest = {*ray, hit, false};
    hit_t candidate;
    for (uint32_t i = 0; i < index->unbounded.count && !(any && nearest.found); i++) {
        uint32_t part = index->unbounded.items[i];
        if (solid_first_hit(group->parts[part], &nearest.ray, any, probe, &candidate))
            nearest_offer(&nearest, &candidate, part);
    }
    bvh_walk_t walk;
    bvh_begin(&walk, &index->hierarchy, ray, !any);
    for (uint32_t part; !(any && nearest.found) && bvh_next_item(&walk, nearest.ray.t_max, &part);)
        if (solid_first_hit(group->parts[part], &nearest.ray, any, probe, &candidate))
            nearest_offer(&nearest, &candidate, part);
    return nearest.found;
}

void group_gather_hits(const group_t *group, const ray_t *ray, probe_t *probe) {
    const group_index_t *index = group->index;
    for (uint32_t i = 0; i < index->unbounded.count; i++) cross_part(group, index->unbounded.items[i], ray, probe);
    bvh_walk_t walk;
    bvh_begin(&walk, &index->hierarchy, ray, false);
    for (uint32_t part; bvh_next_item(&walk, ray->t_max, &part);) cross_part(group, part, ray, probe);
}

static bool group_contains(const shape_t *shape, vec3_t point) {
    const group_t *group = (const group_t *)shape;
    const group_index_t *index = group->index;
    bool deciding = csg_deciding_state(group->operation);
    for (uint32_t i = 0; i < index->far_reaching.count; i++)
        if (solid_contains(group->parts[index->far_reaching.items[i]], point) == deciding) return deciding;
    bvh_search_t search;
    bvh_search(&search, &index->hierarchy, point);
    for (uint32_t part; bvh_next_holder(&search, &part);)
        if (!index->is_far_reaching[part] && solid_contains(group->parts[part], point) == deciding) return deciding;
    return !deciding;
}

// Few parts hold any one point, so each round simply searches for the next of them.
void group_visit_holders(const group_t *group, vec3_t point, void (*visit)(void *context, const solid_t *part),
                         void *context) {
    const group_index_t *index = group->index;
    for (uint32_t from = 0, next;; from = next + 1) {
        next = group->count;
        for (uint32_t i = 0; i < index->far_reaching.count; i++) {
            uint32_t part = index->far_reaching.items[i];
            if (part >= from && part < next && solid_contains(group->parts[part], point)) next = part;
        }
        bvh_search_t search;
        bvh_search(&search, &index->hierarchy, point);
        for (uint32_t part; bvh_next_holder(&search, &part);)
            if (part >= from && part < next && solid_contains(group->parts[part], point)) next = part;
        if (next == group->count) return;
        visit(context, group->parts[next]);
    }
}

static extents_t group_extents(const shape_t *shape) { return ((const group_t *)shape)->extents; }

static void group_prepare(shape_t *shape, arena_t *arena, const workforce_t *workforce) {
    group_t *group = (group_t *)shape;
    if (group->index) return;
    group_index_t *index = ARENA_NEW(arena, group_index_t);
    index->unbounded.items = ARENA_ARRAY(arena, uint32_t, group->count);
    index->far_reaching.items = ARENA_ARRAY(arena, uint32_t, group->count);
    index->is_far_reaching = ARENA_ARRAY(arena, bool, group->count);
    bvh_item_t *items = memory_aligned(group->count, sizeof *items);
    size_t item_count = 0;

    for (uint32_t part = 0; part < group->count; part++) {
        solid_prepare(group->parts[part], arena, workforce);
        extents_t extents = solid_extents(group->parts[part]);
        bounds_t reach =
            bounds_join(extents.surface, csg_deciding_state(group->operation) ? extents.inside : extents.outside);
        bool far_reaching = index->is_far_reaching[part] = !bounds_is_finite(reach);
        if (far_reaching) index->far_reaching.items[index->far_reaching.count++] = part;
        if (far_reaching && group->operation != CSG_UNION) continue;
        bounds_t box = far_reaching ? extents.surface : reach;
        if (!bounds_is_finite(box)) index->unbounded.items[index->unbounded.count++] = part;
        else if (!bounds_is_empty(box)) items[item_count++] = bvh_item(box, part);
    }
    index->hierarchy = bvh_build(arena, items, item_count, 1, workforce);
    free(items);
    group->index = index;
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
