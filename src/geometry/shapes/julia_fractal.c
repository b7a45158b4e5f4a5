// Ray marching with a distance estimate (Hart, Sandin and Kauffman, "Ray Tracing Deterministic 3-D Fractals", 1989),
// and over-relaxation (Keinert and others, "Enhanced Sphere Tracing", 2014).
//
// A Julia set has no equation to solve, only a test of whether a point is in it. A ray marches through the set's
// bounding sphere in steps of 1 / precision, skipping those within the estimated distance, and bisects each step over
// which the test changes.
#include "geometry/shapes/julia_fractal.h"

#define BALL_FRACTION (1 - 1e-9) // the march keeps this far within the escape radius, so that rounding cannot escape
#define CONVERGED 1e-11          // bisection ends at this length, well within RAY_COINCIDENCE

// Over-relaxed steps, as multiples of the estimate: when it is growing, when it is shrinking, and the recovery after a
// failed one.
#define RELAXATION 2.2
#define RELAXATION_APPROACHING 1.6
#define RELAXATION_RECOVERY 0.3

typedef struct {
    shape_t shape;
    julia_t julia;
    double step, reach;
} fractal_t;

// A SIMD vector of rays, each along start + s * direction, a unit vector, where t = shift + s * per_length.
typedef struct {
    const fractal_t *fractal;
    v3_t start, direction;
    vreal_t shift, per_length;
    vreal_t steps_per_unit; // of distance in four dimensions, where the slice's tilt makes a step longer
    vreal_t half_chord;     // of the bounding sphere
    vreal_t at, end;        // in s
    vreal_t behind;         // where the last step began
    vreal_t estimate;       // at `at`; negative inside
} march_t;

INLINED vreal_t estimate_at(const march_t *march, vreal_t s, vmask_t active) {
    v3_t point = v3_step(march->start, march->direction, s);
    return julia_distance_estimate(&march->fractal->julia, &point, active);
}

INLINED vreal_t t_of(const march_t *march, vreal_t s) { return march->shift + s * march->per_length; }

// Returns the rays that pass through the bounding sphere.
static vmask_t begin_march(march_t *march, const shape_t *shape, const vray_t *ray, vmask_t active) {
    const fractal_t *fractal = march->fractal = (const fractal_t *)shape;
    vreal_t length = v3_length(ray->direction);
    march->shift = vray_closest_to(ray, v3_zero());
    march->per_length = 1 / length;
    march->start = vray_at(ray, march->shift);
    march->direction = v3_scale(ray->direction, march->per_length);
    vreal_t room = square(fractal->reach * BALL_FRACTION) - v3_dot(march->start, march->start);
    march->half_chord = vsqrt(room);
    march->at = march->behind = vmax(-march->half_chord, (ray->t_min - march->shift) * length);
    march->end = vmin(march->half_chord, (ray->t_max - march->shift) * length);
    active &= (room > 0) & (march->at < march->end);
    march->steps_per_unit =
        1 / fractal->step / vsqrt(1 + vsquare(v3_dot(v3_of(fractal->julia.w_slope), march->direction)));
    march->estimate = estimate_at(march, march->at, active);
    return active;
}

// Each ray goes on until a step crosses the surface. Returns those for which one does. An estimate holds backwards too,
// so an over-relaxed step may go beyond one, and is kept if the estimate at its end covers the rest.
static vmask_t march_across(march_t *march, vmask_t going) {
    vreal_t relaxation = vsplat(RELAXATION);
    vmask_t crossed = {0};
    while (vany(going &= march->at < march->end)) {
        vreal_t clear = march->estimate * march->steps_per_unit;
        vmask_t is_relaxed = clear * relaxation >= 2;
        vreal_t steps = vselect(is_relaxed, vfloor(clear * relaxation), vsplat(1));
        vreal_t at = vmin(march->at + steps * march->fractal->step, march->end),
                estimate = estimate_at(march, at, going);
        vmask_t fails =
            is_relaxed & (relaxation > 1) & ((estimate < 0) | (clear + estimate * march->steps_per_unit + 1 < steps));
        vreal_t after_relaxed = vselect(estimate > march->estimate, vsplat(RELAXATION),
                                        vmin(relaxation + RELAXATION_RECOVERY, vsplat(RELAXATION_APPROACHING)));
        relaxation = vselect(fails, vsplat(1), vselect(is_relaxed, after_relaxed, relaxation));
        vmask_t moves = going & ~fails;
        crossed |= moves & ((estimate < 0) ^ (march->estimate < 0));
        going &= ~crossed;
        march->behind = vselect(moves, march->at, march->behind);
        march->at = vselect(moves, at, march->at);
        march->estimate = vselect(moves, estimate, march->estimate);
    }
    return crossed;
}

