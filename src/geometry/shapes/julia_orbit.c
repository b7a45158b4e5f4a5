// Quaternions are iterated as they are. A hypercomplex number is two complex numbers in disguise, (x - w) + (y + z) i
// and (x + w) + (y - z) i, and any function acts on each of them alone.
//
// An orbit that escapes also tells how far away the set is: about r ln(r / R) / r', where r is its last size, r' the
// rate at which that changes with the starting point, and R the escape radius. This holds for powers only.
#include "geometry/shapes/julia_orbit.h"

#include <complex.h>
#include <string.h>

#define FAR_SQUARED 256.0  // an orbit this far out gives as good an estimate of distance as it ever will
#define CAUTION 0.5        // the share of that estimate that is trusted
#define REACH_MARGIN 1.001 // keeps the ball clear of a set that touches it
#define DIFFERENCE 1e-6    // the step by which a complex function's derivative is measured

typedef double complex complex_t;

static inline double dot4(vec4_t a, vec4_t b) { return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w; }
static inline vec4_t add4(vec4_t a, vec4_t b) { return (vec4_t){a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w}; }

double julia_escape_radius(const julia_t *julia) {
    return julia->is_hypercomplex ? 4 : lesser(1 + sqrt(dot4(julia->constant, julia->constant)), 2);
}

static inline vec4_t on_slice(const julia_t *julia, vec3_t p) {
    return (vec4_t){p.x, p.y, p.z, vec3_dot(julia->w_slope, p) + julia->w_offset};
}

// A gradient in four dimensions, as it is felt within the slice.
static vec3_t within_slice(const julia_t *julia, vec4_t g) {
    return vec3_step(vec3(g.x, g.y, g.z), julia->w_slope, g.w);
}

// At most 0.06 below ln(v), for v of 1 or more: a double's bits, read as an integer, are nearly its logarithm.
static inline double rough_log(double v) {
    int64_t bits;
    memcpy(&bits, &v, sizeof bits);
    return ((double)bits * 0x1p-52 - 1023) * log(2);
}

static inline double clearance_of(const julia_t *julia, double size_squared, double rate_squared) {
    return greater(CAUTION * sqrt(size_squared / rate_squared) * rough_log(size_squared / square(julia->radius)) / 2,
                   0);
}

// ---- Quaternions.

// A power of a quaternion has a new real part, and the old imaginary part scaled.
static inline vec4_t quaternion_next(const julia_t *julia, vec4_t h) {
    double xx = h.x * h.x, vv = h.y * h.y + h.z * h.z + h.w * h.w;
    double real = julia->function == JULIA_SQR ? xx - vv : h.x * (xx - 3 * vv),
           scale = julia->function == JULIA_SQR ? 2 * h.x : 3 * xx - vv;
    return add4((vec4_t){real, scale * h.y, scale * h.z, scale * h.w}, julia->constant);
}

// How quaternion_next changes when h changes by d.
static vec4_t quaternion_change(const julia_t *julia, vec4_t h, vec4_t d) {
    double xx = h.x * h.x, vv = h.y * h.y + h.z * h.z + h.w * h.w, vd = h.y * d.y + h.z * d.z + h.w * d.w;
    bool squares = julia->function == JULIA_SQR;
    double real = squares ? 2 * (h.x * d.x - vd) : 3 * (xx - vv) * d.x - 6 * h.x * vd;
    double scale = squares ? 2 * h.x : 3 * xx - vv, growth = squares ? 2 * d.x : 6 * h.x * d.x - 2 * vd;
    return (vec4_t){real, scale * d.y + growth * h.y, scale * d.z + growth * h.z, scale * d.w + growth * h.w};
}

static double quaternion_clearance(const julia_t *julia, vec4_t h) {
    double size = dot4(h, h), largest = size, rate = 1; // all squared
    for (int i = 1; i < julia->length && size < FAR_SQUARED; i++) {
        rate *= julia->function == JULIA_SQR ? 4 * size : 9 * size * size;
        h = quaternion_next(julia, h);
        size = dot4(h, h);
        largest = greater(size, largest);
    }
    return largest <= square(julia->radius) ? -1 : clearance_of(julia, size, rate);
}

// As in POV-Ray, the orbit is followed one step further than for the surface, which shades in finer detail.
static vec3_t quaternion_gradient(const julia_t *julia, vec4_t h) {
    vec3_t slope = julia->w_slope;
    vec4_t by[3] = {{1, 0, 0, slope.x}, {0, 1, 0, slope.y}, {0, 0, 1, slope.z}};
    for (int i = 0; i < julia->length && dot4(h, h) < FAR_SQUARED; i++) {
        for (int axis = 0; axis < 3; axis++) by[axis] = quaternion_change(julia, h, by[axis]);
        h = quaternion_next(julia, h);
    }
    return vec3(dot4(h, by[0]), dot4(h, by[1]), dot4(h, by[2]));
}

// ---- Hypercomplex numbers.

typedef struct {
    complex_t a, b;
} pair_t;

static inline pair_t pair_of(vec4_t h) {
    return (pair_t){__builtin_complex(h.x - h.w, h.y + h.z), __builtin_complex(h.x + h.w, h.y - h.z)};
}
static inline double squared(complex_t z) { return square(creal(z)) + square(cimag(z)); }
static inline double pair_squared(pair_t h) { return (squared(h.a) + squared(h.b)) / 2; }

