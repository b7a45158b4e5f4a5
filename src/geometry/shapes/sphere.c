// Ray-sphere intersection: |origin + t direction - centre| = radius, a quadratic in t.
#include "base/math/wrap.h"
#include "geometry/interval.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    vec3_t centre;
    double radius;
    const vec3_t *axes; // its own x, y and z, which place its uv; NULL unless it has been turned
} sphere_t;

INLINED vinterval_t sphere_interval(const shape_t *shape, const vray_t *ray) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return vinterval_of_sphere(sphere->centre, sphere->radius, ray);
}

static lanes_t sphere_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                traversal_t *traversal) {
    return convex_intersect_batch(sphere_interval, false, shape, rays, lanes, want, traversal);
}

static bool sphere_contains(const shape_t *shape, vec3_t point) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return vec3_length(vec3_sub(point, sphere->centre)) < sphere->radius;
}

static void sphere_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                           vec3s_t *normals) {
    (void)crossing;
    EACH_VECTOR(i, lanes) v3_store(normals, i, v3_sub(v3_load(points, i), v3_of(((const sphere_t *)shape)->centre)));
}

static vec3_t sphere_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    const vec3_t *axes = ((const sphere_t *)shape)->axes;
    vec3_t out = vec3_sub(point, ((const sphere_t *)shape)->centre);
    vec3_t wrapped =
        wrap_sphere(axes ? vec3(vec3_dot(out, axes[0]), vec3_dot(out, axes[1]), vec3_dot(out, axes[2])) : out);
    return vec3(wrapped.x, wrapped.y, 0);
}

static extents_t sphere_extents(const shape_t *shape) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return extents_of_solid(bounds_around(sphere->centre, vec3_all(sphere->radius)));
}

static shape_t *sphere_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    sphere_t sphere = *(const sphere_t *)shape;
    const vec3_t row[3] = {transform->forward.row[0], transform->forward.row[1], transform->forward.row[2]};
    double scale = transform_uniform_scale(transform);
    if (scale == 0) return NULL;
    sphere.centre = transform_point(transform, sphere.centre);
    sphere.radius *= scale;

    if (row[0].x != scale || row[1].y != scale || row[2].z != scale) {
        vec3_t *axes = ARENA_ARRAY(arena, vec3_t, 3);
        for (int i = 0; i < 3; i++)
            axes[i] =
                vec3_unit(transform_direction(transform, sphere.axes ? sphere.axes[i] : vec3(i == 0, i == 1, i == 2)));
        sphere.axes = axes;
    }
    return ARENA_CLONE(arena, &sphere);
}

static shape_parameters_t sphere_parameters(const shape_t *shape) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return (shape_parameters_t){{shape_vector("centre", sphere->centre), shape_number("radius", sphere->radius)}};
}

static const shape_ops_t SPHERE_OPS = {
    .name = "sphere",
    .intersect_batch = sphere_intersect,
    .contains = sphere_contains,
    .normals = sphere_normals,
    .extents = sphere_extents,
    .uv = sphere_uv,
    .moved = sphere_moved,
    .parameters = sphere_parameters,
};

shape_t *sphere_create(arena_t *arena, vec3_t centre, double radius) {
    sphere_t sphere = {{&SPHERE_OPS}, centre, fabs(radius)};
    return ARENA_CLONE(arena, &sphere);
}
