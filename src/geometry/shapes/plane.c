// The plane, and the disc, which is a plane that shows only between two radii. Both have half of space inside them.
#include "geometry/shapes/plain.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    vec3_t normal;
    double distance;
} plane_t;

typedef struct {
    plane_t plane;
    vec3_t centre;
    double radius, hole_radius;
} disc_t;

static inline interval_t plane_interval(const plane_t *plane, const ray_t *ray) {
    double height = vec3_dot(ray->origin, plane->normal) - plane->distance,
           climb = vec3_dot(ray->direction, plane->normal);
    if (climb == 0) return height < 0 ? INTERVAL_WHOLE_LINE : (interval_t){INFINITY, -INFINITY, 0, 0};
    double t = -height / climb;
    return climb < 0 ? (interval_t){t, INFINITY, 0, 0} : (interval_t){-INFINITY, t, 0, 0};
}

static bool plane_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    return traversal_add_interval(traversal, ray, plane_interval((const plane_t *)shape, ray));
}

static bool plane_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    const plane_t *plane = (const plane_t *)shape;
    hit->t = plain_plane_hit(plane->normal, plane->distance, ray);
    return hit->t > ray->t_min && hit->t < ray->t_max;
}

static plain_kind_t plane_plain(const shape_t *shape, plain_t *plain) {
    *plain = (plain_t){((const plane_t *)shape)->normal, ((const plane_t *)shape)->distance};
    return PLAIN_PLANE;
}

static bool plane_contains(const shape_t *shape, vec3_t point) {
    const plane_t *plane = (const plane_t *)shape;
    return vec3_dot(point, plane->normal) <= plane->distance;
}

static vec3_t plane_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    (void)coords;
    return ((const plane_t *)shape)->normal;
}

// Only a plane at right angles to an axis bounds anything.
static extents_t plane_extents(const shape_t *shape) {
    const plane_t *plane = (const plane_t *)shape;
    bounds_t below = bounds_everything(), above = bounds_everything();
    for (int i = 0; i < 3; i++) {
        if (plane->normal.axis[(i + 1) % 3] != 0 || plane->normal.axis[(i + 2) % 3] != 0) continue;
        below.high.axis[i] = above.low.axis[i] = plane->distance / plane->normal.axis[i];
        if (plane->normal.axis[i] < 0) return (extents_t){bounds_overlap(below, above), above, below};
    }
    return (extents_t){bounds_overlap(below, above), below, above};
}

static shape_t *plane_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    const plane_t *plane = (const plane_t *)shape;
    vec3_t normal = vec3_unit(transform_normal(transform, plane->normal));
    return plane_create(arena, normal,
                        vec3_dot(normal, transform_point(transform, vec3_scale(plane->normal, plane->distance))));
}

static shape_parameters_t plane_parameters(const shape_t *shape) {
    const plane_t *plane = (const plane_t *)shape;
    return (shape_parameters_t){{shape_vector("normal", plane->normal), shape_number("distance", plane->distance)}};
}

static const shape_ops_t PLANE_OPS = {
    .name = "plane",
    .cross = plane_cross,
    .contains = plane_contains,
    .normal = plane_normal,
    .extents = plane_extents,
    .first_hit = plane_first_hit,
    .plain = plane_plain,
    .moved = plane_moved,
    .parameters = plane_parameters,
};

shape_t *plane_create(arena_t *arena, vec3_t normal, double distance) {
    plane_t plane = {{&PLANE_OPS}, normal, distance};
    return ARENA_CLONE(arena, &plane);
}

static bool disc_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const disc_t *disc = (const disc_t *)shape;
    interval_t interval = plane_interval(&disc->plane, ray);
    double from_centre =
        vec3_length(vec3_sub(ray_at(ray, isfinite(interval.enter) ? interval.enter : interval.leave), disc->centre));
    if (!(from_centre <= disc->radius && from_centre >= disc->hole_radius))
        interval.enter_part = interval.leave_part = PART_INVISIBLE;
    return traversal_add_interval(traversal, ray, interval);
}

static extents_t disc_extents(const shape_t *shape) {
    const disc_t *disc = (const disc_t *)shape;
    extents_t extents = plane_extents(shape);
    extents.surface = bounds_of_circle(disc->centre, disc->plane.normal, disc->radius);
    return extents;
}

static shape_parameters_t disc_parameters(const shape_t *shape) {
    const disc_t *disc = (const disc_t *)shape;
    return (shape_parameters_t){{shape_vector("centre", disc->centre), shape_vector("normal", disc->plane.normal),
                                 shape_number("radius", disc->radius), shape_number("hole_radius", disc->hole_radius)}};
}

static const shape_ops_t DISC_OPS = {
    .name = "disc",
    .cross = disc_cross,
    .contains = plane_contains,
    .normal = plane_normal,
    .extents = disc_extents,
    .parameters = disc_parameters,
};

shape_t *disc_create(arena_t *arena, vec3_t centre, vec3_t normal, double radius, double hole_radius) {
    disc_t disc = {{{&DISC_OPS}, normal, vec3_dot(centre, normal)}, centre, fabs(radius), fabs(hole_radius)};
    return ARENA_CLONE(arena, &disc);
}
