// Closest-hit and any-hit queries on a union, which are what nearly every ray asks of the scene. Every surface of a
// union's parts is a surface of the union, so nothing needs combining.
#include "geometry/csg/group.h"
#include "geometry/csg/group_index.h"

typedef struct {
    const rays_t *rays;
    traversal_t *traversal;
    size_t first; // of the crossings that hold the nearest hits so far
    lanes_t found;
    // Between coincident hits precedence decides and not rounding, so that objects that share a face show no
    // z-fighting. To win, a hit must come before `short_of`, or before `beyond` if its precedence is the lower number.
    reals_t short_of, beyond, precedence;
    reals_t t_max; // for the part at hand
    bvh_packet_t packet;
} search_t;

static lanes_t try_for_nearer(search_t *search, const member_t *member, double precedence, lanes_t lanes) {
    traversal_t *traversal = search->traversal;
    rays_t rays = *search->rays;
    if (lanes & search->found) {
        EACH_VECTOR(i, lanes)
            vstore(&search->t_max, i,
                   vselect(vload(&search->precedence, i) > precedence, vload(&search->beyond, i),
                           vload(&search->short_of, i)));
        rays.t_max = &search->t_max;
    }
    size_t own = traversal->crossings.count;
    lanes_t nearer = solid_first_hits(member->solid, &rays, lanes, WANT_NEAREST, traversal);
    for (size_t k = own; k < traversal->crossings.count; k++) {
        crossing_t *crossing = traversal->crossings.items[k];
        crossing->rank = member->rank;
        EACH_VECTOR(i, crossing->lanes) {
            vreal_t t = vload(&crossing->t, i), tolerance = vray_tolerance(vload(rays.scale, i), t);
            vput(&search->short_of, i, crossing->lanes, t - tolerance);
            vput(&search->beyond, i, crossing->lanes, vmin(t + tolerance, vload(&search->beyond, i)));
            vput(&search->precedence, i, crossing->lanes, vsplat(precedence));
        }
    }
    if (nearer & search->found) {
        for (size_t k = search->first; k < own; k++) traversal->crossings.items[k]->lanes &= ~nearer;
        traversal_drop_empty(traversal, search->first);
    }
    search->found |= nearer;
    return nearer;
}

static lanes_t nearest_hits(const group_index_t *index, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    search_t *search = ARENA_BATCH(&traversal->work, search_t);
    search->rays = rays;
    search->traversal = traversal;
    search->first = traversal->crossings.count;
    search->found = 0;
    EACH_VECTOR(i, lanes) {
        vstore(&search->short_of, i, vload(rays->t_max, i));
        vstore(&search->beyond, i, vload(rays->t_max, i));
        vstore(&search->precedence, i, vsplat(0));
    }
    // As in POV-Ray, a plane or another unbounded part wins a face that it shares. They are tried in order of rank.
    for (uint32_t k = 0; k < index->unbounded.count; k++) try_for_nearer(search, &index->unbounded.items[k], -1, lanes);
    rays_t shortened = *rays;
    shortened.t_max = &search->beyond;
    bvh_packet_begin(&search->packet, &index->bvh, &shortened, lanes, true);
    uint32_t leaf;
    for (lanes_t near; (near = bvh_packet_next(&search->packet, lanes, &leaf)) != 0;) {
        const member_t *member = &index->members[bvh_first_slot(leaf)];
        lanes_t nearer = try_for_nearer(search, member, member->rank, near);
        if (nearer) bvh_packet_shorten(&search->packet, nearer, &search->beyond);
    }
    return search->found;
}

// Returns the rays that miss the part.
static lanes_t try_for_any(const member_t *member, const rays_t *rays, lanes_t lanes, traversal_t *traversal,
                           const member_t **last_hit) {
    lanes_t found = solid_first_hits(member->solid, rays, lanes, WANT_ANY, traversal);
    if (found) *last_hit = member;
    return ~found;
}

static lanes_t any_hits(const group_index_t *index, const rays_t *rays, lanes_t lanes, traversal_t *traversal,
                        const member_t **cached) {
    const member_t *tried = *cached;
    lanes_t open = lanes;
    *cached = NULL;
    if (tried) open &= try_for_any(tried, rays, open, traversal, cached);
    for (uint32_t k = 0; k < index->unbounded.count && open != 0; k++)
        if (&index->unbounded.items[k] != tried)
            open &= try_for_any(&index->unbounded.items[k], rays, open, traversal, cached);
    if (open == 0) return lanes;
    bvh_packet_t *packet = ARENA_BATCH(&traversal->work, bvh_packet_t);
    bvh_packet_begin(packet, &index->bvh, rays, open, false);
    uint32_t leaf;
    for (lanes_t near; (near = bvh_packet_next(packet, open, &leaf)) != 0;) {
        const member_t *member = &index->members[bvh_first_slot(leaf)];
        if (member != tried) open &= try_for_any(member, rays, near, traversal, cached);
    }
    return lanes & ~open;
}

lanes_t union_first_hits(const group_t *group, const rays_t *rays, lanes_t lanes, want_t want, traversal_t *traversal) {
    if (group->count == 0) return 0;
    arena_mark_t mark = arena_mark(&traversal->work);
    lanes_t found = want == WANT_ANY ? any_hits(group->index, rays, lanes, traversal, &(const member_t *){NULL})
                                     : nearest_hits(group->index, rays, lanes, traversal);
    arena_release(&traversal->work, &mark);
    return found;
}

lanes_t union_blocks(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal,
                     const member_t **cached) {
    arena_mark_t mark = arena_mark(&traversal->work);
    size_t first = traversal->crossings.count;
    lanes_t blocked = any_hits(group->index, rays, lanes, traversal, cached);
    traversal->crossings.count = first;
    arena_release(&traversal->work, &mark);
    return blocked;
}