// The t at which the last step crossed. Lanes that are not `bisected` get the middle of that step.
static vreal_t crossing(const march_t *march, vmask_t bisected) {
    vreal_t low = march->behind, high = march->at;
    while (vany(bisected &= high - low > CONVERGED)) {
        vreal_t middle = (low + high) / 2;
        vmask_t is_before = (estimate_at(march, middle, bisected) < 0) ^ (march->estimate < 0);
        low = vselect(bisected & is_before, middle, low);
        high = vselect(bisected & ~is_before, middle, high);
    }
    return t_of(march, (low + high) / 2);
}

static vhit_t first_hit(march_t *march, vmask_t active, bool any) {
    // A ray that starts inside and ends outside must cross somewhere.
    vmask_t leaves = any ? active & (march->estimate < 0) : (vmask_t){0};
    if (vany(leaves)) leaves &= estimate_at(march, march->end, leaves) >= 0;
    march->at = vselect(leaves, march->end, march->at);
    vmask_t crossed = march_across(march, active) | leaves;
    return (vhit_t){crossing(march, any ? (vmask_t){0} : crossed), crossed, march->estimate < 0};
}

// Where the set reaches the bounding sphere it is left open, as in POV-Ray.
static lanes_t fractal_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                 traversal_t *traversal) {
    size_t first = traversal->crossings.count;
    lanes_t starts_inside = 0;
    EACH_VECTOR(i, lanes) {
        march_t march;
        vray_t ray = vray_load(rays, i);
        vmask_t active = begin_march(&march, shape, &ray, lanes_mask(lanes, i));
        if (want != WANT_ALL) {
            vhit_t hit = first_hit(&march, active, want == WANT_ANY);
            traversal_add_vector(traversal, first, rays, i, &hit);
            continue;
        }
        vmask_t inside = active & (march.estimate < 0), starts_in_ball = march.at > -march.half_chord;
        starts_inside |= lanes_where(inside & starts_in_ball, i);
        traversal_add_vector(traversal, first, rays, i,
                             &(vhit_t){t_of(&march, march.at), inside & ~starts_in_ball, inside, true});
        for (vmask_t crossed = active; vany(crossed = march_across(&march, crossed));)
            traversal_add_vector(traversal, first, rays, i,
                                 &(vhit_t){crossing(&march, crossed), crossed, march.estimate < 0});
        traversal_add_vector(traversal, first, rays, i,
                             &(vhit_t){t_of(&march, march.half_chord), active & (march.estimate < 0), ~active, true});
    }
    return starts_inside;
}

static bool fractal_contains(const shape_t *shape, vec3_t point) {
    v3_t points = v3_of(point);
    return julia_distance_estimate(&((const fractal_t *)shape)->julia, &points, vmask_of_bits(1))[0] < 0;
}

static void fractal_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *hits, lanes_t lanes,
                            vec3s_t *normals) {
    (void)hits;
    EACH_VECTOR(i, lanes)
        v3_store(normals, i,
                 julia_gradient(&((const fractal_t *)shape)->julia, v3_load(points, i), lanes_mask(lanes, i)));
}

static extents_t fractal_extents(const shape_t *shape) {
    return extents_of_solid(bounds_around(vec3_all(0), vec3_all(((const fractal_t *)shape)->reach)));
}

static const shape_ops_t FRACTAL_OPS = {
    .name = "julia_fractal",
    .intersect_batch = fractal_intersect,
    .contains = fractal_contains,
    .normals = fractal_normals,
    .extents = fractal_extents,

};

shape_t *julia_fractal_create(arena_t *arena, const julia_t *julia, double precision) {
    fractal_t fractal = {{&FRACTAL_OPS}, *julia, 1 / precision, julia_reach(julia)};
    return ARENA_CLONE(arena, &fractal);
}
