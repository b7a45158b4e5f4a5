// The sphere: |origin + t direction - centre| = radius, a quadratic in t.
#include "base/wrap.h"
#include "geometry/shapes/plain.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    vec3_t centre;
    double radius;
    const vec3_t *axes; // its own x, y and z, which place its uv; NULL unless it has been turned
} sphere_t;

static inline bool sphere_interval(const sphere_t *sphere, const ray_t *ray, interval_t *interval) {
    return plain_sphere_interval(sphere->centre, sphere->radius, ray, 1 / vec3_dot(ray->direction, ray->direction),
                                 interval);
}

static plain_kind_t sphere_plain(const shape_t *shape, plain_t *plain) {
    *plain = (plain_t){((const sphere_t *)shape)->centre, ((const sphere_t *)shape)->radius};
    return PLAIN_SPHERE;
}

static bool sphere_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    interval_t interval;
    return sphere_interval((const sphere_t *)shape, ray, &interval) && traversal_add_interval(traversal, ray, interval);
}

static bool sphere_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    interval_t interval;
    return sphere_interval((const sphere_t *)shape, ray, &interval) && interval_first_hit(interval, ray, hit);
}

static bool sphere_contains(const shape_t *shape, vec3_t point) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return vec3_length(vec3_sub(point, sphere->centre)) < sphere->radius;
}

static vec3_t sphere_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    return vec3_sub(point, ((const sphere_t *)shape)->centre);
}

static vec3_t sphere_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const vec3_t *axes = ((const sphere_t *)shape)->axes;
    vec3_t out = sphere_normal(shape, point, coords);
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
    .cross = sphere_cross,
    .contains = sphere_contains,
    .normal = sphere_normal,
    .extents = sphere_extents,
    .uv = sphere_uv,
    .first_hit = sphere_first_hit,
    .plain = sphere_plain,
    .moved = sphere_moved,
    .parameters = sphere_parameters,
};

shape_t *sphere_create(arena_t *arena, vec3_t centre, double radius) {
    sphere_t sphere = {{&SPHERE_OPS}, centre, fabs(radius)};
    return ARENA_CLONE(arena, &sphere);
}
