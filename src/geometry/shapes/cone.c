// The cone and the cylinder: points between two end planes whose distance from the axis is below a radius that
// changes linearly along it.
#include "base/math/wrap.h"
#include "base/simd/polynomial.h"
#include "geometry/interval.h"
#include "geometry/shapes/shapes.h"

enum { SIDE = WRAP_SIDE, BASE = WRAP_BASE, CAP = WRAP_CAP };

#define FAR_MIDDLE 1e5 // times the size of the numbers at an end; squared, it leaves a double six digits

typedef struct {
    shape_t shape;
    vec3_t anchor, axis; // a point of the axis, near which hits are most precise; and a unit vector
    double low, high;    // the heights of the ends above the anchor
    double anchor_radius, slope;
    bool open;
} cone_t;

static double radius_at(const cone_t *cone, double height) { return cone->anchor_radius + cone->slope * height; }

// Where |across + t drift| < radius + t growth. Squaring adds a mirror cone beyond the apex: a ray that is steeper
// than the side meets both, and is in the true one on the side where the radius grows.
INLINED vinterval_t side_interval(v3_t across, v3_t drift, vreal_t radius, vreal_t growth) {
    vreal_t a = v3_dot(drift, drift) - vsquare(growth), half_b = v3_dot(across, drift) - radius * growth;
    vreal_t c = v3_dot(across, across) - vsquare(radius), lower, upper;
    vmask_t crosses = vroots_quadratic(a, half_b, c, &lower, &upper);
    vinterval_t steep = vinterval_select(growth > 0, vinterval_between(upper, vsplat(INFINITY)),
                                         vinterval_between(vsplat(-INFINITY), lower));
    return vinterval_select(crosses, vinterval_select(a >= 0, vinterval_between(lower, upper), steep),
                            vinterval_all_if((a < 0) | ((a == 0) & (c < 0))));
}

INLINED vinterval_t cone_interval(const shape_t *shape, const vray_t *ray) {
    const cone_t *cone = (const cone_t *)shape;
    vreal_t shift = vray_closest_to(ray, v3_of(cone->anchor));
    v3_t start = v3_sub(vray_at(ray, shift), v3_of(cone->anchor)), axis = v3_of(cone->axis);
    vreal_t height = v3_dot(start, axis), climb = v3_dot(ray->direction, axis);
    vinterval_t side = side_interval(v3_step(start, axis, -height), v3_step(ray->direction, axis, -climb),
                                     cone->anchor_radius + cone->slope * height, cone->slope * climb);
    vinterval_t span = vinterval_intersection(side, vinterval_of_slab(height, climb, cone->low, cone->high,
                                                                      cone->open ? PART_INVISIBLE : BASE,
                                                                      cone->open ? PART_INVISIBLE : CAP));
    span.enter += shift;
    span.leave += shift;
    return span;
}

static lanes_t cone_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                              traversal_t *traversal) {
    return convex_intersect_batch(cone_interval, true, shape, rays, lanes, want, traversal);
}

static bool cone_contains(const shape_t *shape, vec3_t point) {
    const cone_t *cone = (const cone_t *)shape;
    vec3_t offset = vec3_sub(point, cone->anchor);
    double height = vec3_dot(offset, cone->axis);
    return height >= cone->low && height <= cone->high &&
           vec3_length(vec3_step(offset, cone->axis, -height)) < radius_at(cone, height);
}

static void cone_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                         vec3s_t *normals) {
    const cone_t *cone = (const cone_t *)shape;
    EACH_VECTOR(i, lanes) {
        v3_t axis = v3_of(cone->axis), offset = v3_sub(v3_load(points, i), v3_of(cone->anchor));
        v3_t side = v3_step(v3_unit(v3_step(offset, axis, -v3_dot(offset, axis))), axis, vsplat(-cone->slope));
        vreal_t part = vload(&crossing->part, i);
        v3_store(normals, i,
                 v3_select(part == vsplat(SIDE), side, v3_select(part == vsplat(CAP), axis, v3_negate(axis))));
    }
}

static bounds_t end_bounds(const cone_t *cone, double height) {
    return bounds_of_circle(vec3_step(cone->anchor, cone->axis, height), cone->axis, fabs(radius_at(cone, height)));
}

static extents_t cone_extents(const shape_t *shape) {
    const cone_t *cone = (const cone_t *)shape;
    return extents_of_solid(bounds_union(end_bounds(cone, cone->low), end_bounds(cone, cone->high)));
}

