// The superellipsoid (Barr, "Superquadrics and Angle-Preserving Transformations", 1981) is where a gauge function, the
// (2/n)-norm of z and of the (2/e)-norm of x and y, equals 1.
//
// With both exponents at most 2 the gauge is convex, so Newton's method from outside converges on the surface and never
// overshoots. Otherwise the ray is cut at the coordinate planes. In each piece every |coordinate| only rises or only
// falls, so the ends bound the gauge between them, and the piece is halved while a crossing is possible.
#include "geometry/shapes/superellipsoid.h"

#include "base/simd/elementary.h"
#include "geometry/interval.h"

#define MIN_EXPONENT 1e-9      // stands for 0, and gives edges as sharp as a box's
#define CONVERGED 1e-13        // a gauge this near 1 is on the surface; it is well within RAY_COINCIDENCE
#define NEGLIGIBLE_LOG (-37.0) // a term below e to this power is lost when added to 1
#define BOX_REACH 1.000001     // the search starts in this box, whose faces are surely outside

enum {
    MAX_STEPS = 100,       // a grazing ray gains one bit a step
    MAX_SUBDIVISIONS = 12, // a chord shorter than this fraction of a piece may be missed
    MIN_SUBDIVISIONS = 4,  // after these, a piece with one end inside is taken to cross once
};

typedef struct {
    shape_t shape;
    double across, along; // the norms' powers: 2/e and 2/n
} superellipsoid_t;

// A norm of two numbers, with its derivatives by each.
typedef struct {
    vreal_t value, by_a, by_b;
} norm_t;

// Neither number is negative. Dividing by the larger one keeps great powers from overflowing.
INLINED norm_t norm_of(vreal_t a, vreal_t b, double power, vmask_t active) {
    vreal_t large = vmax(a, b), ratio = vmin(a, b) / large, scale = vsplat(1), by_large = vsplat(1),
            by_small = vsplat(0);
    // The logarithm is at most ratio - 1, which often settles the matter without it.
    vmask_t counts = active & (ratio > 0) & (power * (ratio - 1) > NEGLIGIBLE_LOG);
    if (vany(counts)) {
        vreal_t term = vpow(ratio, power);
        scale = vselect(counts, power == 2 ? vsqrt(1 + term) : vpow(1 + term, 1 / power), scale);
        by_large = vselect(counts, scale / (1 + term), by_large);
        by_small = vonly(counts, by_large * term / ratio);
    }
    return (norm_t){large * scale, vselect(a > b, by_large, by_small), vselect(a > b, by_small, by_large)};
}

// The gauge less 1: negative inside.
static vreal_t excess_at(const superellipsoid_t *s, v3_t p, vmask_t active, v3_t *gradient) {
    norm_t ring = norm_of(vabs(p.x), vabs(p.y), s->across, active),
           whole = norm_of(ring.value, vabs(p.z), s->along, active);
    *gradient =
        v3(vcopysign(whole.by_a * ring.by_a, p.x), vcopysign(whole.by_a * ring.by_b, p.y), vcopysign(whole.by_b, p.z));
    return whole.value - 1;
}

static vreal_t excess(const superellipsoid_t *s, v3_t p, vmask_t active) {
    v3_t unused;
    return excess_at(s, p, active, &unused);
}

// The parts of rays that lie in the box: start + s * direction for s from 0 to `length`, where t = shift + s.
typedef struct {
    v3_t start, direction;
    vreal_t shift, length;
} chord_t;

// Returns the rays that have one.
INLINED vmask_t chord_of(const vray_t *ray, chord_t *chord) {
    const bounds_t box = bounds_around(vec3_all(0), vec3_all(BOX_REACH));
    vinterval_t range = vinterval_of_box(&box, ray);
    vreal_t enter = vmax(range.enter, ray->t_min);
    *chord = (chord_t){vray_at(ray, enter), ray->direction, enter, range.leave - enter};
    return (enter < range.leave) & (enter < ray->t_max);
}

// ---- Convex shapes.

