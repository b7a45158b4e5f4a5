// The cone and the cylinder: points between two end planes whose distance from the axis is below a radius that
// changes linearly along it.
#include "base/simd/polynomial.h"
#include "geometry/interval.h"
#include "geometry/shapes/shapes.h"

enum { SIDE, BASE, CAP };

typedef struct {
    shape_t shape;
    vec3_t middle, axis; // the axis is a unit vector
    double half_length, middle_radius, slope;
    bool open;
} cone_t;

static double radius_at(const cone_t *cone, double height) { return cone->middle_radius + cone->slope * height; }

// Where |across + t drift| < radius + t growth. Squaring adds a mirror cone beyond the apex: a ray that is steeper
// than the side meets both, and is in the true one on the side where the radius grows.
INLINED vinterval_t side_interval(v3_t across, v3_t drift, vreal_t radius, vreal_t growth) {
    vreal_t a = v3_dot(drift, drift) - vsquare(growth), half_b = v3_dot(across, drift) - radius * growth;
    vreal_t c = v3_dot(across, across) - vsquare(radius), lower, upper;
    vmask_t crosses = vroots_quadratic(a, half_b, c, &lower, &upper);
    vinterval_t steep =
        vinterval_pick(growth > 0, vinterval_between(upper, vall(INFINITY)), vinterval_between(vall(-INFINITY), lower));
    return vinterval_pick(crosses, vinterval_pick(a >= 0, vinterval_between(lower, upper), steep),
                          vinterval_all_if((a < 0) | ((a == 0) & (c < 0))));
}

INLINED vinterval_t cone_interval(const shape_t *shape, const vray_t *ray) {
    const cone_t *cone = (const cone_t *)shape;
    vreal_t shift = vray_closest_to(ray, v3_of(cone->middle));
    v3_t start = v3_sub(vray_at(ray, shift), v3_of(cone->middle)), axis = v3_of(cone->axis);
    vreal_t height = v3_dot(start, axis), climb = v3_dot(ray->direction, axis);
    vinterval_t side = side_interval(v3_step(start, axis, -height), v3_step(ray->direction, axis, -climb),
                                     cone->middle_radius + cone->slope * height, cone->slope * climb);
    vinterval_t span = vinterval_overlap(side, vinterval_of_slab(height, climb, -cone->half_length, cone->half_length,
                                                                 cone->open ? PART_INVISIBLE : BASE,
                                                                 cone->open ? PART_INVISIBLE : CAP));
    span.enter += shift;
    span.leave += shift;
    return span;
}

static lanes_t cone_cross(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                          traversal_t *traversal) {
    return convex_cross_batch(cone_interval, true, shape, rays, lanes, want, traversal);
}

static bool cone_contains(const shape_t *shape, vec3_t point) {
    const cone_t *cone = (const cone_t *)shape;
    vec3_t offset = vec3_sub(point, cone->middle);
    double height = vec3_dot(offset, cone->axis);
    return fabs(height) <= cone->half_length &&
           vec3_length(vec3_step(offset, cone->axis, -height)) < radius_at(cone, height);
}

static void cone_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                         vec3s_t *normals) {
    const cone_t *cone = (const cone_t *)shape;
    EACH_VECTOR(i, lanes) {
        v3_t axis = v3_of(cone->axis), offset = v3_sub(v3_load(points, i), v3_of(cone->middle));
        v3_t side = v3_step(v3_unit(v3_step(offset, axis, -v3_dot(offset, axis))), axis, vall(-cone->slope));
        vreal_t part = vload(&crossing->part, i);
        v3_store(normals, i, v3_pick(part == vall(SIDE), side, v3_pick(part == vall(CAP), axis, v3_negate(axis))));
    }
}

static bounds_t end_bounds(const cone_t *cone, double height) {
    return bounds_of_circle(vec3_step(cone->middle, cone->axis, height), cone->axis, fabs(radius_at(cone, height)));
}

static extents_t cone_extents(const shape_t *shape) {
    const cone_t *cone = (const cone_t *)shape;
    return extents_of_solid(bounds_join(end_bounds(cone, -cone->half_length), end_bounds(cone, cone->half_length)));
}

static shape_t *cone_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    double scale = transform_uniform_scale(transform);
    if (scale == 0) return NULL;
    cone_t cone = *(const cone_t *)shape;
    cone.middle = transform_point(transform, cone.middle);
    cone.axis = vec3_unit(transform_direction(transform, cone.axis));
    cone.half_length *= scale;
    cone.middle_radius *= scale;
    return ARENA_CLONE(arena, &cone);
}

static shape_parameters_t cone_parameters(const shape_t *shape) {
    const cone_t *cone = (const cone_t *)shape;
    double half = cone->half_length;
    return (shape_parameters_t){{shape_vector("base", vec3_step(cone->middle, cone->axis, -half)),
                                 shape_number("base_radius", radius_at(cone, -half)),
                                 shape_vector("cap", vec3_step(cone->middle, cone->axis, half)),
                                 shape_number("cap_radius", radius_at(cone, half)), shape_number("open", cone->open)}};
}

static const shape_ops_t CONE_OPS = {
    .name = "cone",
    .cross_batch = cone_cross,
    .contains = cone_contains,
    .normals = cone_normals,
    .extents = cone_extents,
    .moved = cone_moved,
    .parameters = cone_parameters,
};

shape_t *cone_create(arena_t *arena, vec3_t base, double base_radius, vec3_t cap, double cap_radius, bool open) {
    vec3_t along = vec3_sub(cap, base);
    double length = vec3_length(along);
    cone_t cone = {
        .shape = {&CONE_OPS},
        .middle = vec3_step(base, along, 0.5),
        .axis = vec3_unit(along),
        .half_length = length / 2,
        .middle_radius = (fabs(base_radius) + fabs(cap_radius)) / 2,
        .slope = (fabs(cap_radius) - fabs(base_radius)) / length,
        .open = open,
    };
    return ARENA_CLONE(arena, &cone);
}
