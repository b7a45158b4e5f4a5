// The first hit on a union, which is what nearly every ray asks of the scene. Every surface of a union's parts is a
// surface of the union, so nothing needs combining.
#include "geometry/bvh_step.h"
#include "geometry/group_index.h"

typedef struct {
    const ray_t *ray;
    double t_max; // shortened as hits are found
    double per_length_squared;
    const member_t *nearest;
    double t;
} search_t;

// Between coincident hits it decides by rank and not by rounding, so that objects that share a face do not speckle.
INLINED bool takes_the_lead(search_t *search, const member_t *member, double t) {
    double tolerance = ray_tolerance(search->ray, t);
    if (search->nearest && t > search->t - tolerance && member->rank > search->nearest->rank) return false;
    search->nearest = member;
    search->t = t;
    search->t_max = lesser(search->t_max, t + tolerance);
    return true;
}

INLINED bool try_member(search_t *search, const member_t *member, bool any, probe_t *probe, hit_t *hit) {
    const ray_t *ray = search->ray;
    double t;
    if (member->kind == PLAIN_SPHERE) {
        stretch_t stretch;
        if (!plain_sphere_stretch(member->plain.vector, member->plain.length, ray, search->per_length_squared,
                                  &stretch))
            return false;
        t = stretch.enter > ray->t_min ? stretch.enter : stretch.leave;
    } else if (member->kind == PLAIN_PLANE) {
        t = plain_plane_hit(member->plain.vector, member->plain.length, ray);
    } else if (!search->nearest) {
        return solid_first_hit(member->solid, ray, any, probe, hit) && takes_the_lead(search, member, hit->t);
    } else {
        ray_t shortened = *ray;
        hit_t candidate;
        shortened.t_max = search->t_max;
        if (!solid_first_hit(member->solid, &shortened, any, probe, &candidate) ||
            !takes_the_lead(search, member, candidate.t))
            return false;
        *hit = candidate;
        return true;
    }
    if (!(t > ray->t_min && t < search->t_max)) return false;
    if (!any) __builtin_prefetch(member->solid);
    return takes_the_lead(search, member, t);
}

INLINED const member_t *search_union(box_test_t *test_boxes, const group_index_t *index, const ray_t *ray, bool any,
                                     const member_t *suspect, probe_t *probe, hit_t *hit) {
    search_t search = {ray, ray->t_max, 1 / vec3_dot(ray->direction, ray->direction), NULL, 0};
    if (suspect && try_member(&search, suspect, true, probe, hit)) return suspect;
    for (uint32_t i = 0; i < index->unbounded.count && !(any && search.nearest); i++)
        try_member(&search, &index->unbounded.items[i], any, probe, hit);
    for (uint32_t i = 0; i < index->few_members && !(any && search.nearest); i++)
        try_member(&search, &index->members[i], any, probe, hit);
    if (!(any && search.nearest) && index->few_members == 0 && index->hierarchy.nodes) {
        bvh_walk_t walk;
        bvh_begin(&walk, &index->hierarchy, ray, !any);
        float box_max = bvh_round_up(search.t_max);
        for (uint32_t leaf; (leaf = bvh_step_with(test_boxes, &walk, box_max, !any)) != 0;) {
            if (!try_member(&search, &index->members[bvh_first_slot(leaf)], any, probe, hit)) continue;
            if (any) break;
            box_max = bvh_round_up(search.t_max);
        }
    }
    if (!search.nearest) return NULL;
    if (search.nearest->kind != PLAIN_NONE)
        *hit = (hit_t){.t = search.t, .solid = search.nearest->solid, .trail = probe->trail};
    hit->rank = search.nearest->rank;
    return search.nearest;
}

static const member_t *nearest_portable(const group_index_t *index, const ray_t *ray, probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_portable, index, ray, false, NULL, probe, hit);
}
FOR_AVX2 static const member_t *nearest_avx2(const group_index_t *index, const ray_t *ray, probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_avx2, index, ray, false, NULL, probe, hit);
}
static const member_t *any_portable(const group_index_t *index, const ray_t *ray, const member_t *suspect,
                                    probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_portable, index, ray, true, suspect, probe, hit);
}
FOR_AVX2 static const member_t *any_avx2(const group_index_t *index, const ray_t *ray, const member_t *suspect,
                                         probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_avx2, index, ray, true, suspect, probe, hit);
}

bool union_first_hit(const shape_t *shape, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    const group_index_t *index = ((const group_t *)shape)->index;
    return any ? (index->uses_avx2 ? any_avx2 : any_portable)(index, ray, NULL, probe, hit)
               : (index->uses_avx2 ? nearest_avx2 : nearest_portable)(index, ray, probe, hit);
}

bool union_blocks(const group_t *group, const ray_t *ray, probe_t *probe, const member_t **suspect) {
    hit_t unused;
    *suspect = (group->index->uses_avx2 ? any_avx2 : any_portable)(group->index, ray, *suspect, probe, &unused);
    return *suspect != NULL;
}
