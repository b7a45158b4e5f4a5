// The polygon: a flat surface within one or more outlines. By the even-odd rule, a point belongs to it if a line drawn
// from there to infinity crosses an odd number of edges, so an outline within another is a hole.
#include "geometry/shapes/shapes.h"

// A point may lie off the plane by this fraction of the polygon's size, as numbers typed to a few digits do.
#define FLATNESS 1e-5

// In two of the three coordinates.
typedef struct {
    double a0, b0, a1, b1;
} edge_t;

typedef struct {
    shape_t shape;
    vec3_t normal;
    double distance;
    bounds_t bounds;
    int a_axis, b_axis;
    const edge_t *edges;
    size_t edge_count;
} polygon_t;

static bool polygon_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const polygon_t *polygon = (const polygon_t *)shape;
    double t = (polygon->distance - vec3_dot(ray->origin, polygon->normal)) / vec3_dot(ray->direction, polygon->normal);
    if (!(t > ray->t_min && t < ray->t_max)) return false;
    vec3_t point = ray_at(ray, t);
    double a = point.axis[polygon->a_axis], b = point.axis[polygon->b_axis];
    bool odd = false;
    for (const edge_t *e = polygon->edges; e < polygon->edges + polygon->edge_count; e++)
        if ((e->b0 > b) != (e->b1 > b) && a < lerp(e->a0, e->a1, (b - e->b0) / (e->b1 - e->b0))) odd = !odd;
    if (odd) traversal_add(traversal, ray, t, (shape_coords_t){0}, false, false);
    return false;
}

static vec3_t polygon_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    (void)coords;
    return ((const polygon_t *)shape)->normal;
}

static extents_t polygon_extents(const shape_t *shape) { return extents_of_solid(((const polygon_t *)shape)->bounds); }

static shape_parameters_t polygon_parameters(const shape_t *shape) {
    const polygon_t *polygon = (const polygon_t *)shape;
    return (shape_parameters_t){
        {shape_vector("normal", polygon->normal), shape_number("edges", (double)polygon->edge_count)}};
}

static const shape_ops_t POLYGON_OPS = {
    .name = "polygon",
    .intersect = polygon_intersect,
    .contains = shape_contains_nothing,
    .normal = polygon_normal,
    .extents = polygon_extents,
    .parameters = polygon_parameters,
};

// From the widest triangle that the first point makes with two neighbours; zero if all points are in line.
static vec3_t normal_of(const vec3_t *points, size_t count) {
    vec3_t best = vec3_all(0), first = vec3_all(0);
    for (size_t i = 2; i < count; i++) {
        vec3_t normal = vec3_cross(vec3_sub(points[i - 1], points[0]), vec3_sub(points[i], points[0]));
        if (vec3_is_zero(first)) first = normal;
        if (vec3_length(normal) > vec3_length(best)) best = normal;
    }
    return vec3_unit(vec3_dot(best, first) < 0 ? vec3_negate(best) : best);
}

shape_t *polygon_create(arena_t *arena, const vec3_t *points, size_t count) {
    polygon_t polygon = {.shape = {&POLYGON_OPS}, .normal = normal_of(points, count), .bounds = bounds_empty()};
    polygon.distance = vec3_dot(polygon.normal, points[0]);
    double warp = 0;
    for (size_t i = 0; i < count; i++) {
        double off = vec3_dot(polygon.normal, points[i]) - polygon.distance;
        polygon.bounds = bounds_with_point(polygon.bounds, vec3_step(points[i], polygon.normal, -off));
        warp = greater(warp, fabs(off));
    }
    if (warp > FLATNESS * vec3_length(vec3_sub(polygon.bounds.high, polygon.bounds.low))) return NULL;

    int facing = 0;
    while (facing < 2 && fabs(polygon.normal.axis[facing]) < vec3_magnitude(polygon.normal)) facing++;
    int a = polygon.a_axis = (facing + 1) % 3, b = polygon.b_axis = (facing + 2) % 3;
    edge_t *edges = ARENA_ARRAY(arena, edge_t, count);
    for (size_t start = 0, i = 1; i < count; i++) {
        if (i == start) continue;
        edges[polygon.edge_count++] =
            (edge_t){points[i - 1].axis[a], points[i - 1].axis[b], points[i].axis[a], points[i].axis[b]};
        if (vec3_is_zero(vec3_sub(points[i], points[start]))) start = i + 1;
    }
    polygon.edges = edges;
    return ARENA_CLONE(arena, &polygon);
}
