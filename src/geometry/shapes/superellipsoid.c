// The superellipsoid is where a gauge, the (2/n)-norm of z and of the (2/e)-norm of x and y, equals 1.
//
// With both exponents at most 2 the gauge is convex, so Newton's method from outside closes in on the surface and
// never overshoots. Otherwise the ray is cut at the coordinate planes. In each piece every |coordinate| only rises or
// only falls, so the ends bound the gauge between them, and the piece is halved while a crossing is possible.
#include "geometry/shapes/superellipsoid.h"
#include "geometry/interval.h"

#define LEAST_EXPONENT 1e-9    // stands for 0, and gives edges as sharp as a box's
#define CONVERGED 1e-13        // a gauge this near 1 is on the surface; it is well within RAY_COINCIDENCE
#define NEGLIGIBLE_LOG (-37.0) // a term below e to this power is lost when added to 1
#define BOX_REACH 1.000001     // the search starts in this box, whose faces are surely outside

enum {
    MAX_STEPS = 100,   // a grazing ray gains one bit a step
    MAX_HALVINGS = 12, // a chord shorter than this share of a piece may be missed
    MIN_HALVINGS = 4,  // after these, a piece with one end inside is taken to cross once
};

typedef struct {
    shape_t shape;
    double across, along; // the norms' powers: 2/e and 2/n
} superellipsoid_t;

// A norm of two numbers, with its derivatives by each.
typedef struct {
    double value, by_a, by_b;
} norm_t;

// Neither number is negative. Dividing by the larger one keeps great powers from overflowing.
static inline norm_t norm_of(double a, double b, double power) {
    double large = greater(a, b), ratio = lesser(a, b) / large, scale = 1, by_large = 1, by_small = 0;
    // The logarithm is at most ratio - 1, which often settles the matter without it.
    if (ratio > 0 && power * (ratio - 1) > NEGLIGIBLE_LOG) {
        double term = power == 2 ? square(ratio) : power == 1 ? ratio : exp(power * log(ratio));
        scale = power == 2 ? sqrt(1 + term) : power == 1 ? 1 + term : exp(log(1 + term) / power);
        by_large = scale / (1 + term);
        by_small = by_large * term / ratio;
    }
    return a > b ? (norm_t){large * scale, by_large, by_small} : (norm_t){large * scale, by_small, by_large};
}

// The gauge less 1: negative inside.
static inline double excess_at(const superellipsoid_t *s, vec3_t p, vec3_t *gradient) {
    norm_t ring = norm_of(fabs(p.x), fabs(p.y), s->across), whole = norm_of(ring.value, fabs(p.z), s->along);
    *gradient =
        vec3(copysign(whole.by_a * ring.by_a, p.x), copysign(whole.by_a * ring.by_b, p.y), copysign(whole.by_b, p.z));
    return whole.value - 1;
}

static double excess(const superellipsoid_t *s, vec3_t p) { return excess_at(s, p, &(vec3_t){0}); }

// The part of a ray that lies in the box: start + s * direction for s from 0 to `length`, where t = shift + s.
typedef struct {
    vec3_t start, direction;
    double shift, length;
} chord_t;

static bool chord_of(const ray_t *ray, chord_t *chord) {
    interval_t range = {ray->t_min, INFINITY, 0, 0};
    for (int i = 0; i < 3; i++)
        interval_narrow(&range,
                        interval_of_slab(ray->origin.axis[i], ray->direction.axis[i], -BOX_REACH, BOX_REACH, 0, 0));
    if (!(range.enter < range.leave && range.enter < ray->t_max)) return false;
    *chord = (chord_t){ray_at(ray, range.enter), ray->direction, range.enter, range.leave - range.enter};
    return true;
}

// ---- Convex shapes.

// Moves `*at` forwards (way 1) or backwards (-1) to the surface. It stays if it is inside. False if the chord misses.
static bool approach(const superellipsoid_t *s, const chord_t *chord, double way, double *at) {
    for (int step = 0; step < MAX_STEPS; step++) {
        vec3_t gradient;
        double over = excess_at(s, vec3_step(chord->start, chord->direction, *at), &gradient);
        if (over < (step > 0 ? CONVERGED : 0)) return true;
        double slope = vec3_dot(gradient, chord->direction);
        if (!(slope * way < 0)) return false;
        *at -= over / slope;
        if (*at < 0 || *at > chord->length) return false;
    }
    return true;
}

// An end that is not wanted, or that lies behind the ray, is left at infinity.
static bool convex_interval(const shape_t *shape, const ray_t *ray, bool wants_both, interval_t *interval) {
    const superellipsoid_t *s = (const superellipsoid_t *)shape;
    chord_t chord;
    double enter = 0;
    if (!chord_of(ray, &chord) || !approach(s, &chord, 1, &enter)) return false;
    *interval = INTERVAL_WHOLE_LINE;
    if (enter > 0) interval->enter = chord.shift + enter;
    if (enter > 0 && !wants_both) return true;
    double leave = chord.length;
    interval->leave = chord.shift + (approach(s, &chord, -1, &leave) ? greater(leave, enter) : enter);
    return true;
}