// Moves `*at` forwards (way 1) or backwards (-1) to the surface. It stays if it is inside. Returns the chords that do
// not miss.
static vmask_t approach(const superellipsoid_t *s, const chord_t *chord, double way, vmask_t going, vreal_t *at) {
    vmask_t arrived = {0};
    for (int step = 0; step < MAX_STEPS && vany(going); step++) {
        v3_t gradient;
        vreal_t over = excess_at(s, v3_step(chord->start, chord->direction, *at), going, &gradient);
        vreal_t slope = v3_dot(gradient, chord->direction), next = *at - over / slope;
        arrived |= going & (over < (step > 0 ? CONVERGED : 0));
        going &= ~arrived & (slope * way < 0) & (next >= 0) & (next <= chord->length);
        *at = vselect(going, next, *at);
    }
    return arrived | going;
}

// An end that is not wanted, or that lies behind the ray, is left at infinity.
INLINED vinterval_t convex_interval(const shape_t *shape, const vray_t *ray, bool wants_both) {
    const superellipsoid_t *s = (const superellipsoid_t *)shape;
    chord_t chord;
    vreal_t enter = vsplat(0);
    vmask_t meets = chord_of(ray, &chord);
    meets = approach(s, &chord, 1, meets, &enter);
    vmask_t leaves = wants_both ? meets : meets & (enter == 0);
    vreal_t leave = chord.length;
    vmask_t is_thick = approach(s, &chord, -1, leaves, &leave);
    leave = vselect(leaves, chord.shift + vselect(is_thick, vmax(leave, enter), enter), vsplat(INFINITY));
    return vinterval_between(vselect(enter > 0, chord.shift + enter, vsplat(-INFINITY)),
                             vselect(meets, leave, vsplat(NAN)));
}

INLINED vinterval_t both_ends(const shape_t *shape, const vray_t *ray) { return convex_interval(shape, ray, true); }
INLINED vinterval_t nearer_end(const shape_t *shape, const vray_t *ray) { return convex_interval(shape, ray, false); }

static lanes_t convex_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                traversal_t *traversal) {
    if (want == WANT_ALL) return convex_intersect_batch(both_ends, false, shape, rays, lanes, WANT_ALL, traversal);
    convex_first_hits(nearer_end, false, shape, rays, lanes, traversal);
    return 0;
}

// ---- Non-convex shapes.

// For the vector of rays at lane `i`.
typedef struct {
    const superellipsoid_t *shape;
    const rays_t *rays;
    int i;
    traversal_t *traversal;
    size_t first; // of the crossings
    chord_t chord;
} search_t;

typedef struct {
    vreal_t at, excess, slope;
} sample_t;

INLINED v3_t point_at(const search_t *search, vreal_t at) {
    return v3_step(search->chord.start, search->chord.direction, at);
}

static sample_t sample_at(const search_t *search, vreal_t at, vmask_t active) {
    v3_t gradient;
    vreal_t over = excess_at(search->shape, point_at(search, at), active, &gradient);
    return (sample_t){at, over, v3_dot(gradient, search->chord.direction)};
}

// Newton's method, which bisects the bracket whenever a step would leave it.
static vreal_t root_between(const search_t *search, const sample_t *a, const sample_t *b, vmask_t going) {
    vreal_t low = a->at, high = b->at, at = vlerp(low, high, a->excess / (a->excess - b->excess));
    for (int step = 0; step < MAX_STEPS && vany(going); step++) {
        sample_t last = sample_at(search, at, going);
        vmask_t is_beyond = (last.excess < 0) ^ (a->excess < 0);
        low = vselect(is_beyond, low, at);
        high = vselect(is_beyond, at, high);
        going &= (vabs(last.excess) > CONVERGED) & (high - low >= CONVERGED * search->chord.length);
        vreal_t next = at - last.excess / last.slope;
        at = vselect(going, vselect((next > low) & (next < high), next, (low + high) / 2), at);
    }
    return at;
}

// Of pieces whose ends are on one side, those that may have a point on the other.
static vmask_t may_cross(const search_t *search, const sample_t *a, const sample_t *b, vmask_t active) {
    if (!vany(active)) return active;
    vmask_t inside = a->excess < 0;
    v3_t first = v3_abs(point_at(search, a->at)), last = v3_abs(point_at(search, b->at));
    v3_t extreme = v3_select(inside, v3(vmax(first.x, last.x), vmax(first.y, last.y), vmax(first.z, last.z)),
                             v3(vmin(first.x, last.x), vmin(first.y, last.y), vmin(first.z, last.z)));
    return active & (inside ^ (excess(search->shape, extreme, active) < 0));
}

