// A triangle on its own, flat or smooth. Solving origin + t direction = corner + u edge1 + v edge2 by Cramer's rule
// gives the distance and the place on the triangle at once (the method of Moller and Trumbore).
#include "geometry/shapes/shapes.h"

// Each triangle reaches this share beyond its edges, so that rounding leaves no crack between neighbours.
#define EDGE_OVERLAP 1e-10

typedef struct {
    shape_t shape;
    vec3_t corner, edge1, edge2;
    const vec3_t *normals; // three unit vectors, or NULL
} triangle_t;

static bool triangle_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    const triangle_t *triangle = (const triangle_t *)shape;
    vec3_t offset = vec3_sub(ray->origin, triangle->corner), across = vec3_cross(ray->direction, triangle->edge2);
    double per_volume = 1 / vec3_dot(triangle->edge1, across), u = vec3_dot(offset, across) * per_volume;
    if (!(u >= -EDGE_OVERLAP && u <= 1 + EDGE_OVERLAP)) return false;
    vec3_t lifted = vec3_cross(offset, triangle->edge1);
    double v = vec3_dot(ray->direction, lifted) * per_volume;
    if (!(v >= -EDGE_OVERLAP && u + v <= 1 + EDGE_OVERLAP)) return false;
    hit->t = vec3_dot(triangle->edge2, lifted) * per_volume;
    hit->coords = (shape_coords_t){0, (float)u, (float)v};
    return hit->t > ray->t_min && hit->t < ray->t_max;
}

static bool triangle_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    hit_t hit;
    if (triangle_first_hit(shape, ray, false, traversal, &hit))
        traversal_add(traversal, ray, hit.t, hit.coords, false, false);
    return false;
}

static vec3_t triangle_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    const triangle_t *triangle = (const triangle_t *)shape;
    const vec3_t *n = triangle->normals;
    if (!n) return vec3_cross(triangle->edge2, triangle->edge1);
    return vec3_step(vec3_step(vec3_scale(n[0], 1 - coords.u - coords.v), n[1], coords.u), n[2], coords.v);
}

static extents_t triangle_extents(const shape_t *shape) {
    const triangle_t *triangle = (const triangle_t *)shape;
    bounds_t bounds = {triangle->corner, triangle->corner};
    bounds = bounds_with_point(bounds, vec3_add(triangle->corner, triangle->edge1));
    return extents_of_solid(bounds_with_point(bounds, vec3_add(triangle->corner, triangle->edge2)));
}

static shape_t *triangle_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    triangle_t triangle = *(const triangle_t *)shape;
    if (triangle.normals) {
        vec3_t *normals = ARENA_ARRAY(arena, vec3_t, 3);
        for (int i = 0; i < 3; i++) normals[i] = vec3_unit(transform_normal(transform, triangle.normals[i]));
        triangle.normals = normals;
    }
    triangle.corner = transform_point(transform, triangle.corner);
    triangle.edge1 = transform_direction(transform, triangle.edge1);
    triangle.edge2 = transform_direction(transform, triangle.edge2);
    return ARENA_CLONE(arena, &triangle);
}

static shape_parameters_t triangle_parameters(const shape_t *shape) {
    const triangle_t *triangle = (const triangle_t *)shape;
    return (shape_parameters_t){{shape_vector("a", triangle->corner),
                                 shape_vector("b", vec3_add(triangle->corner, triangle->edge1)),
                                 shape_vector("c", vec3_add(triangle->corner, triangle->edge2))}};
}

static const shape_ops_t TRIANGLE_OPS = {
    .name = "triangle",
    .cross = triangle_cross,
    .contains = shape_contains_nothing,
    .normal = triangle_normal,
    .extents = triangle_extents,
    .first_hit = triangle_first_hit,
    .moved = triangle_moved,
    .parameters = triangle_parameters,
};

shape_t *triangle_create(arena_t *arena, const vec3_t corners[3], const vec3_t *normals) {
    triangle_t triangle = {
        {&TRIANGLE_OPS}, corners[0], vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]), NULL};
    if (normals) {
        const vec3_t units[3] = {vec3_unit(normals[0]), vec3_unit(normals[1]), vec3_unit(normals[2])};
        triangle.normals = arena_copy(arena, units, sizeof units);
    }
    return ARENA_CLONE(arena, &triangle);
}
