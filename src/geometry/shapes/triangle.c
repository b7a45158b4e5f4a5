// A triangle on its own, flat or smooth. Solving origin + t direction = corner + u edge1 + v edge2 by Cramer's rule
// gives the distance and the place on the triangle at once (Moller and Trumbore, "Fast, Minimum Storage Ray-Triangle
// Intersection", 1997).
#include "geometry/shapes/shapes.h"

// Each triangle reaches this fraction beyond its edges, so that rounding leaves no crack between neighbours.
#define EDGE_OVERLAP 1e-10

typedef struct {
    shape_t shape;
    vec3_t corner, edge1, edge2;
    const vec3_t *normals; // three unit vectors, or NULL
} triangle_t;

static lanes_t triangle_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                  traversal_t *traversal) {
    (void)want;
    const triangle_t *triangle = (const triangle_t *)shape;
    crossing_t *crossing = traversal_push(traversal);
    crossing->has_uv = true;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        v3_t edge1 = v3_of(triangle->edge1), edge2 = v3_of(triangle->edge2),
             offset = v3_sub(ray.origin, v3_of(triangle->corner));
        v3_t across = v3_cross(ray.direction, edge2), lifted = v3_cross(offset, edge1);
        vreal_t per_volume = 1 / v3_dot(edge1, across), u = v3_dot(offset, across) * per_volume;
        vreal_t v = v3_dot(ray.direction, lifted) * per_volume, t = v3_dot(edge2, lifted) * per_volume;
        vmask_t is_within = (u >= -EDGE_OVERLAP) & (v >= -EDGE_OVERLAP) & (u + v <= 1 + EDGE_OVERLAP);
        crossing->lanes |= lanes & lanes_where(is_within & vray_spans(&ray, t), i);
        vstore(&crossing->t, i, t);
        vstore(&crossing->u, i, u);
        vstore(&crossing->v, i, v);
    }
    return 0;
}

static vec3_t triangle_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    const triangle_t *triangle = (const triangle_t *)shape;
    const vec3_t *n = triangle->normals;
    if (!n) return vec3_cross(triangle->edge2, triangle->edge1);
    return vec3_step(vec3_step(vec3_scale(n[0], 1 - coords.u - coords.v), n[1], coords.u), n[2], coords.v);
}

static bool triangle_smooth_face(const shape_t *shape, shape_coords_t coords, smooth_face_t *face) {
    (void)coords;
    const triangle_t *triangle = (const triangle_t *)shape;
    const vec3_t *n = triangle->normals, a = triangle->corner;
    if (n) *face = (smooth_face_t){{a, vec3_add(a, triangle->edge1), vec3_add(a, triangle->edge2)}, {n[0], n[1], n[2]}};
    return n != NULL;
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
    .intersect_batch = triangle_intersect,
    .contains = shape_contains_nothing,
    .normal = triangle_normal,
    .extents = triangle_extents,
    .smooth_face = triangle_smooth_face,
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
