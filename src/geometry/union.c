// The first hit on a union, which is what nearly every ray asks of the scene. Every surface of a union's parts is a
// surface of the union, so nothing needs combining.
#include "geometry/bvh_step.h"
#include "geometry/group_index.h"

typedef struct {
    ray_t ray; // shortened as hits are found
    double per_length_squared;
    const member_t *nearest;
    double t;
} search_t;

// Between coincident hits it decides by rank and not by rounding, so that objects that share a face do not speckle.
INLINED bool takes_the_lead(search_t *search, const member_t *member, double t) {
    double tolerance = ray_tolerance(&search->ray, t);
    if (search->nearest && t > search->t - tolerance && member->rank > search->nearest->rank) return false;
    search->nearest = member;
    search->t = t;
    search->ray.t_max = lesser(search->ray.t_max, t + tolerance);
    return true;
}

INLINED bool try_member(search_t *search, const member_t *member, bool any, probe_t *probe, hit_t *hit) {
    const ray_t *ray = &search->ray;
    stretch_t stretch;
    hit_t candidate;
    double t;
    if (member->kind == PLAIN_SPHERE) {
        if (!plain_sphere_stretch(member->plain.vector, member->plain.length, ray, search->per_length_squared,
                                  &stretch))
            return false;
        t = stretch.enter > ray->t_min ? stretch.enter : stretch.leave;
    } else if (member->kind == PLAIN_PLANE) {
        t = plain_plane_hit(member->plain.vector, member->plain.length, ray);
    } else {
        if (!solid_first_hit(member->solid, ray, any, probe, &candidate) ||
            !takes_the_lead(search, member, candidate.t))
            return false;
        *hit = candidate;
        return true;
    }
    if (!(t > ray->t_min && t < ray->t_max)) return false;
    if (!any) __builtin_prefetch(member->solid);
    return takes_the_lead(search, member, t);
}

INLINED bool search_union(box_test_t *test_boxes, const group_index_t *index, const ray_t *ray, bool any,
                          probe_t *probe, hit_t *hit) {
    search_t search = {{vec3(ray->origin.x, ray->origin.y, ray->origin.z),
                        vec3(ray->direction.x, ray->direction.y, ray->direction.z), ray->t_min, ray->t_max, ray->scale},
                       1 / vec3_dot(ray->direction, ray->direction),
                       NULL,
                       0};
    for (uint32_t i = 0; i < index->unbounded.count && !(any && search.nearest); i++)
        try_member(&search, &index->unbounded.items[i], any, probe, hit);
    if (!(any && search.nearest)) {
        bvh_walk_t walk;
        bvh_begin(&walk, &index->hierarchy, ray, !any);
        float box_max = bvh_round_up(search.ray.t_max);
        for (uint32_t leaf; (leaf = bvh_step_with(test_boxes, &walk, box_max, !any)) != 0;) {
            if (!try_member(&search, &index->members[bvh_first_slot(leaf)], any, probe, hit)) continue;
            if (any) break;
            box_max = bvh_round_up(search.ray.t_max);
        }
    }
    if (!search.nearest) return false;
    if (search.nearest->kind != PLAIN_NONE)
        *hit = (hit_t){.t = search.t, .solid = search.nearest->solid, .trail = probe->trail};
    hit->rank = search.nearest->rank;
    return true;
}

static bool search_portable(const group_index_t *index, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    return any ? search_union(bvh_test_portable, index, ray, true, probe, hit)
               : search_union(bvh_test_portable, index, ray, false, probe, hit);
}
FOR_AVX2 static bool search_avx2(const group_index_t *index, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    return any ? search_union(bvh_test_avx2, index, ray, true, probe, hit)
               : search_union(bvh_test_avx2, index, ray, false, probe, hit);
}

bool union_first_hit(const shape_t *shape, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    const group_index_t *index = ((const group_t *)shape)->index;
    return (index->uses_avx2 ? search_avx2 : search_portable)(index, ray, any, probe, hit);
}
