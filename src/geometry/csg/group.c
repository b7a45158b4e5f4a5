// Most parts of a large group matter only near themselves: away from its box, a part of a union is outside and a
// subtracted part of a difference is inside, and neither decides anything. Such parts go in a BVH and a ray visits only
// those along its way. The others are tested every time.
#include "geometry/csg/group.h"

#include "geometry/csg/group_index.h"
#include "geometry/interval.h"

enum { MANY_PARTS = 32 }; // in the BVH; with fewer, a ray is quicker to intersect them all than to look for the first

static lanes_t intersect_part(const member_t *part, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    size_t first = traversal->crossings.count;
    lanes_t starts_inside = solid_intersect_batch(part->solid, rays, lanes, traversal);
    for (size_t k = first; k < traversal->crossings.count; k++) traversal->crossings.items[k]->rank = part->rank;
    return starts_inside;
}

static lanes_t intersect_parts(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    const group_index_t *index = group->index;
    // Turned inside out, a union's inner surfaces would float in empty space.
    bool merged = group->operation == CSG_UNION && traversal->inversions > 0;
    csg_t *csg = csg_begin(merged ? CSG_MERGE : group->operation, rays, lanes, traversal);
    for (uint32_t k = 0; k < index->far_reaching.count && csg->lanes != 0; k++) {
        size_t first = traversal->crossings.count;
        lanes_t starts_inside = intersect_part(&index->far_reaching.items[k], &csg->rays, csg->lanes, traversal);
        csg_add_part(csg, csg->lanes, starts_inside);
        if (group->operation == CSG_INTERSECTION) csg_narrow(csg, first, starts_inside);
    }
    if (index->far_reaching.count < group->count && csg->lanes != 0) {
        bvh_packet_t *packet = ARENA_BATCH(&traversal->work, bvh_packet_t);
        bvh_packet_begin(packet, &index->bvh, &csg->rays, csg->lanes, false);
        uint32_t leaf;
        for (lanes_t near; (near = bvh_packet_next(packet, csg->lanes, &leaf)) != 0;) {
            const member_t *part = &index->members[bvh_first_slot(leaf)];
            if (!part->is_far_reaching) csg_add_part(csg, near, intersect_part(part, &csg->rays, near, traversal));
        }
    }
    return csg_end(csg);
}

// Where along the rays the group can have a surface: within its box, and within the part that the others are cut from.
static lanes_t find_span(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal,
                         reals_t *enter, reals_t *leave) {
    rays_t within = *rays;
    csg_t *csg = csg_begin(CSG_INTERSECTION, rays, lanes, traversal);
    if (group->operation == CSG_INTERSECTION && group->index->far_reaching.count > 0) {
        csg_narrow(csg, csg->first, intersect_part(group->index->far_reaching.items, rays, lanes, traversal));
        within = csg->rays;
        lanes = csg->lanes;
    }
    lanes_t meeting = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(&within, i);
        vinterval_t box = vinterval_of_box(&group->extents.surface, &ray);
        vstore(enter, i, vmax(box.enter, ray.t_min));
        vstore(leave, i, vmin(box.leave, ray.t_max));
        meeting |= lanes_where(vload(enter, i) <= vload(leave, i) + vray_tolerance(ray.scale, box.leave), i);
    }
    csg->lanes = 0;
    csg_end(csg);
    return lanes & meeting;
}

typedef struct {
    reals_t enter, leave; // of the whole span
    reals_t from, to;     // of one interval: its hits count if from < t <= to
    reals_t t_min, t_max; // the rays reach further, so that hits which coincide stay together
} intervals_t;

