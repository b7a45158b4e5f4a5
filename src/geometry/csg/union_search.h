// One ray's search for its first hit among the parts of a union. Only union.c and union_bundle.c use it.
#ifndef SCNRAY_GEOMETRY_CSG_UNION_SEARCH_H
#define SCNRAY_GEOMETRY_CSG_UNION_SEARCH_H

#include "geometry/bvh/step.h"
#include "geometry/csg/group_index.h"

typedef struct {
    const ray_t *ray;
    double t_max; // shortened as hits are found
    double per_length_squared;
    const member_t *nearest;
    double t;
} search_t;

INLINED search_t search_begin(const ray_t *ray) {
    return (search_t){ray, ray->t_max, 1 / vec3_dot(ray->direction, ray->direction), NULL, 0};
}

// Between coincident hits it decides by rank and not by rounding, so that objects that share a face do not speckle.
INLINED bool takes_the_lead(search_t *search, const member_t *member, double t) {
    double tolerance = ray_tolerance(search->ray, t);
    if (search->nearest && t > search->t - tolerance && member->rank > search->nearest->rank) return false;
    search->nearest = member;
    search->t = t;
    search->t_max = lesser(search->t_max, t + tolerance);
    return true;
}

INLINED bool try_member(search_t *search, const member_t *member, bool any, traversal_t *traversal, hit_t *hit) {
    const ray_t *ray = search->ray;
    double t;
    if (member->kind == PLAIN_SPHERE) {
        interval_t interval;
        if (!plain_sphere_interval(member->plain.vector, member->plain.length, ray, search->per_length_squared,
                                   &interval))
            return false;
        t = interval.enter > ray->t_min ? interval.enter : interval.leave;
    } else if (member->kind == PLAIN_PLANE) {
        t = plain_plane_hit(member->plain.vector, member->plain.length, ray);
    } else if (!search->nearest) {
        return solid_first_hit(member->solid, ray, any, traversal, hit) && takes_the_lead(search, member, hit->t);
    } else {
        ray_t shortened = *ray;
        hit_t candidate;
        shortened.t_max = search->t_max;
        if (!solid_first_hit(member->solid, &shortened, any, traversal, &candidate) ||
            !takes_the_lead(search, member, candidate.t))
            return false;
        *hit = candidate;
        return true;
    }
    if (!(t > ray->t_min && t < search->t_max)) return false;
    if (!any) __builtin_prefetch(member->solid);
    return takes_the_lead(search, member, t);
}

// Completes the hit, once something has been found.
INLINED void search_end(const search_t *search, const traversal_t *traversal, hit_t *hit) {
    if (search->nearest->kind != PLAIN_NONE)
        *hit = (hit_t){.t = search->t, .solid = search->nearest->solid, .instances = traversal->instances};
    hit->rank = search->nearest->rank;
}

#endif
