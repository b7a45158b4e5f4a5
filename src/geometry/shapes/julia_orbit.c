// Quaternions are iterated as they are. A hypercomplex number is equivalent to two complex numbers, (x - w) + (y + z) i
// and (x + w) + (y - z) i, and any function acts on each of them alone.
//
// An orbit that escapes also gives a distance estimate (Hart, Sandin and Kauffman, 1989): about r ln(r / R) / r', where
// r is its last size, r' the rate at which that changes with the starting point, and R the escape radius. This holds
// for powers only.
#include "geometry/shapes/julia_orbit.h"

#include <complex.h>
#include <float.h>

#include "base/simd/complex.h"

#define FAR_SQUARED 256.0  // an orbit this far out gives as good an estimate of distance as it ever will
#define SAFETY_FACTOR 0.5  // the fraction of that estimate that is trusted
#define REACH_MARGIN 1.001 // keeps the bounding sphere clear of a set that touches it
#define DIFFERENCE 1e-6    // the step by which a complex function's derivative is measured

typedef struct {
    vreal_t x;
    v3_t v; // y, z and w
} v4_t;

INLINED v4_t v4_of(vec4_t a) { return (v4_t){vsplat(a.x), v3_of(vec3(a.y, a.z, a.w))}; }
INLINED vreal_t v4_dot(v4_t a, v4_t b) { return a.x * b.x + v3_dot(a.v, b.v); }

double julia_escape_radius(const julia_t *julia) {
    v4_t c = v4_of(julia->constant);
    return julia->is_hypercomplex ? 4 : lesser(1 + sqrt(v4_dot(c, c)[0]), 2);
}

INLINED v4_t on_slice(const julia_t *julia, v3_t p) {
    return (v4_t){p.x, v3(p.y, p.z, v3_dot(v3_of(julia->w_slope), p) + julia->w_offset)};
}

// At most 0.06 below ln(v), for v of 1 or more: a double's bits, read as an integer, are nearly its logarithm.
INLINED vreal_t rough_log(vreal_t v) { return (vreal_of_bits((vbits_t)v >> 12) * 0x1p-40 - 1023) * log(2); }

INLINED vreal_t distance_estimate(const julia_t *julia, vreal_t size_squared, vreal_t rate_squared) {
    return vmax(SAFETY_FACTOR / 2 * vsqrt(size_squared / rate_squared) *
                    rough_log(size_squared * (1 / square(julia->radius))),
                vsplat(0));
}

// The square of the factor by which a power stretches the neighbourhood of a point of this squared size.
INLINED vreal_t derivative_squared(const julia_t *julia, vreal_t size) {
    return julia->function == JULIA_SQR ? 4 * size : 9 * size * size;
}

// ---- Quaternions. An orbit that has ended is still iterated with the others, but no longer recorded.

// A power of a quaternion has a new real part, and the old imaginary part scaled.
INLINED v4_t quaternion_next(const julia_t *julia, v4_t h) {
    vreal_t xx = h.x * h.x, vv = v3_dot(h.v, h.v);
    bool squares = julia->function == JULIA_SQR;
    v4_t c = v4_of(julia->constant);
    return (v4_t){(squares ? xx - vv : h.x * (xx - 3 * vv)) + c.x, v3_step(c.v, h.v, squares ? 2 * h.x : 3 * xx - vv)};
}

// How quaternion_next changes when h changes by d.
INLINED v4_t quaternion_derivative(const julia_t *julia, v4_t h, v4_t d) {
    vreal_t xx = h.x * h.x, vv = v3_dot(h.v, h.v), vd = v3_dot(h.v, d.v);
    bool squares = julia->function == JULIA_SQR;
    vreal_t real = squares ? 2 * (h.x * d.x - vd) : 3 * (xx - vv) * d.x - 6 * h.x * vd;
    vreal_t scale = squares ? 2 * h.x : 3 * xx - vv, growth = squares ? 2 * d.x : 6 * h.x * d.x - 2 * vd;
    return (v4_t){real, v3_step(v3_scale(d.v, scale), h.v, growth)};
}

INLINED vreal_t quaternion_estimate(const julia_t *julia, v4_t h, vmask_t going) {
    vreal_t size = v4_dot(h, h), largest = size, rate = vsplat(1); // all squared
    for (int k = 1; k < julia->length && vany(going &= size < FAR_SQUARED); k++) {
        rate = vselect(going, rate * derivative_squared(julia, size), rate);
        h = quaternion_next(julia, h);
        size = vselect(going, v4_dot(h, h), size);
        largest = vmax(size, largest);
    }
    return vselect(largest <= square(julia->radius), vsplat(-1), distance_estimate(julia, size, rate));
}

