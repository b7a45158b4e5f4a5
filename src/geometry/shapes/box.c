// The box: what three slabs have in common. Part 2 * axis is the low face on that axis, and the next the high one.
#include "base/wrap.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    bounds_t bounds;
} box_t;

static inline interval_t box_interval(const box_t *box, const ray_t *ray) {
    interval_t interval = INTERVAL_WHOLE_LINE;
    for (uint32_t i = 0; i < 3; i++)
        interval_narrow(&interval,
                        interval_of_slab(ray->origin.axis[i], ray->direction.axis[i], box->bounds.low.axis[i],
                                         box->bounds.high.axis[i], 2 * i, 2 * i + 1));
    return interval;
}

static bool box_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    return traversal_add_interval(traversal, ray, box_interval((const box_t *)shape, ray));
}

static bool box_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    return interval_first_hit(box_interval((const box_t *)shape, ray), ray, hit);
}

static bool box_contains(const shape_t *shape, vec3_t point) {
    return bounds_holds(((const box_t *)shape)->bounds, point);
}

static vec3_t box_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)shape;
    (void)point;
    vec3_t normal = vec3_all(0);
    normal.axis[coords.part / 2] = coords.part % 2 ? 1 : -1;
    return normal;
}

static vec3_t box_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    bounds_t bounds = ((const box_t *)shape)->bounds;
    for (int i = 0; i < 3; i++)
        point.axis[i] = clamp01((point.axis[i] - bounds.low.axis[i]) / (bounds.high.axis[i] - bounds.low.axis[i]));
    return wrap_cube(point, (int)coords.part / 2, coords.part % 2);
}

static extents_t box_extents(const shape_t *shape) { return extents_of_solid(((const box_t *)shape)->bounds); }

static shape_parameters_t box_parameters(const shape_t *shape) {
    const box_t *box = (const box_t *)shape;
    return (shape_parameters_t){{shape_vector("corner", box->bounds.low), shape_vector("opposite", box->bounds.high)}};
}

static const shape_ops_t BOX_OPS = {
    .name = "box",
    .cross = box_cross,
    .contains = box_contains,
    .normal = box_normal,
    .extents = box_extents,
    .uv = box_uv,
    .first_hit = box_first_hit,
    .parameters = box_parameters,
};

shape_t *box_create(arena_t *arena, vec3_t corner, vec3_t opposite) {
    box_t box = {{&BOX_OPS}, {vec3_min(corner, opposite), vec3_max(corner, opposite)}};
    return ARENA_CLONE(arena, &box);
}
