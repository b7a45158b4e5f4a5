// The lemon is a slice of the spindle within a self-intersecting torus. A line's interval between the end planes is cut
// down by the distance from the arc, which is convex along the line. Unlike the torus's quartic, that stays well
// conditioned when the arc is nearly straight.
#include "geometry/shapes/lemon.h"

#include "base/math/wrap.h"
#include "geometry/interval.h"
#include "geometry/shapes/convex_root.h"

#define SEARCH_MARGIN 1.001 // times the radius of the bounding sphere, so that a search surely starts outside

// Times the chord. Such an arc strays from its chord by 10^-8 of it, and a larger radius would lose more to rounding.
#define MAX_ARC_RADIUS 1e7

typedef struct {
    shape_t shape;
    lemon_options_t options;
    double arc_back, arc_height; // the arc's centre lies `arc_back` beyond the axis
    double widest, reach;        // from the axis, and from its middle
} lemon_t;

static double distance_from_side(const shape_t *shape, vec3_t point, vec3_t *outward) {
    const lemon_t *lemon = (const lemon_t *)shape;
    double from_axis = wrap_axis_distance(point), out = from_axis + lemon->arc_back, up = point.y - lemon->arc_height;
    vec3_t way = from_axis > 0 ? vec3(point.x / from_axis * out, up, point.z / from_axis * out) : vec3(out, up, 0);
    double length = sqrt(out * out + up * up);
    *outward = length > 0 ? vec3_scale(way, 1 / length) : way;
    return length - lemon->options.arc_radius;
}

// Moves one end of an interval inwards to the side, unless it is on a disc. False if the line misses.
static bool cut_end(const lemon_t *lemon, vec3_t start, vec3_t direction, double *s, uint32_t *part) {
    vec3_t outward;
    if (distance_from_side(&lemon->shape, vec3_step(start, direction, *s), &outward) <= 0) return true;
    *part = WRAP_SIDE;
    return convex_root(distance_from_side, &lemon->shape, lemon->reach, start, direction, s);
}

static interval_t lemon_interval(const lemon_t *lemon, const ray_t *ray) {
    const interval_t none = {INFINITY, -INFINITY, 0, 0};
    const lemon_options_t *options = &lemon->options;
    vec3_t middle = vec3(0, options->length / 2, 0);
    double per_length = 1 / vec3_length(ray->direction), shift = ray_closest_to(ray, middle);
    vec3_t start = ray_at(ray, shift), direction = vec3_scale(ray->direction, per_length);
    vec3_t offset = vec3_sub(start, middle);
    double half_chord_squared = square(lemon->reach * SEARCH_MARGIN) - vec3_dot(offset, offset);
    if (!(half_chord_squared > 0)) return none;
    interval_t span = {-sqrt(half_chord_squared), sqrt(half_chord_squared), WRAP_SIDE, WRAP_SIDE};
    interval_narrow(&span, interval_of_slab(start.y, direction.y, 0, options->length,
                                            options->open ? PART_INVISIBLE : WRAP_BASE,
                                            options->open ? PART_INVISIBLE : WRAP_CAP));
    double back = -span.leave;
    if (!(span.enter < span.leave) || !cut_end(lemon, start, direction, &span.enter, &span.enter_part) ||
        !(span.enter < span.leave) || !cut_end(lemon, start, vec3_negate(direction), &back, &span.leave_part))
        return none;
    return (interval_t){shift + span.enter * per_length, shift - back * per_length, span.enter_part, span.leave_part};
}

static bool lemon_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    return traversal_add_interval(traversal, ray, lemon_interval((const lemon_t *)shape, ray));
}

static bool lemon_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    return interval_first_hit(lemon_interval((const lemon_t *)shape, ray), ray, hit);
}

static bool lemon_contains(const shape_t *shape, vec3_t point) {
    vec3_t outward;
    return point.y >= 0 && point.y <= ((const lemon_t *)shape)->options.length &&
           distance_from_side(shape, point, &outward) < 0;
}

static vec3_t lemon_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    vec3_t outward = vec3(0, coords.part == WRAP_BASE ? -1 : 1, 0);
    if (coords.part == WRAP_SIDE) distance_from_side(shape, point, &outward);
    return outward;
}

static vec3_t lemon_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const lemon_options_t *options = &((const lemon_t *)shape)->options;
    point.y /= options->length;
    return wrap_capped(point, coords.part, coords.part == WRAP_BASE ? options->base_radius : options->cap_radius);
}

static extents_t lemon_extents(const shape_t *shape) {
    const lemon_t *lemon = (const lemon_t *)shape;
    double widest = lemon->widest;
    return extents_of_solid((bounds_t){vec3(-widest, 0, -widest), vec3(widest, lemon->options.length, widest)});
}

static shape_parameters_t lemon_parameters(const shape_t *shape) {
    const lemon_options_t *options = &((const lemon_t *)shape)->options;
    return (shape_parameters_t){{shape_number("base_radius", options->base_radius),
                                 shape_number("cap_radius", options->cap_radius),
                                 shape_number("length", options->length),
                                 shape_number("arc_radius", options->arc_radius), shape_number("open", options->open)}};
}

static const shape_ops_t LEMON_OPS = {
    .name = "lemon",
    .intersect = lemon_intersect,
    .contains = lemon_contains,
    .normal = lemon_normal,
    .extents = lemon_extents,
    .first_hit = lemon_first_hit,
    .uv = lemon_uv,
    .parameters = lemon_parameters,
};

double lemon_least_arc_radius(const lemon_options_t *options) {
    double height =
        (square(options->length) + square(options->cap_radius) - square(options->base_radius)) / (2 * options->length);
    return hypot(options->base_radius, height);
}

// The arc's centre is on the perpendicular bisector of its chord.
shape_t *lemon_create(arena_t *arena, const lemon_options_t *options) {
    lemon_t lemon = {{&LEMON_OPS}, *options};
    double length = options->length, flare = options->cap_radius - options->base_radius, chord = hypot(length, flare);
    double radius = lemon.options.arc_radius =
        lesser(options->arc_radius, greater(MAX_ARC_RADIUS * chord, lemon_least_arc_radius(options)));
    double depth = sqrt(greater(square(radius) - square(chord / 2), 0)) / chord;
    lemon.arc_back = greater(depth * length - (options->base_radius + options->cap_radius) / 2, 0);
    lemon.arc_height = length / 2 + depth * flare;
    bool side_is_widest = lemon.arc_height > 0 && lemon.arc_height < length;
    lemon.widest = side_is_widest ? radius - lemon.arc_back : greater(options->base_radius, options->cap_radius);
    lemon.reach = hypot(lemon.widest, length / 2);
    return ARENA_CLONE(arena, &lemon);
}