// Of a group with many parts, the first hit is mostly among the first few. So the rays are followed over ever longer
// intervals, each until it has a hit.
static void intersect_to_first_hits(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    static const double ENDS[] = {0, 1.0 / 64, 1.0 / 16, 1.0 / 4, 1}; // as fractions of the span
    arena_mark_t mark = arena_mark(&traversal->work);
    intervals_t *s = ARENA_BATCH(&traversal->work, intervals_t);
    rays_t cut = {rays->origin, rays->direction, &s->t_min, &s->t_max, rays->scale, rays->time};
    lanes = find_span(group, rays, lanes, traversal, &s->enter, &s->leave);
    for (size_t k = 1; k < COUNT_OF(ENDS) && lanes != 0; k++) {
        EACH_VECTOR(i, lanes) {
            vreal_t enter = vload(&s->enter, i), leave = vload(&s->leave, i),
                    margin = CSG_MARGIN * vray_tolerance(vload(rays->scale, i), leave);
            vreal_t from = k > 1 ? vload(&s->to, i) : vsplat(-INFINITY),
                    to = k + 1 < COUNT_OF(ENDS) ? vlerp(enter, leave, vsplat(ENDS[k])) : vsplat(INFINITY);
            vstore(&s->from, i, from);
            vstore(&s->to, i, to);
            vstore(&s->t_min, i, vmax(from - margin, vload(rays->t_min, i)));
            vstore(&s->t_max, i, vmin(to + margin, vload(rays->t_max, i)));
        }
        size_t first = traversal->crossings.count;
        intersect_parts(group, &cut, lanes, traversal);
        for (size_t n = first; n < traversal->crossings.count; n++) {
            crossing_t *crossing = traversal->crossings.items[n];
            lanes_t within = 0;
            EACH_VECTOR(i, crossing->lanes)
                within |= lanes_where(
                    (vload(&crossing->t, i) > vload(&s->from, i)) & (vload(&crossing->t, i) <= vload(&s->to, i)), i);
            crossing->lanes &= within & crossing->visible;
        }
        lanes &= ~traversal_drop_empty(traversal, first);
    }
    arena_release(&traversal->work, &mark);
}

// As in POV-Ray, a part cannot hide by itself where that would leave a hole: not in an intersection, and not from the
// shadow rays of a merge.
static lanes_t group_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                               traversal_t *traversal) {
    const group_t *group = (const group_t *)shape;
    if (group->operation == CSG_UNION && want != WANT_ALL) return union_first_hits(group, rays, lanes, want, traversal);
    unsigned ray_mask = traversal->ray_mask;
    if (group->operation != CSG_UNION)
        traversal->ray_mask &= group->operation == CSG_MERGE ? ~(unsigned)SOLID_HIDDEN_SHADOW : 0;
    lanes_t starts_inside = 0;
    if (want != WANT_ALL && group->count - group->index->far_reaching.count >= MANY_PARTS &&
        bounds_is_finite(group->extents.surface))
        intersect_to_first_hits(group, rays, lanes, traversal);
    else starts_inside = intersect_parts(group, rays, lanes, traversal);
    traversal->ray_mask = ray_mask;
    return starts_inside;
}

void group_gather_hits(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    const group_index_t *index = group->index;
    for (uint32_t k = 0; k < index->unbounded.count; k++)
        intersect_part(&index->unbounded.items[k], rays, lanes, traversal);
    bvh_packet_t packet;
    bvh_packet_begin(&packet, &index->bvh, rays, lanes, true);
    uint32_t leaf;
    for (lanes_t near; (near = bvh_packet_next(&packet, lanes, &leaf)) != 0;)
        intersect_part(&index->members[bvh_first_slot(leaf)], rays, near, traversal);
}

static bool group_contains(const shape_t *shape, vec3_t point) {
    const group_t *group = (const group_t *)shape;
    const group_index_t *index = group->index;
    bool deciding = csg_deciding_state(group->operation);
    for (uint32_t i = 0; i < index->far_reaching.count; i++)
        if (solid_contains(index->far_reaching.items[i].solid, point) == deciding) return deciding;
    bvh_search_t search;
    bvh_search(&search, &index->bvh, point);
    for (uint32_t part; bvh_next_containing(&search, &part);)
        if (!index->members[search.slot].is_far_reaching && solid_contains(group->parts[part], point) == deciding)
            return deciding;
    return !deciding;
}

// Few of the BVH's parts hold any one point, so each round simply searches for the next of them. The others are in
// order, and may be many: every disc has half of space inside it.
void group_visit_containing(const group_t *group, vec3_t point, void (*visit)(void *context, const solid_t *part),
                            void *context) {
    const group_index_t *index = group->index;
    for (uint32_t from = 0, next, far = 0;; from = next + 1) {
        const member_t *parts = index->far_reaching.items;
        while (far < index->far_reaching.count && (parts[far].rank < from || !solid_contains(parts[far].solid, point)))
            far++;
        next = far < index->far_reaching.count ? parts[far].rank : group->count;
        bvh_search_t search;
        bvh_search(&search, &index->bvh, point);
        for (uint32_t part; bvh_next_containing(&search, &part);)
            if (part >= from && part < next && solid_contains(group->parts[part], point)) next = part;
        if (next == group->count) return;
        visit(context, group->parts[next]);
    }
}

