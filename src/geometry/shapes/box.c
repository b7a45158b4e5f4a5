// The axis-aligned box, by the slab test (Kay and Kajiya, "Ray Tracing Complex Scenes", 1986).
#include "base/math/wrap.h"
#include "geometry/interval.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    bounds_t bounds;
} box_t;

INLINED vinterval_t box_interval(const shape_t *shape, const vray_t *ray) {
    return vinterval_of_box(&((const box_t *)shape)->bounds, ray);
}

static lanes_t box_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                             traversal_t *traversal) {
    return convex_intersect_batch(box_interval, true, shape, rays, lanes, want, traversal);
}

static bool box_contains(const shape_t *shape, vec3_t point) {
    return bounds_contains(((const box_t *)shape)->bounds, point);
}

static void box_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                        vec3s_t *normals) {
    (void)shape;
    (void)points;
    EACH_VECTOR(i, lanes) v3_store(normals, i, vbox_normal(vload(&crossing->part, i)));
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
    .intersect_batch = box_intersect,
    .contains = box_contains,
    .normals = box_normals,
    .extents = box_extents,
    .uv = box_uv,
    .parameters = box_parameters,
};

shape_t *box_create(arena_t *arena, vec3_t corner, vec3_t opposite) {
    box_t box = {{&BOX_OPS}, {vec3_min(corner, opposite), vec3_max(corner, opposite)}};
    return ARENA_CLONE(arena, &box);
}