static complex_t apply_other(const julia_t *julia, complex_t z) {
    static complex_t (*const FUNCTIONS[])(complex_t) = {
        [JULIA_EXP] = cexp,     [JULIA_SIN] = csin, [JULIA_ASIN] = casin, [JULIA_SINH] = csinh,
        [JULIA_ASINH] = casinh, [JULIA_COS] = ccos, [JULIA_ACOS] = cacos, [JULIA_COSH] = ccosh,
        [JULIA_ACOSH] = cacosh, [JULIA_TAN] = ctan, [JULIA_ATAN] = catan, [JULIA_TANH] = ctanh,
        [JULIA_ATANH] = catanh, [JULIA_LN] = clog,
    };
    if (julia->function == JULIA_CUBE) return z * z * z;
    if (julia->function == JULIA_RECIPROCAL) return conj(z) / squared(z);
    if (julia->function == JULIA_PWR) return z == 0 ? 0 : cpow(z, __builtin_complex(julia->power[0], julia->power[1]));
    return FUNCTIONS[julia->function](z);
}

static inline complex_t apply(const julia_t *julia, complex_t z) {
    if (julia->function != JULIA_SQR) return apply_other(julia, z);
    return __builtin_complex(square(creal(z)) - square(cimag(z)), 2 * creal(z) * cimag(z));
}

static inline pair_t pair_next(const julia_t *julia, pair_t h, pair_t c) {
    return (pair_t){apply(julia, h.a) + c.a, apply(julia, h.b) + c.b};
}

static double hypercomplex_clearance(const julia_t *julia, pair_t h) {
    pair_t c = pair_of(julia->constant);
    bool squares = julia->function == JULIA_SQR, is_power = squares || julia->function == JULIA_CUBE;
    double limit = square(julia->radius), stop = is_power ? FAR_SQUARED : limit;
    double size = pair_squared(h), largest = size, rate_a = 1, rate_b = 1; // all squared
    for (int i = 1; i < julia->length && size <= stop; i++) {
        rate_a *= squares ? 4 * squared(h.a) : 9 * square(squared(h.a));
        rate_b *= squares ? 4 * squared(h.b) : 9 * square(squared(h.b));
        h = pair_next(julia, h, c);
        size = pair_squared(h);
        largest = greater(largest, size); // NaN, from a pole, is kept
    }
    if (largest <= limit) return -1;
    if (!is_power) return 0;
    return squared(h.a) > squared(h.b) ? clearance_of(julia, squared(h.a) / 2, rate_a)
                                       : clearance_of(julia, squared(h.b) / 2, rate_b);
}

static complex_t derivative(const julia_t *julia, complex_t z) {
    return (apply(julia, z + DIFFERENCE) - apply(julia, z - DIFFERENCE)) / (2 * DIFFERENCE);
}

// The surface is where the orbit's largest point reaches the radius, so that point's size gives the normal.
static vec3_t hypercomplex_gradient(const julia_t *julia, pair_t h) {
    pair_t c = pair_of(julia->constant), rate = {1, 1}, gradient = h;
    double largest = pair_squared(h);
    int steps = julia->length - (julia->function != JULIA_SQR); // squares go a step further, as quaternions do
    for (int i = 0; i < steps && largest < FAR_SQUARED; i++) {
        rate = (pair_t){rate.a * derivative(julia, h.a), rate.b * derivative(julia, h.b)};
        h = pair_next(julia, h, c);
        if (!(pair_squared(h) > largest)) continue;
        largest = pair_squared(h);
        gradient = (pair_t){h.a * conj(rate.a), h.b * conj(rate.b)};
    }
    complex_t sum = gradient.a + gradient.b, difference = gradient.a - gradient.b;
    return within_slice(julia, (vec4_t){creal(sum), cimag(sum), cimag(difference), -creal(difference)});
}

// ---- Both.

// If a power of h, plus a constant of the given size, is within a radius, then h is within the root of their sum.
static double reach_before(const julia_t *julia, double radius, double constant) {
    for (int i = 1; i < julia->length; i++) radius = (julia->function == JULIA_SQR ? sqrt : cbrt)(radius + constant);
    return radius;
}

double julia_reach(const julia_t *julia) {
    if (julia->function != JULIA_SQR && julia->function != JULIA_CUBE) return julia->radius;
    pair_t c = pair_of(julia->constant);
    double each = julia->radius * sqrt(2); // the most that one of a pair can be
    double reach = julia->is_hypercomplex
                       ? hypot(reach_before(julia, each, cabs(c.a)), reach_before(julia, each, cabs(c.b))) / sqrt(2)
                       : reach_before(julia, julia->radius, sqrt(dot4(julia->constant, julia->constant)));
    return lesser(reach * REACH_MARGIN, julia->radius);
}

double julia_clearance(const julia_t *julia, vec3_t point) {
    vec4_t h = on_slice(julia, point);
    return julia->is_hypercomplex ? hypercomplex_clearance(julia, pair_of(h)) : quaternion_clearance(julia, h);
}

vec3_t julia_gradient(const julia_t *julia, vec3_t point) {
    vec4_t h = on_slice(julia, point);
    vec3_t gradient = julia->is_hypercomplex ? hypercomplex_gradient(julia, pair_of(h)) : quaternion_gradient(julia, h);
    double size = vec3_magnitude(gradient);
    return isnormal(size) && isfinite(gradient.x + gradient.y + gradient.z) ? vec3_scale(gradient, 1 / size) : point;
}