// With an arena, the nominal ones.
static extents_t combined_extents(const group_t *group, arena_t *arena) {
    bool deciding = csg_deciding_state(group->operation);
    bounds_t surface = bounds_empty(), decided = bounds_empty(), undecided = bounds_infinite();
    for (uint32_t i = 0; i < group->count; i++) {
        extents_t part = arena ? solid_nominal_extents(group->parts[i], arena) : solid_extents(group->parts[i]);
        surface = bounds_union(surface, part.surface);
        decided = bounds_union(decided, deciding ? part.inside : part.outside);
        undecided = bounds_intersection(undecided, deciding ? part.outside : part.inside);
    }
    if (group->operation != CSG_UNION) surface = bounds_intersection(surface, undecided);
    return deciding ? (extents_t){surface, decided, undecided} : (extents_t){surface, undecided, decided};
}

static extents_t group_nominal_extents(shape_t *shape, arena_t *arena) {
    group_t *group = (group_t *)shape;
    if (!group->nominal_extents) {
        extents_t extents = combined_extents(group, arena);
        group->nominal_extents = ARENA_CLONE(arena, &extents);
    }
    return *group->nominal_extents;
}

static extents_t group_extents(const shape_t *shape) { return ((const group_t *)shape)->extents; }

static member_t member_of(const group_t *group, uint32_t part, bool is_far_reaching) {
    return (member_t){group->parts[part], part, is_far_reaching};
}

typedef LIST(member_t) growing_list_t;

static member_list_t settled(arena_t *arena, growing_list_t list) {
    member_list_t kept = {arena_copy(arena, list.items, list.count * sizeof(member_t)), (uint32_t)list.count};
    memory_free(list.items);
    return kept;
}

static void group_prepare(shape_t *shape, arena_t *arena, const thread_pool_t *thread_pool) {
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
            bounds_union(extents.surface, csg_deciding_state(group->operation) ? extents.inside : extents.outside);
        bool far = reaches_far[part] = !bounds_is_finite(reach);
        if (far) LIST_PUSH(far_reaching, member_of(group, part, true));
        if (far && group->operation != CSG_UNION) continue;
        bounds_t box = far ? extents.surface : reach;
        if (!bounds_is_finite(box)) LIST_PUSH(unbounded, member_of(group, part, true));
        else if (!bounds_is_empty(box)) items[item_count++] = bvh_item(box, part);
    }
    bvh_t bvh = bvh_build(arena, items, item_count, 1, thread_pool);
    bvh_prepare_for_packets(&bvh);
    memory_free(items);
    member_t *members = ARENA_ARRAY(arena, member_t, item_count);
    for (size_t i = 0; i < item_count; i++) members[i] = member_of(group, bvh.slots[i], reaches_far[bvh.slots[i]]);
    memory_free(reaches_far);
    group_index_t index = {bvh, members, settled(arena, unbounded), settled(arena, far_reaching)};
    group->index = ARENA_CLONE(arena, &index);
}

#define GROUP_OPERATIONS                                                                      \
    .intersect_batch = group_intersect, .contains = group_contains, .extents = group_extents, \
    .nominal_extents = group_nominal_extents, .prepare = group_prepare

static const shape_ops_t GROUP_OPS[] = {
    [CSG_UNION] = {.name = "union", GROUP_OPERATIONS},
    [CSG_MERGE] = {.name = "merge", GROUP_OPERATIONS},
    [CSG_INTERSECTION] = {.name = "intersection", GROUP_OPERATIONS},
};

solid_t group_create(arena_t *arena, csg_operation_t operation, const solid_t *const *parts, size_t count) {
    group_t group = {
        .shape = {&GROUP_OPS[operation]}, .operation = operation, .parts = parts, .count = (uint32_t)count, .depth = 1};
    for (size_t i = 0; i < count; i++) {
        const group_t *inner = group_of(parts[i]);
        group.leaves += inner ? inner->leaves : 1;
        if (solid_depth(parts[i]) >= group.depth) group.depth = solid_depth(parts[i]) + 1;
    }
    group.extents = combined_extents(&group, NULL);
    return (solid_t){.shape = ARENA_CLONE(arena, &group), .is_group = true};
}
