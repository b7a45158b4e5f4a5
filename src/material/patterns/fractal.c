// The escape-time algorithm. A formula is iterated from a point of the complex plane. If its orbit escapes within the
// allowed number of steps the point is exterior, otherwise interior, and each side has its own ways of making a value
// from the orbit. The magnet formulas have a second way out: settling on their fixed point, 1.
#include "material/patterns/fractal.h"

#include "base/simd/complex.h"

// POV-Ray's thresholds, squared. They decide where the bands of colour lie.
static const double POWER_ESCAPE = 4, MAGNET_ESCAPE = 1e4, MAGNET_SETTLED = 1e-4;

enum { STEPS_AT_ONCE = 4 }; // each vector takes so many in turn, so that the processor overlaps the vectors' work

typedef struct {
    vcomplex_t last;
    vreal_t min_norm;
    vreal_t steps; // before the one that escaped
} orbit_t;

INLINED vcomplex_t power(vcomplex_t z, int exponent) {
    if (exponent == 2) return vcomplex_square(z);
    vcomplex_t result = z;
    for (int rest = exponent - 1; rest > 0; rest /= 2, z = vcomplex_square(z))
        if (rest % 2) result = vcomplex_mul(result, z);
    return result;
}

// ((z^2 + c - 1) / (2z + c - 2))^2
INLINED vcomplex_t magnet1(vcomplex_t z, vcomplex_t c) {
    return vcomplex_square(vcomplex_divide(vcomplex_add(vcomplex_square(z), vcomplex_shift(c, -1)),
                                           vcomplex_add(vcomplex_add(z, z), vcomplex_shift(c, -2))));
}

// ((z^3 + 3(c - 1)z + (c - 1)(c - 2)) / (3z^2 + 3(c - 2)z + (c - 1)(c - 2) + 1))^2
INLINED vcomplex_t magnet2(vcomplex_t z, vcomplex_t c) {
    vcomplex_t c1 = vcomplex_shift(c, -1), c2 = vcomplex_shift(c, -2), both = vcomplex_mul(c1, c2);
    vcomplex_t above =
        vcomplex_add(vcomplex_mul(z, vcomplex_add(vcomplex_square(z), vcomplex_scale(c1, vsplat(3)))), both);
    vcomplex_t below =
        vcomplex_add(vcomplex_mul(vcomplex_scale(z, vsplat(3)), vcomplex_add(z, c2)), vcomplex_shift(both, 1));
    return vcomplex_square(vcomplex_divide(above, below));
}

// An orbit that has ended is still iterated with the others, but no longer recorded. Returns those that go on.
INLINED vmask_t take_steps(orbit_t *kept, fractal_formula_t formula, int exponent, vcomplex_t c, int count,
                           vmask_t going) {
    orbit_t orbit = *kept;
    vcomplex_t z = orbit.last;
    for (int step = 0; step < count; step++) {
        z = formula == FRACTAL_POWER     ? vcomplex_add(power(z, exponent), c)
            : formula == FRACTAL_MAGNET1 ? magnet1(z, c)
                                         : magnet2(z, c);
        vreal_t norm = vcomplex_norm(z);
        orbit.last = vcomplex_select(going, z, orbit.last);
        orbit.min_norm = vselect(going, vmin(norm, orbit.min_norm), orbit.min_norm);
        going &= ~(formula == FRACTAL_POWER
                       ? norm > POWER_ESCAPE
                       : (norm > MAGNET_ESCAPE) | (vcomplex_norm(vcomplex_shift(z, -1)) < MAGNET_SETTLED));
        orbit.steps += vonly(going, vsplat(1));
    }
    *kept = orbit;
    return going;
}

INLINED vcomplex_t point_at(const vec3s_t *points, int i) {
    return (vcomplex_t){vload(&points->axis[0], i), vload(&points->axis[1], i)};
}

// There is an orbit for each vector.
INLINED void follow_orbits(const fractal_t *fractal, fractal_formula_t formula, int exponent, const vec3s_t *points,
                           lanes_t lanes, orbit_t *orbits) {
    for (int left = fractal->iterations; left > 0 && lanes != 0; left -= STEPS_AT_ONCE) {
        lanes_t going = 0;
        EACH_VECTOR(i, lanes) {
            vcomplex_t c = fractal->is_julia ? vcomplex_of(fractal->seed[0], fractal->seed[1]) : point_at(points, i);
            going |= lanes_where(take_steps(&orbits[i / SIMD_WIDTH], formula, exponent, c,
                                            left < STEPS_AT_ONCE ? left : STEPS_AT_ONCE, lanes_mask(lanes, i)),
                                 i);
        }
        lanes = going;
    }
}

// The types that mean the same on both sides.
static vreal_t last_point_value(int type, vcomplex_t z) {
    switch (type) {
    case 2: return z.re;
    case 3: return z.im;
    case 4: return vsquare(z.re);
    case 5: return vsquare(z.im);
    default: return vsplat(1);
    }
}

static vreal_t exterior_value(const fractal_t *fractal, const orbit_t *orbit) {
    double factor = fractal->exterior_factor;
    switch (fractal->exterior_type) {
    case 1: return orbit->steps / (double)fractal->iterations;
    case 6: return factor * vsqrt(vcomplex_norm(orbit->last));
    case 7: return vmodulo(orbit->steps, fabs(factor)) / factor;
    case 8: return vmodulo(orbit->steps, fabs(factor + 1)) / factor;
    default: return factor * last_point_value(fractal->exterior_type, orbit->last);
    }
}

static vreal_t interior_value(const fractal_t *fractal, const orbit_t *orbit) {
    double factor = fractal->interior_factor;
    switch (fractal->interior_type) {
    case 1: return factor * vsqrt(orbit->min_norm);
    // POV-Ray's manual promises the absolute value, but this is what it draws.
    case 6: return vsquare(orbit->last.re) + factor * vsquare(orbit->last.im);
    default: return factor * last_point_value(fractal->interior_type, orbit->last);
    }
}

void fractal_values(const fractal_t *fractal, const vec3s_t *points, lanes_t lanes, reals_t *values) {
    orbit_t orbits[BATCH_SIZE / SIMD_WIDTH];
    bool starts_at_zero = fractal->formula != FRACTAL_POWER && !fractal->is_julia;
    EACH_VECTOR(i, lanes)
        orbits[i / SIMD_WIDTH] = starts_at_zero
                                     ? (orbit_t){vcomplex_of(0, 0), vsplat(MAGNET_ESCAPE), vsplat(0)}
                                     : (orbit_t){point_at(points, i), vcomplex_norm(point_at(points, i)), vsplat(0)};
    // Each call has its formula folded in.
    if (fractal->formula == FRACTAL_MAGNET1) follow_orbits(fractal, FRACTAL_MAGNET1, 0, points, lanes, orbits);
    else if (fractal->formula == FRACTAL_MAGNET2) follow_orbits(fractal, FRACTAL_MAGNET2, 0, points, lanes, orbits);
    else if (fractal->exponent == 2) follow_orbits(fractal, FRACTAL_POWER, 2, points, lanes, orbits);
    else follow_orbits(fractal, FRACTAL_POWER, fractal->exponent, points, lanes, orbits);
    EACH_VECTOR(i, lanes) {
        const orbit_t *orbit = &orbits[i / SIMD_WIDTH];
        vreal_t value = vselect(orbit->steps < (double)fractal->iterations, exterior_value(fractal, orbit),
                                interior_value(fractal, orbit));
        vstore(values, i, vonly(vis_finite(value), value));
    }
}
