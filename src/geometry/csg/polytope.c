// Each face of a convex polytope is what the other planes leave of a large square in its own plane (Sutherland and
// Hodgman, "Reentrant Polygon Clipping", 1974).
#include "geometry/csg/polytope.h"

#define SQUARE_REACH 1e8 // a face that keeps half of this is taken to be unbounded
#define SLACK 1e-6       // above the rounding of such a square, so that a plane that is given twice keeps its face

typedef LIST(plane_equation_t) plane_list_t;
typedef LIST(vec3_t) polygon_t;

static plane_equation_t placed_plane(const solid_t *solid) {
    plane_equation_t own = solid->shape->ops->plane(solid->shape);
    vec3_t point = transform_point(solid->transform, vec3_scale(own.normal, own.distance));
    vec3_t normal = vec3_scale(vec3_unit(transform_normal(solid->transform, own.normal)), solid->inverted ? -1 : 1);
    return (plane_equation_t){normal, vec3_dot(normal, point)};
}

static polygon_t square_in(plane_equation_t plane) {
    vec3_t centre = vec3_scale(plane.normal, plane.distance), u = vec3_perpendicular(plane.normal),
           v = vec3_cross(plane.normal, u);
    polygon_t polygon = {0};
    for (int c = 0; c < 4; c++)
        LIST_PUSH(polygon, vec3_step(centre, c % 2 ? v : u, c < 2 ? SQUARE_REACH : -SQUARE_REACH));
    return polygon;
}

// Frees the polygon that it is given.
static polygon_t clipped(polygon_t polygon, plane_equation_t plane) {
    polygon_t kept = {0};
    for (size_t i = 0; i < polygon.count; i++) {
        vec3_t from = polygon.items[i], to = polygon.items[(i + 1) % polygon.count];
        double start = vec3_dot(from, plane.normal) - plane.distance - SLACK,
               end = vec3_dot(to, plane.normal) - plane.distance - SLACK;
        if (start <= 0) LIST_PUSH(kept, from);
        if ((start <= 0) != (end <= 0)) LIST_PUSH(kept, vec3_step(from, vec3_sub(to, from), start / (start - end)));
    }
    memory_free(polygon.items);
    return kept;
}

static bounds_t bounds_behind(const plane_list_t *planes) {
    bounds_t bounds = bounds_empty();
    for (size_t i = 0; i < planes->count; i++) {
        polygon_t face = square_in(planes->items[i]);
        for (size_t k = 0; k < planes->count; k++) face = clipped(face, planes->items[k]);
        for (size_t k = 0; k < face.count; k++) bounds = bounds_with_point(bounds, face.items[k]);
        memory_free(face.items);
    }
    return !bounds_is_empty(bounds) && bounds_magnitude(bounds) < SQUARE_REACH / 2 ? bounds : bounds_infinite();
}

// Holds the surface and the inside.
static bounds_t body_bounds(const solid_t *solid) {
    extents_t extents = solid_extents(solid);
    bounds_t own = bounds_union(extents.surface, extents.inside);
    const group_t *group = group_of(solid);
    if (bounds_is_finite(own) || !group || solid->inverted) return own;
    bool is_intersection = group->operation == CSG_INTERSECTION;
    bounds_t bounds = is_intersection ? bounds_infinite() : bounds_empty();
    plane_list_t planes = {0};
    for (uint32_t i = 0; i < group->count; i++) {
        const solid_t *part = group->parts[i];
        if (is_intersection && part->shape->ops->plane) LIST_PUSH(planes, placed_plane(part));
        bounds = (is_intersection ? bounds_intersection : bounds_union)(bounds, body_bounds(part));
    }
    bounds = bounds_intersection(bounds, bounds_behind(&planes));
    memory_free(planes.items);
    return bounds_intersection(own, transform_bounds(solid->transform, bounds));
}

bounds_t polytope_bounds(const solid_t *solid) {
    bounds_t surface = solid_extents(solid).surface;
    return bounds_is_finite(surface) ? surface : bounds_intersection(surface, body_bounds(solid));
}
