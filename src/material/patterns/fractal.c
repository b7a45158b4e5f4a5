// A point of the complex plane is fed through a formula again and again. If its orbit escapes within the allowed
// number of steps the point is exterior, otherwise interior, and each side has its own ways of making a value from the
// orbit. The magnet formulas have a second way out: settling on their fixed point, 1.
#include "material/patterns/fractal.h"

// POV-Ray's thresholds, squared. They decide where the bands of colour lie.
static const double POWER_ESCAPE = 4, MAGNET_ESCAPE = 1e4, MAGNET_SETTLED = 1e-4;

// C's own complex type is optional, and its product pays for recovering infinities from NaN.
typedef struct {
    double re, im;
} complex_t;

typedef struct {
    complex_t last;
    double least_norm;
    int steps; // before the one that escaped
} orbit_t;

static complex_t plus(complex_t a, complex_t b) { return (complex_t){a.re + b.re, a.im + b.im}; }
static complex_t shifted(complex_t a, double k) { return (complex_t){a.re + k, a.im}; }
static complex_t scaled(complex_t a, double k) { return (complex_t){a.re * k, a.im * k}; }
static double norm(complex_t a) { return a.re * a.re + a.im * a.im; }

static complex_t times(complex_t a, complex_t b) {
    return (complex_t){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static complex_t squared_ratio(complex_t a, complex_t b) {
    complex_t ratio = scaled(times(a, (complex_t){b.re, -b.im}), 1 / norm(b));
    return times(ratio, ratio);
}

static complex_t power(complex_t z, int exponent) {
    complex_t result = z;
    for (int rest = exponent - 1; rest > 0; rest /= 2, z = times(z, z))
        if (rest % 2) result = times(result, z);
    return result;
}

// ((z^2 + c - 1) / (2z + c - 2))^2
static complex_t magnet1(complex_t z, complex_t c) {
    return squared_ratio(plus(times(z, z), shifted(c, -1)), plus(scaled(z, 2), shifted(c, -2)));
}

// ((z^3 + 3(c - 1)z + (c - 1)(c - 2)) / (3z^2 + 3(c - 2)z + (c - 1)(c - 2) + 1))^2
static complex_t magnet2(complex_t z, complex_t c) {
    complex_t c1 = shifted(c, -1), c2 = shifted(c, -2), both = times(c1, c2);
    return squared_ratio(plus(times(z, plus(times(z, z), scaled(c1, 3))), both),
                         plus(times(scaled(z, 3), plus(z, c2)), shifted(both, 1)));
}

static orbit_t follow_orbit(const fractal_t *fractal, complex_t point) {
    complex_t c = fractal->is_julia ? (complex_t){fractal->seed[0], fractal->seed[1]} : point;
    orbit_t orbit = {point, norm(point), 0};
    if (fractal->formula != FRACTAL_POWER && !fractal->is_julia) orbit = (orbit_t){{0, 0}, MAGNET_ESCAPE, 0};
    for (; orbit.steps < fractal->iterations; orbit.steps++) {
        complex_t z = orbit.last;
        if (fractal->formula == FRACTAL_POWER) z = plus(power(z, fractal->exponent), c);
        else z = fractal->formula == FRACTAL_MAGNET1 ? magnet1(z, c) : magnet2(z, c);
        orbit.last = z;
        orbit.least_norm = lesser(norm(z), orbit.least_norm);
        if (fractal->formula == FRACTAL_POWER) {
            if (norm(z) > POWER_ESCAPE) break;
        } else if (norm(z) > MAGNET_ESCAPE || norm(shifted(z, -1)) < MAGNET_SETTLED) break;
    }
    return orbit;
}

// The types that mean the same on both sides.
static double last_point_value(int type, complex_t z) {
    switch (type) {
    case 2: return z.re;
    case 3: return z.im;
    case 4: return square(z.re);
    case 5: return square(z.im);
    default: return 1;
    }
}

static double exterior_value(const fractal_t *fractal, const orbit_t *orbit) {
    double factor = fractal->exterior_factor;
    switch (fractal->exterior_type) {
    case 1: return (double)orbit->steps / fractal->iterations;
    case 6: return factor * sqrt(norm(orbit->last));
    case 7: return fmod(orbit->steps, factor) / factor;
    case 8: return fmod(orbit->steps, factor + 1) / factor;
    default: return factor * last_point_value(fractal->exterior_type, orbit->last);
    }
}

static double interior_value(const fractal_t *fractal, const orbit_t *orbit) {
    double factor = fractal->interior_factor;
    switch (fractal->interior_type) {
    case 1: return factor * sqrt(orbit->least_norm);
    // POV-Ray's manual promises the absolute value, but this is what it draws.
    case 6: return square(orbit->last.re) + factor * square(orbit->last.im);
    default: return factor * last_point_value(fractal->interior_type, orbit->last);
    }
}

double fractal_value(const fractal_t *fractal, vec3_t point) {
    orbit_t orbit = follow_orbit(fractal, (complex_t){point.x, point.y});
    double value =
        orbit.steps < fractal->iterations ? exterior_value(fractal, &orbit) : interior_value(fractal, &orbit);
    return isfinite(value) ? value : 0;
}
