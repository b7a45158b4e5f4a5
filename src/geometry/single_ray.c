// Queries for one ray, for callers that have no batch to make: the scene language's trace(), inspection and tests.
#include "geometry/solid.h"

bool solid_intersect(const solid_t *solid, const ray_t *ray, traversal_t *traversal) {
    ray_store_t store;
    rays_t rays = rays_of_one(&store, ray);
    size_t first = traversal->crossings.count, first_hit = traversal->hits.count;
    bool starts_inside = solid_intersect_batch(solid, &rays, 1, traversal) != 0, inside = starts_inside;
    for (size_t k = first; k < traversal->crossings.count; k++)
        LIST_PUSH(traversal->hits, crossing_hit(traversal->crossings.items[k], 0));
    traversal->crossings.count = first;
    traversal_sort(traversal, first_hit);
    // Sorting may have reordered hits that coincide, so their states are told afresh.
    for (size_t k = first_hit; k < traversal->hits.count; k++) {
        hit_t *hit = &traversal->hits.items[k];
        bool changes = hit->was_inside != hit->is_inside;
        hit->was_inside = inside;
        hit->is_inside = inside ^= changes;
    }
    return starts_inside;
}

bool traversal_pop_hit(traversal_t *traversal, size_t first, hit_t *hit) {
    bool found = traversal->crossings.count > first;
    if (found) *hit = crossing_hit(traversal->crossings.items[first], 0);
    traversal->crossings.count = first;
    return found;
}

bool solid_first_hit(const solid_t *solid, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    ray_store_t store;
    rays_t rays = rays_of_one(&store, ray);
    size_t first = traversal->crossings.count;
    solid_first_hits(solid, &rays, 1, any ? WANT_ANY : WANT_NEAREST, traversal);
    return traversal_pop_hit(traversal, first, hit);
}

vec3_t instance_point(const instance_path_t *instances, vec3_t point) {
    return instances ? transform_point_back(instances->solid->transform, instance_point(instances->outer, point))
                     : point;
}

vec3_t hit_normal(const hit_t *hit, vec3_t point) {
    crossing_t crossing;
    crossing.lanes = crossing.was_inside = crossing.is_inside = crossing.visible = 0;
    crossing.solid = hit->solid;
    crossing.instances = hit->instances;
    crossing_add(&crossing, 0, hit);
    vec3s_t points, normals;
    vec3s_of_one(&points, point);
    v3_store(&normals, 0, v3_zero());
    crossing_normals(&crossing, 1, &points, &normals);
    return vec3s_get(&normals, 0);
}

vec3_t hit_uv(const hit_t *hit, vec3_t point) {
    const shape_t *shape = hit->solid->shape;
    return shape->ops->uv ? shape->ops->uv(shape, hit_own_point(hit, point), hit->coords) : vec3(point.x, point.y, 0);
}
