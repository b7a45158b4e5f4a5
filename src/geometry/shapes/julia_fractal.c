// A Julia set has no equation to solve, only a test of whether a point is in it. A ray marches through the ball that
// holds the set in steps of 1 / precision, skipping those within the estimated clearance, and bisects each step over
// which the test changes.
#include "geometry/shapes/julia_fractal.h"

#define BALL_SHARE (1 - 1e-9) // the march keeps this far within the escape radius, so that rounding cannot escape
#define CONVERGED 1e-11       // bisection ends at this length, well within RAY_COINCIDENCE

// Leaps, as multiples of the clearance: when it is growing, when it is shrinking, and the recovery after a failed one.
#define BOLDNESS 2.2
#define BOLDNESS_APPROACHING 1.6
#define BOLDNESS_REGAINED 0.3

typedef struct {
    shape_t shape;
    julia_t julia;
    double step, reach;
} fractal_t;

// Along start + s * direction, a unit vector, where t = shift + s * per_length.
typedef struct {
    const fractal_t *fractal;
    vec3_t start, direction;
    double shift, per_length;
    double steps_per_unit; // of distance in four dimensions, where the slice's tilt makes a step longer
    double half_chord;     // of the ball
    double at, end;        // in s
    double behind;         // where the last step began
    double clearance;      // at `at`; negative inside
} march_t;

static double clearance_at(const march_t *march, double s) {
    return julia_clearance(&march->fractal->julia, vec3_step(march->start, march->direction, s));
}

static double t_of(const march_t *march, double s) { return march->shift + s * march->per_length; }

static bool begin_march(march_t *march, const shape_t *shape, const ray_t *ray) {
    const fractal_t *fractal = (const fractal_t *)shape;
    double length = vec3_length(ray->direction), shift = ray_closest_to(ray, vec3_all(0));
    *march = (march_t){.fractal = fractal,
                       .start = ray_at(ray, shift),
                       .direction = vec3_scale(ray->direction, 1 / length),
                       .shift = shift,
                       .per_length = 1 / length};
    double room = square(fractal->reach * BALL_SHARE) - vec3_dot(march->start, march->start);
    if (!(room > 0)) return false;
    march->half_chord = sqrt(room);
    march->at = greater(-march->half_chord, (ray->t_min - shift) * length);
    march->end = lesser(march->half_chord, (ray->t_max - shift) * length);
    if (!(march->at < march->end)) return false;
    march->steps_per_unit = 1 / fractal->step / sqrt(1 + square(vec3_dot(fractal->julia.w_slope, march->direction)));
    march->clearance = clearance_at(march, march->at);
    return true;
}

static bool march_to(march_t *march, double at, double clearance) {
    bool crosses = (clearance < 0) != (march->clearance < 0);
    march->behind = march->at;
    march->at = at;
    march->clearance = clearance;
    return crosses;
}

// Goes on until a step crosses the surface; false if none does. A clearance holds backwards too, so a leap may go
// beyond one, and stands if the clearance where it lands covers the rest.
static bool march_across(march_t *march) {
    double step = march->fractal->step, boldness = BOLDNESS;
    while (march->at < march->end) {
        double clear = march->clearance * march->steps_per_unit;
        if (clear * boldness < 2) {
            double at = lesser(march->at + step, march->end);
            if (march_to(march, at, clearance_at(march, at))) return true;
            continue;
        }
        double steps = (double)floor_to_int(clear * boldness), at = lesser(march->at + steps * step, march->end);
        double clearance = clearance_at(march, at);
        if (boldness > 1 && (clearance < 0 || clear + clearance * march->steps_per_unit + 1 < steps)) {
            boldness = 1;
            continue;
        }
        boldness = clearance > march->clearance ? BOLDNESS : lesser(boldness + BOLDNESS_REGAINED, BOLDNESS_APPROACHING);
        if (march_to(march, at, clearance)) return true;
    }
    return false;
}

// The t at which the last step crossed.
static double crossing(const march_t *march) {
    double low = march->behind, high = march->at;
    while (high - low > CONVERGED) {
        double middle = (low + high) / 2;
        *((clearance_at(march, middle) < 0) == (march->clearance < 0) ? &high : &low) = middle;
    }
    return t_of(march, (low + high) / 2);
}

// Where the set reaches the ball it is left open, as in POV-Ray.
static bool fractal_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const shape_coords_t opening = {.part = PART_INVISIBLE};
    march_t march;
    if (!begin_march(&march, shape, ray)) return false;
    bool begins_inside = march.clearance<0, starts_in_ball = march.at> - march.half_chord;
    if (begins_inside && !starts_in_ball) traversal_add(traversal, ray, t_of(&march, march.at), opening, false, true);
    while (march_across(&march))
        traversal_add(traversal, ray, crossing(&march), (shape_coords_t){0}, march.clearance >= 0, march.clearance < 0);
    if (march.clearance < 0) traversal_add(traversal, ray, t_of(&march, march.half_chord), opening, true, false);
    return begins_inside && starts_in_ball;
}

static bool fractal_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)traversal;
    march_t march;
    if (!begin_march(&march, shape, ray)) return false;
    // A ray that starts inside and ends outside must cross somewhere.
    if (any && march.clearance < 0 && clearance_at(&march, march.end) >= 0) {
        march.behind = march.at;
        march.at = march.end;
    } else if (!march_across(&march)) return false;
    hit->t = any ? t_of(&march, (march.behind + march.at) / 2) : crossing(&march);
    hit->coords = (shape_coords_t){0};
    return true;
}

static bool fractal_contains(const shape_t *shape, vec3_t point) {
    return julia_clearance(&((const fractal_t *)shape)->julia, point) < 0;
}

static vec3_t fractal_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    return julia_gradient(&((const fractal_t *)shape)->julia, point);
}

static extents_t fractal_extents(const shape_t *shape) {
    return extents_of_solid(bounds_around(vec3_all(0), vec3_all(((const fractal_t *)shape)->reach)));
}

static const shape_ops_t FRACTAL_OPS = {
    .name = "julia_fractal",
    .cross = fractal_cross,
    .contains = fractal_contains,
    .normal = fractal_normal,
    .extents = fractal_extents,
    .first_hit = fractal_first_hit,
};

shape_t *julia_fractal_create(arena_t *arena, const julia_t *julia, double precision) {
    fractal_t fractal = {{&FRACTAL_OPS}, *julia, 1 / precision, julia_reach(julia)};
    return ARENA_CLONE(arena, &fractal);
}
