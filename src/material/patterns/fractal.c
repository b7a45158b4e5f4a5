// A point of the complex plane is fed through a formula again and again. If its orbit escapes within the allowed
// number of steps the point is exterior, otherwise interior, and each side has its own ways of making a value from the
// orbit. The magnet formulas have a second way out: settling on their fixed point, 1.
#include "material/patterns/fractal.h"

// POV-Ray's thresholds, squared. They decide where the bands of colour lie.
static const double POWER_ESCAPE = 4, MAGNET_ESCAPE = 1e4, MAGNET_SETTLED = 1e-4;

// C's own complex type is optional, and its product pays for recovering infinities from NaN.
typedef struct {
    vreal_t re, im;
} complex_t;

typedef struct {
    complex_t last;
    vreal_t least_norm;
    vreal_t steps; // before the one that escaped
} orbit_t;

INLINED complex_t plus(complex_t a, complex_t b) { return (complex_t){a.re + b.re, a.im + b.im}; }
INLINED complex_t shifted(complex_t a, double k) { return (complex_t){a.re + k, a.im}; }
INLINED complex_t scaled(complex_t a, vreal_t k) { return (complex_t){a.re * k, a.im * k}; }
INLINED vreal_t norm(complex_t a) { return a.re * a.re + a.im * a.im; }

INLINED complex_t times(complex_t a, complex_t b) {
    return (complex_t){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINED complex_t squared_ratio(complex_t a, complex_t b) {
    complex_t ratio = scaled(times(a, (complex_t){b.re, -b.im}), 1 / norm(b));
    return times(ratio, ratio);
}

INLINED complex_t power(complex_t z, int exponent) {
    complex_t result = z;
    for (int rest = exponent - 1; rest > 0; rest /= 2, z = times(z, z))
        if (rest % 2) result = times(result, z);
    return result;
}

// ((z^2 + c - 1) / (2z + c - 2))^2
INLINED complex_t magnet1(complex_t z, complex_t c) {
    return squared_ratio(plus(times(z, z), shifted(c, -1)), plus(scaled(z, vall(2)), shifted(c, -2)));
}

// ((z^3 + 3(c - 1)z + (c - 1)(c - 2)) / (3z^2 + 3(c - 2)z + (c - 1)(c - 2) + 1))^2
INLINED complex_t magnet2(complex_t z, complex_t c) {
    complex_t c1 = shifted(c, -1), c2 = shifted(c, -2), both = times(c1, c2);
    return squared_ratio(plus(times(z, plus(times(z, z), scaled(c1, vall(3)))), both),
                         plus(times(scaled(z, vall(3)), plus(z, c2)), shifted(both, 1)));
}

// An orbit that has ended is still iterated with the others, but no longer recorded.
INLINED orbit_t follow_orbit(const fractal_t *fractal, fractal_formula_t formula, int exponent, complex_t point,
                             vmask_t going) {
    complex_t c = fractal->is_julia ? (complex_t){vall(fractal->seed[0]), vall(fractal->seed[1])} : point;
    orbit_t orbit = {point, norm(point), vall(0)};
    if (formula != FRACTAL_POWER && !fractal->is_julia)
        orbit = (orbit_t){{vall(0), vall(0)}, vall(MAGNET_ESCAPE), vall(0)};
    complex_t z = orbit.last;
    for (int step = 0; step < fractal->iterations && vany(going); step++) {
        z = formula == FRACTAL_POWER     ? plus(power(z, exponent), c)
            : formula == FRACTAL_MAGNET1 ? magnet1(z, c)
                                         : magnet2(z, c);
        orbit.last = (complex_t){vpick(going, z.re, orbit.last.re), vpick(going, z.im, orbit.last.im)};
        orbit.least_norm = vpick(going, vmin(norm(z), orbit.least_norm), orbit.least_norm);
        going &= ~(formula == FRACTAL_POWER ? norm(z) > POWER_ESCAPE
                                            : (norm(z) > MAGNET_ESCAPE) | (norm(shifted(z, -1)) < MAGNET_SETTLED));
        orbit.steps += vonly(going, vall(1));
    }
    return orbit;
}

// The types that mean the same on both sides.
static vreal_t last_point_value(int type, complex_t z) {
    switch (type) {
    case 2: return z.re;
    case 3: return z.im;
    case 4: return vsquare(z.re);
    case 5: return vsquare(z.im);
    default: return vall(1);
    }
}

static vreal_t exterior_value(const fractal_t *fractal, const orbit_t *orbit) {
    double factor = fractal->exterior_factor;
    switch (fractal->exterior_type) {
    case 1: return orbit->steps / (double)fractal->iterations;
    case 6: return factor * vsqrt(norm(orbit->last));
    case 7: return vmodulo(orbit->steps, fabs(factor)) / factor;
    case 8: return vmodulo(orbit->steps, fabs(factor + 1)) / factor;
    default: return factor * last_point_value(fractal->exterior_type, orbit->last);
    }
}

static vreal_t interior_value(const fractal_t *fractal, const orbit_t *orbit) {
    double factor = fractal->interior_factor;
    switch (fractal->interior_type) {
    case 1: return factor * vsqrt(orbit->least_norm);
    // POV-Ray's manual promises the absolute value, but this is what it draws.
    case 6: return vsquare(orbit->last.re) + factor * vsquare(orbit->last.im);
    default: return factor * last_point_value(fractal->interior_type, orbit->last);
    }
}

void fractal_values(const fractal_t *fractal, const vec3s_t *points, lanes_t lanes, reals_t *values) {
    bool is_quadratic =
        fractal->formula == FRACTAL_POWER && fractal->exponent == 2; // the usual case, with its constants folded in
    EACH_VECTOR(i, lanes) {
        complex_t point = {vload(&points->axis[0], i), vload(&points->axis[1], i)};
        orbit_t orbit = is_quadratic
                            ? follow_orbit(fractal, FRACTAL_POWER, 2, point, lanes_mask(lanes, i))
                            : follow_orbit(fractal, fractal->formula, fractal->exponent, point, lanes_mask(lanes, i));
        vreal_t value = vpick(orbit.steps < (double)fractal->iterations, exterior_value(fractal, &orbit),
                              interior_value(fractal, &orbit));
        vstore(values, i, vonly(vis_finite(value), value));
    }
}