static cone_t similar_cone(cone_t cone, const transform_t *transform, double scale) {
    cone.anchor = transform_point(transform, cone.anchor);
    cone.axis = vec3_unit(transform_direction(transform, cone.axis));
    cone.low *= scale;
    cone.high *= scale;
    cone.anchor_radius *= scale;
    return cone;
}

static shape_t *cone_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    double scale = transform_uniform_scale(transform);
    if (scale == 0) return NULL;
    cone_t cone = similar_cone(*(const cone_t *)shape, transform, scale);
    return ARENA_CLONE(arena, &cone);
}

static shape_parameters_t cone_parameters(const shape_t *shape) {
    const cone_t *cone = (const cone_t *)shape;
    return (shape_parameters_t){{shape_vector("base", vec3_step(cone->anchor, cone->axis, cone->low)),
                                 shape_number("base_radius", radius_at(cone, cone->low)),
                                 shape_vector("cap", vec3_step(cone->anchor, cone->axis, cone->high)),
                                 shape_number("cap_radius", radius_at(cone, cone->high)),
                                 shape_number("open", cone->open)}};
}

static const shape_ops_t CONE_OPS = {
    .name = "cone",
    .intersect_batch = cone_intersect,
    .contains = cone_contains,
    .normals = cone_normals,
    .extents = cone_extents,
    .moved = cone_moved,
    .parameters = cone_parameters,
};

// A cone that runs from the scene to a great distance is seen near that end, and not near its middle.
static void anchor_at_end(cone_t *cone, vec3_t end, double radius, double height) {
    double size = greater(vec3_magnitude(end), cone->anchor_radius);
    if (FAR_MIDDLE * size >= vec3_magnitude(cone->anchor)) return;
    cone->anchor = end;
    cone->anchor_radius = fabs(radius);
    cone->low -= height;
    cone->high -= height;
}

shape_t *cone_create(arena_t *arena, vec3_t base, double base_radius, vec3_t cap, double cap_radius, bool open) {
    vec3_t along = vec3_sub(cap, base);
    double length = vec3_length(along);
    cone_t cone = {
        .shape = {&CONE_OPS},
        .anchor = vec3_step(base, along, 0.5),
        .axis = vec3_unit(along),
        .low = -length / 2,
        .high = length / 2,
        .anchor_radius = (fabs(base_radius) + fabs(cap_radius)) / 2,
        .slope = (fabs(cap_radius) - fabs(base_radius)) / length,
        .open = open,
    };
    anchor_at_end(&cone, base, base_radius, cone.low);
    anchor_at_end(&cone, cap, cap_radius, cone.high);
    return ARENA_CLONE(arena, &cone);
}

// ---- With uv coordinates

typedef struct {
    cone_t cone;
    vec3_t seam, quarter; // the unit vectors from the axis at which u is 0 and 1/4
} mapped_cone_t;

static vec3_t mapped_cone_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const mapped_cone_t *mapped = (const mapped_cone_t *)shape;
    const cone_t *cone = &mapped->cone;
    vec3_t offset = vec3_sub(point, cone->anchor);
    double along = (vec3_dot(offset, cone->axis) - cone->low) / (cone->high - cone->low);
    return wrap_capped(vec3(vec3_dot(offset, mapped->seam), along, vec3_dot(offset, mapped->quarter)), coords.part,
                       radius_at(cone, coords.part == BASE ? cone->low : cone->high));
}

static shape_t *mapped_cone_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    const mapped_cone_t *mapped = (const mapped_cone_t *)shape;
    double scale = transform_uniform_scale(transform);
    if (scale == 0) return NULL;
    mapped_cone_t moved = {similar_cone(mapped->cone, transform, scale),
                           vec3_unit(transform_direction(transform, mapped->seam)),
                           vec3_unit(transform_direction(transform, mapped->quarter))};
    return ARENA_CLONE(arena, &moved);
}

static const shape_ops_t MAPPED_CONE_OPS = {
    .name = "cone",
    .intersect_batch = cone_intersect,
    .contains = cone_contains,
    .normals = cone_normals,
    .extents = cone_extents,
    .moved = mapped_cone_moved,
    .uv = mapped_cone_uv,
    .parameters = cone_parameters,
};

shape_t *cone_with_uv(arena_t *arena, const shape_t *cone) {
    mapped_cone_t mapped = {*(const cone_t *)cone};
    mapped.cone.shape.ops = &MAPPED_CONE_OPS;
    mapped.seam = wrap_seam(mapped.cone.axis);
    mapped.quarter = vec3_cross(mapped.seam, mapped.cone.axis);
    return ARENA_CLONE(arena, &mapped);
}
