// The torus: points at distance r from a circle of radius R. Without its square root that is the quartic
// (|p|^2 + R^2 - r^2)^2 = 4 R^2 (x^2 + z^2).
#include "base/math/wrap.h"
#include "base/simd/polynomial.h"
#include "geometry/interval.h"
#include "geometry/shapes/shapes.h"

// The search for roots starts this far outside the torus's bounds, as a factor, so that its ends are surely outside.
#define SEARCH_MARGIN 1.001

typedef struct {
    shape_t shape;
    double major, minor;
    spindle_t spindle;
} torus_t;

// When r > R the tube overlaps itself, and the quartic has a second sheet within the solid.
INLINED vmask_t is_in_overlap(const torus_t *torus, v3_t point) {
    return v3_dot(point, point) < square(torus->minor) - square(torus->major);
}

// The quartic is negative in the tube, except in the spindle.
static bool has_tube(const torus_t *torus) { return torus->spindle != SPINDLE_INTERSECTION; }
static bool has_spindle(const torus_t *torus) { return torus->spindle != SPINDLE_DIFFERENCE; }

// The quartic in s along each ray, where t = shift + s * per_length.
typedef struct {
    reals_t quartic[5], low, high, shift, per_length;
    root_batch_t roots[4];
} section_t;

// The range of s in which start + s * direction could be in the torus; empty if there is none.
// `start` is the line's closest point to the origin and `direction` a unit vector.
INLINED vinterval_t search_range(const torus_t *torus, v3_t start, v3_t direction) {
    vreal_t half_chord =
        vsqrt(vmax(square((torus->major + torus->minor) * SEARCH_MARGIN) - v3_dot(start, start), vsplat(0)));
    double height = torus->minor * SEARCH_MARGIN;
    return vinterval_intersection(vinterval_between(-half_chord, half_chord),
                                  vinterval_of_slab(start.y, direction.y, -height, height, 0, 0));
}

// Returns the rays that come near enough to need it solved.
static lanes_t take_section(const torus_t *torus, const rays_t *rays, lanes_t lanes, section_t *section) {
    lanes_t near = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        vreal_t length = v3_length(ray.direction), per_length = 1 / length, shift = vray_closest_to(&ray, v3_zero());
        v3_t p = vray_at(&ray, shift), d = v3_scale(ray.direction, per_length);
        vinterval_t range = search_range(torus, p, d);
        vreal_t low = vmax(range.enter, (ray.t_min - shift) * length),
                high = vmin(range.leave, (ray.t_max - shift) * length);
        v3_t a = v3_step(p, d, low), b = v3_step(p, d, high);
        vreal_t widest = vmax(a.x * a.x + a.z * a.z, b.x * b.x + b.z * b.z);
        near |= lanes_where((low < high) & (widest >= square(greater(torus->major - torus->minor, 0))), i);

        double four_rr = 4 * square(torus->major);
        vreal_t k = v3_dot(p, p) + square(torus->major) - square(torus->minor);
        vstore(&section->quartic[0], i, k * k - four_rr * (p.x * p.x + p.z * p.z));
        vstore(&section->quartic[1], i, -2 * four_rr * (p.x * d.x + p.z * d.z));
        vstore(&section->quartic[2], i, 2 * k - four_rr * (d.x * d.x + d.z * d.z));
        vstore(&section->quartic[3], i, vsplat(0));
        vstore(&section->quartic[4], i, vsplat(1));
        vstore(&section->low, i, low);
        vstore(&section->high, i, high);
        vstore(&section->shift, i, shift);
        vstore(&section->per_length, i, per_length);
    }
    return lanes & near;
}

static lanes_t starting_inside(const torus_t *torus, const rays_t *rays, lanes_t lanes, const section_t *section) {
    lanes_t inside = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        vreal_t at_start = polynomial_value(section->quartic, 4, i, vload(&section->low, i));
        lanes_t in_tube = lanes_where(at_start < 0, i);
        lanes_t in_spindle = ~in_tube & lanes_where(is_in_overlap(torus, vray_at(&ray, ray.t_min)), i);
        inside |= lanes_if(has_tube(torus), in_tube) | lanes_if(has_spindle(torus), in_spindle);
    }
    return lanes & inside;
}

