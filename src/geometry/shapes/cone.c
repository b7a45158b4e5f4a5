// The cone and the cylinder: points between two end planes whose distance from the axis is below a radius that
// changes linearly along it.
#include "base/roots.h"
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
static bool side_interval(vec3_t across, vec3_t drift, double radius, double growth, interval_t *interval) {
    double a = vec3_dot(drift, drift) - square(growth), half_b = vec3_dot(across, drift) - radius * growth;
    double c = vec3_dot(across, across) - square(radius), roots[2];
    *interval = INTERVAL_WHOLE_LINE;
    if (!roots_quadratic(a, half_b, c, roots)) return a < 0 || (a == 0 && c < 0);
    if (a >= 0) *interval = (interval_t){roots[0], roots[1], SIDE, SIDE};
    else if (growth > 0) interval->enter = roots[1];
    else interval->leave = roots[0];
    return true;
}

static bool cone_interval(const cone_t *cone, const ray_t *ray, interval_t *interval) {
    double shift = ray_closest_to(ray, cone->middle);
    vec3_t start = vec3_sub(ray_at(ray, shift), cone->middle);
    double height = vec3_dot(start, cone->axis), climb = vec3_dot(ray->direction, cone->axis);
    if (!side_interval(vec3_step(start, cone->axis, -height), vec3_step(ray->direction, cone->axis, -climb),
                       radius_at(cone, height), cone->slope * climb, interval))
        return false;
    interval_narrow(interval, interval_of_slab(height, climb, -cone->half_length, cone->half_length,
                                               cone->open ? PART_INVISIBLE : BASE, cone->open ? PART_INVISIBLE : CAP));
    interval->enter += shift;
    interval->leave += shift;
    return true;
}

static bool cone_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    interval_t interval;
    return cone_interval((const cone_t *)shape, ray, &interval) && traversal_add_interval(traversal, ray, interval);
}

static bool cone_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    interval_t interval;
    return cone_interval((const cone_t *)shape, ray, &interval) && interval_first_hit(interval, ray, hit);
}

// Returns a point's height along the axis and sets its offset from the axis.
static double split_point(const cone_t *cone, vec3_t point, vec3_t *across) {
    vec3_t offset = vec3_sub(point, cone->middle);
    double height = vec3_dot(offset, cone->axis);
    *across = vec3_step(offset, cone->axis, -height);
    return height;
}

static bool cone_contains(const shape_t *shape, vec3_t point) {
    const cone_t *cone = (const cone_t *)shape;
    vec3_t across;
    double height = split_point(cone, point, &across);
    return fabs(height) <= cone->half_length && vec3_length(across) < radius_at(cone, height);
}

static vec3_t cone_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const cone_t *cone = (const cone_t *)shape;
    if (coords.part != SIDE) return coords.part == CAP ? cone->axis : vec3_negate(cone->axis);
    vec3_t across;
    split_point(cone, point, &across);
    return vec3_step(vec3_unit(across), cone->axis, -cone->slope);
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
    .cross = cone_cross,
    .contains = cone_contains,
    .normal = cone_normal,
    .extents = cone_extents,
    .first_hit = cone_first_hit,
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