static bool convex_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    interval_t interval;
    return convex_interval(shape, ray, true, &interval) && traversal_add_interval(traversal, ray, interval);
}

static bool convex_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    interval_t interval;
    return convex_interval(shape, ray, false, &interval) && interval_first_hit(interval, ray, hit);
}

// ---- Pinched shapes.

typedef struct {
    const superellipsoid_t *shape;
    const ray_t *ray;
    traversal_t *traversal;
    chord_t chord;
} search_t;

typedef struct {
    double at, excess, slope;
    vec3_t size; // the point's coordinates without their signs
} sample_t;

static sample_t sample_at(const search_t *search, double at) {
    vec3_t p = vec3_step(search->chord.start, search->chord.direction, at), gradient;
    double over = excess_at(search->shape, p, &gradient);
    return (sample_t){at, over, vec3_dot(gradient, search->chord.direction), vec3_max(p, vec3_negate(p))};
}

// Newton's method, which halves the bracket whenever a step would leave it.
static double root_between(const search_t *search, sample_t a, sample_t b) {
    sample_t last = sample_at(search, lerp(a.at, b.at, a.excess / (a.excess - b.excess)));
    for (int step = 0; step < MAX_STEPS && fabs(last.excess) > CONVERGED; step++) {
        *((last.excess < 0) == (a.excess < 0) ? &a : &b) = last;
        if (b.at - a.at < CONVERGED * search->chord.length) break;
        double next = last.at - last.excess / last.slope;
        last = sample_at(search, next > a.at && next < b.at ? next : (a.at + b.at) / 2);
    }
    return last.at;
}

static void search_piece(const search_t *search, sample_t a, sample_t b, int halvings) {
    const superellipsoid_t *s = search->shape;
    bool inside = a.excess < 0, is_concave = s->across <= 1 && s->along <= 1;
    if (inside != (b.excess < 0)) {
        if (is_concave || halvings >= MIN_HALVINGS) {
            traversal_add(search->traversal, search->ray, search->chord.shift + root_between(search, a, b),
                          (shape_coords_t){0}, inside, !inside);
            return;
        }
    } else if (halvings == MAX_HALVINGS || (is_concave && !inside) ||
               inside == (excess(s, inside ? vec3_max(a.size, b.size) : vec3_min(a.size, b.size)) < 0)) {
        return;
    }
    sample_t middle = sample_at(search, (a.at + b.at) / 2);
    search_piece(search, a, middle, halvings + 1);
    search_piece(search, middle, b, halvings + 1);
}

static bool pinched_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    search_t search = {.shape = (const superellipsoid_t *)shape, .ray = ray, .traversal = traversal};
    if (!chord_of(ray, &search.chord)) return false;
    sample_t from = sample_at(&search, 0);
    bool starts_inside = from.excess < 0;
    while (from.at < search.chord.length) {
        double next = search.chord.length;
        for (int i = 0; i < 3; i++) {
            double plane = ray->direction.axis[i] != 0 ? -search.chord.start.axis[i] / ray->direction.axis[i] : 0;
            if (plane > from.at) next = lesser(next, plane);
        }
        sample_t to = sample_at(&search, next);
        search_piece(&search, from, to, 0);
        from = to;
    }
    return starts_inside;
}

// ---- Both.

static bool superellipsoid_contains(const shape_t *shape, vec3_t point) {
    return vec3_magnitude(point) < 1 && excess((const superellipsoid_t *)shape, point) < 0;
}

static vec3_t superellipsoid_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    vec3_t gradient;
    excess_at((const superellipsoid_t *)shape, point, &gradient);
    return gradient;
}

static extents_t superellipsoid_extents(const shape_t *shape) {
    (void)shape;
    return extents_of_solid(bounds_around(vec3_all(0), vec3_all(1)));
}

static shape_parameters_t superellipsoid_parameters(const shape_t *shape) {
    const superellipsoid_t *s = (const superellipsoid_t *)shape;
    return (shape_parameters_t){{shape_number("east_west", 2 / s->across), shape_number("north_south", 2 / s->along)}};
}

#define SHARED_OPERATIONS                                                                           \
    .name = "superellipsoid", .contains = superellipsoid_contains, .normal = superellipsoid_normal, \
    .extents = superellipsoid_extents, .parameters = superellipsoid_parameters

static const shape_ops_t CONVEX_OPS = {SHARED_OPERATIONS, .cross = convex_cross, .first_hit = convex_first_hit},
                         PINCHED_OPS = {SHARED_OPERATIONS, .cross = pinched_cross};

shape_t *superellipsoid_create(arena_t *arena, double e, double n) {
    superellipsoid_t s = {{e <= 2 && n <= 2 ? &CONVEX_OPS : &PINCHED_OPS},
                          2 / greater(e, LEAST_EXPONENT),
                          2 / greater(n, LEAST_EXPONENT)};
    return ARENA_CLONE(arena, &s);
}