static lanes_t torus_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                               traversal_t *traversal) {
    const torus_t *torus = (const torus_t *)shape;
    section_t section;
    if ((lanes = take_section(torus, rays, lanes, &section)) == 0) return 0;
    bool shows_tube = has_tube(torus), shows_spindle = torus->spindle != SPINDLE_MERGE;
    bool only_first = want != WANT_ALL && shows_tube && shows_spindle;
    polynomial_roots(&(root_query_t){section.quartic, 4, &section.low, &section.high, only_first}, lanes,
                     &traversal->work, section.roots);
    lanes_t starts_inside = want == WANT_ALL ? starting_inside(torus, rays, lanes, &section) : 0,
            inside = starts_inside;
    for (const root_batch_t *root = section.roots; root < section.roots + 4; root++) {
        if (root->lanes == 0) continue;
        crossing_t *crossing = traversal_push(traversal);
        lanes_t on_spindle = 0;
        EACH_VECTOR(i, root->lanes) {
            vray_t ray = vray_load(rays, i);
            vreal_t t = vload(&section.shift, i) + vload(&root->t, i) * vload(&section.per_length, i);
            vstore(&crossing->t, i, t);
            on_spindle |= lanes_where(is_in_overlap(torus, vray_at(&ray, t)), i);
        }
        crossing->lanes = root->lanes & (lanes_if(shows_tube, ~on_spindle) | lanes_if(shows_spindle, on_spindle));
        crossing->was_inside = inside;
        inside ^= crossing->lanes & ~lanes_if(torus->spindle == SPINDLE_UNION, on_spindle);
        crossing->is_inside = inside;
    }
    return starts_inside;
}

static bool torus_contains(const shape_t *shape, vec3_t point) {
    const torus_t *torus = (const torus_t *)shape;
    double from_axis = wrap_axis_distance(point);
    if (square(from_axis + torus->major) + square(point.y) < square(torus->minor)) return has_spindle(torus);
    return has_tube(torus) && square(from_axis - torus->major) + square(point.y) < square(torus->minor);
}

static void torus_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                          vec3s_t *normals) {
    (void)crossing;
    const torus_t *torus = (const torus_t *)shape;
    EACH_VECTOR(i, lanes) {
        v3_t point = v3_load(points, i);
        vreal_t to_circle = vselect(is_in_overlap(torus, point), vsplat(torus->major), vsplat(-torus->major));
        v3_t normal = v3_step(point, v3_unit(v3(point.x, vsplat(0), point.z)), to_circle);
        v3_store(normals, i, has_spindle(torus) ? normal : v3_select(to_circle > 0, v3_negate(normal), normal));
    }
}

static vec3_t torus_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    vec3_t wrapped = wrap_torus(point, ((const torus_t *)shape)->major);
    return vec3(fraction(0.5 - wrapped.x), wrapped.y, 0);
}

static extents_t torus_extents(const shape_t *shape) {
    const torus_t *torus = (const torus_t *)shape;
    double reach = has_tube(torus) ? torus->major + torus->minor : torus->minor - torus->major;
    double height = has_tube(torus) ? torus->minor : sqrt(square(torus->minor) - square(torus->major));
    return extents_of_solid(bounds_around(vec3_all(0), vec3(reach, height, reach)));
}

static shape_parameters_t torus_parameters(const shape_t *shape) {
    const torus_t *torus = (const torus_t *)shape;
    return (shape_parameters_t){
        {shape_number("major_radius", torus->major), shape_number("minor_radius", torus->minor)}};
}

static const shape_ops_t TORUS_OPS = {
    .name = "torus",
    .intersect_batch = torus_intersect,
    .contains = torus_contains,
    .normals = torus_normals,
    .extents = torus_extents,
    .uv = torus_uv,
    .parameters = torus_parameters,
};

shape_t *torus_create(arena_t *arena, double major, double minor, spindle_t spindle) {
    if (fabs(minor) <= fabs(major)) spindle = SPINDLE_UNION;
    if (major == 0 && spindle == SPINDLE_DIFFERENCE) return NULL;
    if (major == 0) return sphere_create(arena, vec3_all(0), minor); // the quartic would have only double roots
    torus_t torus = {{&TORUS_OPS}, fabs(major), fabs(minor), spindle};
    return ARENA_CLONE(arena, &torus);
}
