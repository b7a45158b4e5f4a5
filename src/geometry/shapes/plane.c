// The plane, and the disc, which is a plane that shows only between two radii. Both have half of space inside them.
#include "geometry/interval.h"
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

INLINED vinterval_t plane_interval(const shape_t *shape, const vray_t *ray) {
    const plane_t *plane = (const plane_t *)shape;
    vreal_t depth = plane->distance - v3_dot(ray->origin, v3_of(plane->normal)),
            climb = v3_dot(ray->direction, v3_of(plane->normal));
    vreal_t t = vselect(climb == 0, vselect(depth > 0, vsplat(INFINITY), vsplat(-INFINITY)), depth / climb);
    return vinterval_between(vselect(climb < 0, t, vsplat(-INFINITY)), vselect(climb < 0, vsplat(INFINITY), t));
}

static lanes_t plane_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                               traversal_t *traversal) {
    return convex_intersect_batch(plane_interval, false, shape, rays, lanes, want, traversal);
}

static plane_equation_t plane_equation(const shape_t *shape) {
    return (plane_equation_t){((const plane_t *)shape)->normal, ((const plane_t *)shape)->distance};
}

static bool plane_contains(const shape_t *shape, vec3_t point) {
    const plane_t *plane = (const plane_t *)shape;
    return vec3_dot(point, plane->normal) <= plane->distance;
}

static void plane_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                          vec3s_t *normals) {
    (void)points;
    (void)crossing;
    EACH_VECTOR(i, lanes) v3_store(normals, i, v3_of(((const plane_t *)shape)->normal));
}

// Only a plane at right angles to an axis bounds anything.
static extents_t plane_extents(const shape_t *shape) {
    const plane_t *plane = (const plane_t *)shape;
    bounds_t below = bounds_infinite(), above = bounds_infinite();
    for (int i = 0; i < 3; i++) {
        if (plane->normal.axis[(i + 1) % 3] != 0 || plane->normal.axis[(i + 2) % 3] != 0) continue;
        below.high.axis[i] = above.low.axis[i] = plane->distance / plane->normal.axis[i];
        if (plane->normal.axis[i] < 0) return (extents_t){bounds_intersection(below, above), above, below};
    }
    return (extents_t){bounds_intersection(below, above), below, above};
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
    .intersect_batch = plane_intersect,
    .contains = plane_contains,
    .normals = plane_normals,
    .extents = plane_extents,
    .plane = plane_equation,
    .moved = plane_moved,
    .parameters = plane_parameters,
};

shape_t *plane_create(arena_t *arena, vec3_t normal, double distance) {
    plane_t plane = {{&PLANE_OPS}, normal, distance};
    return ARENA_CLONE(arena, &plane);
}

INLINED vinterval_t disc_interval(const shape_t *shape, const vray_t *ray) {
    const disc_t *disc = (const disc_t *)shape;
    vinterval_t span = plane_interval(shape, ray);
    v3_t point = vray_at(ray, vselect(vis_finite(span.enter), span.enter, span.leave));
    vreal_t from_centre = v3_length(v3_sub(point, v3_of(disc->centre)));
    span.enter_part = span.leave_part =
        vonly(~((from_centre <= disc->radius) & (from_centre >= disc->hole_radius)), vsplat(PART_INVISIBLE));
    return span;
}

static lanes_t disc_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                              traversal_t *traversal) {
    return convex_intersect_batch(disc_interval, true, shape, rays, lanes, want, traversal);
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
    .intersect_batch = disc_intersect,
    .contains = plane_contains,
    .normals = plane_normals,
    .extents = disc_extents,
    .parameters = disc_parameters,
};

shape_t *disc_create(arena_t *arena, vec3_t centre, vec3_t normal, double radius, double hole_radius) {
    disc_t disc = {{{&DISC_OPS}, normal, vec3_dot(centre, normal)}, centre, fabs(radius), fabs(hole_radius)};
    return ARENA_CLONE(arena, &disc);
}
