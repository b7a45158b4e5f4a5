// The egg's outline is three arcs that touch, so the distance from it is the distance from one of three circles. The
// egg is convex, and so is that distance along a line, so nothing can slip through the seams between the arcs.
#include "geometry/shapes/ovus.h"

#include "base/math/wrap.h"
#include "geometry/interval.h"
#include "geometry/shapes/convex_root.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    double bottom, top, distance;
    double arc_radius, arc_back, arc_height; // the side's centre lies `arc_back` beyond the axis
} ovus_t;

// Exact outside, and negative inside.
static double distance_from(const shape_t *shape, vec3_t point, vec3_t *outward) {
    const ovus_t *ovus = (const ovus_t *)shape;
    double from_axis = wrap_axis_distance(point), radius = ovus->arc_radius;
    // The lines from the side's centre through the spheres' centres part the three arcs.
    if (point.y * ovus->arc_back <= -ovus->arc_height * from_axis) {
        radius = ovus->bottom;
    } else if ((point.y - ovus->distance) * ovus->arc_back >= (ovus->distance - ovus->arc_height) * from_axis) {
        radius = ovus->top;
        point.y -= ovus->distance;
    } else {
        double interval = from_axis > 0 ? 1 + ovus->arc_back / from_axis : 0;
        point =
            vec3(from_axis > 0 ? point.x * interval : ovus->arc_back, point.y - ovus->arc_height, point.z * interval);
    }
    double length = vec3_length(point);
    *outward = length > 0 ? vec3_scale(point, 1 / length) : point;
    return length - radius;
}

static bool approach(const ovus_t *ovus, vec3_t start, vec3_t direction, double *s) {
    return convex_root(distance_from, &ovus->shape, ovus->bottom > 0 ? ovus->bottom : ovus->top, start, direction, s);
}

// The height of the point midway between the tips.
static double middle_of(const ovus_t *ovus) { return (ovus->distance - ovus->bottom + ovus->top) / 2; }

// With `only_first`, the far end is left at infinity if the near one lies ahead.
static interval_t ovus_interval(const ovus_t *ovus, const ray_t *ray, bool only_first) {
    const interval_t none = {INFINITY, -INFINITY, 0, 0};
    vec3_t middle = vec3(0, middle_of(ovus), 0); // of a sphere that touches both tips
    double per_length = 1 / vec3_length(ray->direction), shift = ray_closest_to(ray, middle);
    vec3_t start = ray_at(ray, shift), direction = vec3_scale(ray->direction, per_length);
    vec3_t offset = vec3_sub(start, middle);
    double half_chord_squared =
        square(ovus_least_side_radius(ovus->bottom, ovus->top, ovus->distance)) - vec3_dot(offset, offset);
    if (!(half_chord_squared > 0)) return none;
    double front = -sqrt(half_chord_squared), back = front;
    if (!approach(ovus, start, direction, &front)) return none;
    double enter = shift + front * per_length;
    if (only_first && enter > ray->t_min) return (interval_t){enter, INFINITY, 0, 0};
    if (!approach(ovus, start, vec3_negate(direction), &back)) return none;
    return (interval_t){enter, shift - back * per_length, 0, 0};
}

static bool ovus_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    return traversal_add_interval(traversal, ray, ovus_interval((const ovus_t *)shape, ray, false));
}

static bool ovus_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    return interval_first_hit(ovus_interval((const ovus_t *)shape, ray, true), ray, hit);
}

static bool ovus_contains(const shape_t *shape, vec3_t point) {
    vec3_t outward;
    return distance_from(shape, point, &outward) < 0;
}

static vec3_t ovus_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    vec3_t outward;
    distance_from(shape, point, &outward);
    return outward;
}

static vec3_t ovus_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    point.y -= middle_of((const ovus_t *)shape);
    vec3_t wrapped = wrap_sphere(point);
    return vec3(wrapped.x, wrapped.y, 0);
}

static extents_t ovus_extents(const shape_t *shape) {
    const ovus_t *ovus = (const ovus_t *)shape;
    bool side_is_widest = ovus->arc_height > 0 && ovus->arc_height < ovus->distance;
    double reach = side_is_widest ? ovus->arc_radius - ovus->arc_back : greater(ovus->bottom, ovus->top);
    return extents_of_solid(
        (bounds_t){vec3(-reach, -ovus->bottom, -reach), vec3(reach, ovus->distance + ovus->top, reach)});
}

static const shape_ops_t OVUS_OPS = {
    .name = "ovus",
    .intersect = ovus_intersect,
    .contains = ovus_contains,
    .normal = ovus_normal,
    .extents = ovus_extents,
    .first_hit = ovus_first_hit,
    .uv = ovus_uv,
};

shape_t *ovus_create(arena_t *arena, double bottom_radius, double top_radius, double distance, double side_radius) {
    if (top_radius >= distance + bottom_radius) return sphere_create(arena, vec3(0, distance, 0), top_radius);
    if (bottom_radius >= distance + top_radius) return sphere_create(arena, vec3_all(0), bottom_radius);
    // The side touches each sphere, so its centre is as far from theirs as their radii differ.
    double to_bottom = side_radius - bottom_radius, to_top = side_radius - top_radius;
    double height = (square(to_bottom) - square(to_top) + square(distance)) / (2 * distance);
    double back = sqrt(greater(square(to_bottom) - square(height), 0));
    if (back == 0) return sphere_create(arena, vec3(0, height, 0), side_radius);
    ovus_t ovus = {{&OVUS_OPS}, bottom_radius, top_radius, distance, side_radius, back, height};
    return ARENA_CLONE(arena, &ovus);
}