// As in POV-Ray, the orbit is followed one step further than for the surface, which shades in finer detail.
static v3_t quaternion_gradient(const julia_t *julia, v4_t h, vmask_t going) {
    vec3_t slope = julia->w_slope;
    v4_t by[3] = {v4_of((vec4_t){1, 0, 0, slope.x}), v4_of((vec4_t){0, 1, 0, slope.y}),
                  v4_of((vec4_t){0, 0, 1, slope.z})};
    v3_t gradient = v3_zero();
    for (int k = 0; vany(going); k++) {
        gradient = v3_select(going, v3(v4_dot(h, by[0]), v4_dot(h, by[1]), v4_dot(h, by[2])), gradient);
        if (k == julia->length) break;
        going &= v4_dot(h, h) < FAR_SQUARED;
        for (int axis = 0; axis < 3; axis++) by[axis] = quaternion_derivative(julia, h, by[axis]);
        h = quaternion_next(julia, h);
    }
    return gradient;
}

// ---- Hypercomplex numbers.

typedef struct {
    vcomplex_t a, b;
} pair_t;

INLINED pair_t pair_of(v4_t h) { return (pair_t){{h.x - h.v.z, h.v.x + h.v.y}, {h.x + h.v.z, h.v.x - h.v.y}}; }
INLINED vreal_t pair_squared(pair_t h) { return (vcomplex_norm(h.a) + vcomplex_norm(h.b)) / 2; }

// By the C library, a lane at a time.
static vcomplex_t apply_transcendental(const julia_t *julia, vcomplex_t z, vmask_t active) {
    static double complex (*const FUNCTIONS[])(double complex) = {
        [JULIA_EXP] = cexp,     [JULIA_SIN] = csin, [JULIA_ASIN] = casin, [JULIA_SINH] = csinh,
        [JULIA_ASINH] = casinh, [JULIA_COS] = ccos, [JULIA_ACOS] = cacos, [JULIA_COSH] = ccosh,
        [JULIA_ACOSH] = cacosh, [JULIA_TAN] = ctan, [JULIA_ATAN] = catan, [JULIA_TANH] = ctanh,
        [JULIA_ATANH] = catanh, [JULIA_LN] = clog,
    };
    for (unsigned left = vmask_bits(active); left != 0; left &= left - 1) {
        int lane = __builtin_ctz(left);
        double complex one = __builtin_complex(z.re[lane], z.im[lane]);
        if (julia->function != JULIA_PWR) one = FUNCTIONS[julia->function](one);
        else if (one != 0) one = cpow(one, __builtin_complex(julia->power[0], julia->power[1]));
        z.re[lane] = creal(one);
        z.im[lane] = cimag(one);
    }
    return z;
}

INLINED vcomplex_t apply(const julia_t *julia, vcomplex_t z, vmask_t active) {
    if (julia->function == JULIA_SQR) return vcomplex_square(z);
    if (julia->function == JULIA_CUBE) return vcomplex_mul(vcomplex_square(z), z);
    if (julia->function == JULIA_RECIPROCAL) return vcomplex_divide(vcomplex_of(1, 0), z);
    return apply_transcendental(julia, z, active);
}

INLINED pair_t pair_next(const julia_t *julia, pair_t h, pair_t c, vmask_t active) {
    return (pair_t){vcomplex_add(apply(julia, h.a, active), c.a), vcomplex_add(apply(julia, h.b, active), c.b)};
}

INLINED vreal_t hypercomplex_estimate(const julia_t *julia, pair_t h, vmask_t going) {
    pair_t c = pair_of(v4_of(julia->constant));
    bool is_power = julia->function == JULIA_SQR || julia->function == JULIA_CUBE;
    double limit = square(julia->radius), stop = is_power ? FAR_SQUARED : limit;
    vreal_t size_a = vcomplex_norm(h.a), size_b = vcomplex_norm(h.b), rate_a = vsplat(1),
            rate_b = vsplat(1); // all squared
    vreal_t largest = (size_a + size_b) / 2;
    for (int k = 1; k < julia->length && vany(going &= size_a + size_b <= 2 * stop); k++) {
        rate_a = vselect(going, rate_a * derivative_squared(julia, size_a), rate_a);
        rate_b = vselect(going, rate_b * derivative_squared(julia, size_b), rate_b);
        h = pair_next(julia, h, c, going);
        size_a = vselect(going, vcomplex_norm(h.a), size_a);
        size_b = vselect(going, vcomplex_norm(h.b), size_b);
        largest = vmax(largest, (size_a + size_b) / 2); // NaN, from a pole, is kept
    }
    vreal_t estimate =
        is_power ? distance_estimate(julia, vmax(size_a, size_b) / 2, vselect(size_a > size_b, rate_a, rate_b))
                 : vsplat(0);
    return vselect(largest <= limit, vsplat(-1), estimate);
}

