// The torus: points at distance r from a circle of radius R. Without its square root that is the quartic
// (|p|^2 + R^2 - r^2)^2 = 4 R^2 (x^2 + z^2).
#include "base/roots.h"
#include "base/wrap.h"
#include "geometry/shapes/shapes.h"

// The search for roots starts this far outside the torus's bounds, as a factor, so that its ends are surely outside.
#define SEARCH_MARGIN 1.001

typedef struct {
    shape_t shape;
    double major, minor;
} torus_t;

// When r > R the tube overlaps itself, and the quartic has a second sheet within the solid.
static bool on_inner_sheet(const torus_t *torus, vec3_t point) {
    return vec3_dot(point, point) < square(torus->minor) - square(torus->major);
}

// The range of s in which start + s * direction could be in the torus; false if there is none.
// `start` is the line's closest point to the origin and `direction` a unit vector.
static bool search_range(const torus_t *torus, vec3_t start, vec3_t direction, interval_t *range) {
    double half_chord_squared = square((torus->major + torus->minor) * SEARCH_MARGIN) - vec3_dot(start, start);
    if (!(half_chord_squared > 0)) return false;
    double half_chord = sqrt(half_chord_squared), height = torus->minor * SEARCH_MARGIN;
    *range = (interval_t){-half_chord, half_chord, 0, 0};
    interval_narrow(range, interval_of_slab(start.y, direction.y, -height, height, 0, 0));
    if (!(range->enter < range->leave)) return false;

    vec3_t a = vec3_step(start, direction, range->enter), b = vec3_step(start, direction, range->leave);
    double hole = square(greater(torus->major - torus->minor, 0));
    return square(a.x) + square(a.z) >= hole || square(b.x) + square(b.z) >= hole;
}

static bool torus_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const torus_t *torus = (const torus_t *)shape;
    double per_length = 1 / vec3_length(ray->direction), shift = ray_closest_to(ray, vec3_all(0));
    vec3_t p = ray_at(ray, shift), d = vec3_scale(ray->direction, per_length);
    interval_t range;
    if (!search_range(torus, p, d, &range)) return false;
    if (shift + range.leave * per_length < ray->t_min || shift + range.enter * per_length > ray->t_max) return false;

    double k = vec3_dot(p, p) + square(torus->major) - square(torus->minor), four_rr = 4 * square(torus->major);
    const double quartic[5] = {k * k - four_rr * (p.x * p.x + p.z * p.z), -2 * four_rr * (p.x * d.x + p.z * d.z),
                               2 * k - four_rr * (d.x * d.x + d.z * d.z), 0, 1};
    double roots[4];
    int count = roots_between(quartic, 4, range.enter, range.leave, roots);

    bool inside = false, starts_inside = false;
    for (int i = 0; i < count; i++) {
        bool was_inside = inside;
        if (!on_inner_sheet(torus, vec3_step(p, d, roots[i]))) inside = !inside;
        double t = shift + roots[i] * per_length;
        if (t <= ray->t_min) starts_inside = inside;
        traversal_add(traversal, ray, t, (shape_coords_t){0}, was_inside, inside);
    }
    return starts_inside;
}

static bool torus_contains(const shape_t *shape, vec3_t point) {
    const torus_t *torus = (const torus_t *)shape;
    return square(sqrt(square(point.x) + square(point.z)) - torus->major) + square(point.y) < square(torus->minor);
}

static vec3_t torus_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    const torus_t *torus = (const torus_t *)shape;
    double to_circle = on_inner_sheet(torus, point) ? torus->major : -torus->major;
    return vec3_step(point, vec3_unit(vec3(point.x, 0, point.z)), to_circle);
}

static vec3_t torus_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    vec3_t wrapped = wrap_torus(point, ((const torus_t *)shape)->major);
    return vec3(fraction(0.5 - wrapped.x), wrapped.y, 0);
}

static extents_t torus_extents(const shape_t *shape) {
    const torus_t *torus = (const torus_t *)shape;
    double reach = torus->major + torus->minor;
    return extents_of_solid(bounds_around(vec3_all(0), vec3(reach, torus->minor, reach)));
}

static shape_parameters_t torus_parameters(const shape_t *shape) {
    const torus_t *torus = (const torus_t *)shape;
    return (shape_parameters_t){
        {shape_number("major_radius", torus->major), shape_number("minor_radius", torus->minor)}};
}

static const shape_ops_t TORUS_OPS = {
    .name = "torus",
    .cross = torus_cross,
    .contains = torus_contains,
    .normal = torus_normal,
    .extents = torus_extents,
    .uv = torus_uv,
    .parameters = torus_parameters,
};

shape_t *torus_create(arena_t *arena, double major, double minor) {
    if (major == 0) return sphere_create(arena, vec3_all(0), minor); // the quartic would have only double roots
    torus_t torus = {{&TORUS_OPS}, fabs(major), fabs(minor)};
    return ARENA_CLONE(arena, &torus);
}