static void search_piece(const search_t *search, const sample_t *a, const sample_t *b, vmask_t active,
                         int subdivisions) {
    bool is_concave = search->shape->across <= 1 && search->shape->along <= 1;
    vmask_t inside = a->excess < 0, crosses = active & (inside ^ (b->excess < 0)), halved = crosses;
    if (vany(crosses) && (is_concave || subdivisions >= MIN_SUBDIVISIONS)) {
        traversal_add_vector(search->traversal, search->first, search->rays, search->i,
                             &(vhit_t){search->chord.shift + root_between(search, a, b, crosses), crosses, ~inside});
        halved = (vmask_t){0};
    }
    if (subdivisions < MAX_SUBDIVISIONS)
        halved |= may_cross(search, a, b, active & ~crosses & (is_concave ? inside : active));
    if (!vany(halved)) return;
    sample_t middle = sample_at(search, (a->at + b->at) / 2, halved);
    search_piece(search, a, &middle, halved, subdivisions + 1);
    search_piece(search, &middle, b, halved, subdivisions + 1);
}

static lanes_t nonconvex_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                   traversal_t *traversal) {
    (void)want;
    search_t search = {.shape = (const superellipsoid_t *)shape,
                       .rays = rays,
                       .traversal = traversal,
                       .first = traversal->crossings.count};
    lanes_t starts_inside = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, search.i = i);
        vmask_t going = lanes_mask(lanes, i) & chord_of(&ray, &search.chord);
        sample_t from = sample_at(&search, vsplat(0), going);
        starts_inside |= lanes_where(going & (from.excess < 0), i);
        while (vany(going &= from.at < search.chord.length)) {
            vreal_t next = search.chord.length;
            for (int axis = 0; axis < 3; axis++) {
                vreal_t plane = -v3_axis(search.chord.start, axis) / v3_axis(ray.direction, axis);
                next = vselect(plane > from.at, vmin(plane, next), next);
            }
            sample_t to = sample_at(&search, next, going);
            search_piece(&search, &from, &to, going, 0);
            from = to;
        }
    }
    return starts_inside;
}

// ---- Both.

static bool superellipsoid_contains(const shape_t *shape, vec3_t point) {
    return vec3_magnitude(point) < 1 && excess((const superellipsoid_t *)shape, v3_of(point), vmask_of_bits(1))[0] < 0;
}

static void superellipsoid_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing,
                                   lanes_t lanes, vec3s_t *normals) {
    (void)crossing;
    EACH_VECTOR(i, lanes) {
        v3_t gradient;
        excess_at((const superellipsoid_t *)shape, v3_load(points, i), lanes_mask(lanes, i), &gradient);
        v3_store(normals, i, gradient);
    }
}

static extents_t superellipsoid_extents(const shape_t *shape) {
    (void)shape;
    return extents_of_solid(bounds_around(vec3_all(0), vec3_all(1)));
}

static shape_parameters_t superellipsoid_parameters(const shape_t *shape) {
    const superellipsoid_t *s = (const superellipsoid_t *)shape;
    return (shape_parameters_t){{shape_number("east_west", 2 / s->across), shape_number("north_south", 2 / s->along)}};
}

#define SHARED_OPERATIONS                                                                             \
    .name = "superellipsoid", .contains = superellipsoid_contains, .normals = superellipsoid_normals, \
    .extents = superellipsoid_extents, .parameters = superellipsoid_parameters

static const shape_ops_t CONVEX_OPS = {SHARED_OPERATIONS, .intersect_batch = convex_intersect},
                         NONCONVEX_OPS = {SHARED_OPERATIONS, .intersect_batch = nonconvex_intersect};

shape_t *superellipsoid_create(arena_t *arena, double e, double n) {
    superellipsoid_t s = {
        {e <= 2 && n <= 2 ? &CONVEX_OPS : &NONCONVEX_OPS}, 2 / greater(e, MIN_EXPONENT), 2 / greater(n, MIN_EXPONENT)};
    return ARENA_CLONE(arena, &s);
}