static vcomplex_t derivative(const julia_t *julia, vcomplex_t z, vmask_t active) {
    vcomplex_t change = vcomplex_sub(apply(julia, vcomplex_shift(z, DIFFERENCE), active),
                                     apply(julia, vcomplex_shift(z, -DIFFERENCE), active));
    return vcomplex_scale(change, vsplat(1 / (2 * DIFFERENCE)));
}

// The surface is where the orbit's largest point reaches the radius, so that point's size gives the normal.
static v3_t hypercomplex_gradient(const julia_t *julia, pair_t h, vmask_t going) {
    pair_t c = pair_of(v4_of(julia->constant)), rate = {vcomplex_of(1, 0), vcomplex_of(1, 0)}, gradient = h;
    vreal_t largest = pair_squared(h);
    int steps = julia->length - (julia->function != JULIA_SQR); // squares go a step further, as quaternions do
    for (int k = 0; k < steps && vany(going &= largest < FAR_SQUARED); k++) {
        rate = (pair_t){vcomplex_mul(rate.a, derivative(julia, h.a, going)),
                        vcomplex_mul(rate.b, derivative(julia, h.b, going))};
        h = pair_next(julia, h, c, going);
        vmask_t is_largest = going & (pair_squared(h) > largest);
        largest = vselect(is_largest, pair_squared(h), largest);
        gradient.a = vcomplex_select(is_largest, vcomplex_mul(h.a, vcomplex_conjugate(rate.a)), gradient.a);
        gradient.b = vcomplex_select(is_largest, vcomplex_mul(h.b, vcomplex_conjugate(rate.b)), gradient.b);
    }
    // The gradient in four dimensions, projected into the slice.
    vcomplex_t sum = vcomplex_add(gradient.a, gradient.b), difference = vcomplex_sub(gradient.a, gradient.b);
    return v3_step(v3(sum.re, sum.im, difference.im), v3_of(julia->w_slope), -difference.re);
}

// ---- Both.

// If a power of h, plus a constant of the given size, is within a radius, then h is within the root of their sum.
static double reach_before(const julia_t *julia, double radius, double constant) {
    for (int i = 1; i < julia->length; i++) radius = (julia->function == JULIA_SQR ? sqrt : cbrt)(radius + constant);
    return radius;
}

double julia_reach(const julia_t *julia) {
    if (julia->function != JULIA_SQR && julia->function != JULIA_CUBE) return julia->radius;
    v4_t constant = v4_of(julia->constant);
    pair_t c = pair_of(constant);
    double each = julia->radius * sqrt(2); // the most that one of a pair can be
    double reach = julia->is_hypercomplex ? hypot(reach_before(julia, each, sqrt(vcomplex_norm(c.a)[0])),
                                                  reach_before(julia, each, sqrt(vcomplex_norm(c.b)[0]))) /
                                                sqrt(2)
                                          : reach_before(julia, julia->radius, sqrt(v4_dot(constant, constant)[0]));
    return lesser(reach * REACH_MARGIN, julia->radius);
}

vreal_t julia_distance_estimate(const julia_t *julia, const v3_t *point, vmask_t active) {
    v4_t h = on_slice(julia, *point);
    return julia->is_hypercomplex ? hypercomplex_estimate(julia, pair_of(h), active)
                                  : quaternion_estimate(julia, h, active);
}

v3_t julia_gradient(const julia_t *julia, v3_t point, vmask_t active) {
    v4_t h = on_slice(julia, point);
    v3_t gradient = julia->is_hypercomplex ? hypercomplex_gradient(julia, pair_of(h), active)
                                           : quaternion_gradient(julia, h, active);
    vreal_t size = v3_magnitude(gradient);
    return v3_select((size >= DBL_MIN) & vis_finite(v3_sum(v3_abs(gradient))), v3_scale(gradient, 1 / size), point);
}
