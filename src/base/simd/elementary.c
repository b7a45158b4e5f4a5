#include "base/simd/elementary.h"

#include "base/memory/memory.h"

// ln 2 and pi / 2, each in parts of which the first are so short that their multiples are exact.
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33
#define HALF_PI_HIGH 0x1.921fb544p0
#define HALF_PI_MIDDLE 0x1.0b4611a6p-34
#define HALF_PI_LOW 0x1.3198a2e037073p-69

#define LARGEST_REDUCED_ANGLE 1e6 // beyond it those multiples are not exact
#define ROOT_HALF 0.7071067811865476
#define TAN_EIGHTH_PI 0.41421356237309503

enum { EXPONENT_BIAS = 1023, FRACTION_BITS = 52 };

// The sum of terms[k] x^k, for an even count. The even and the odd terms are two chains that the processor overlaps.
INLINED vreal_t series(const double *terms, int count, vreal_t x) {
    vreal_t squared = x * x, even = vsplat(terms[count - 2]), odd = vsplat(terms[count - 1]);
#pragma GCC unroll 10
    for (int k = count - 4; k >= 0; k -= 2) {
        even = even * squared + terms[k];
        odd = odd * squared + terms[k + 1];
    }
    return even + odd * x;
}

INLINED vreal_t exponential(vreal_t x) {
    static const double TERMS[] = {1.0 / 2,       1.0 / 6,        1.0 / 24,        1.0 / 120,
                                   1.0 / 720,     1.0 / 5040,     1.0 / 40320,     1.0 / 362880,
                                   1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800};
    vreal_t shifted = x * (1 / (LN2_HIGH + LN2_LOW)) + SIMD_ROUNDER, doublings = shifted - SIMD_ROUNDER;
    vreal_t r = x - doublings * LN2_HIGH - doublings * LN2_LOW;
    vreal_t scale = (vreal_t)(((vbits_t)shifted + EXPONENT_BIAS) << FRACTION_BITS);
    vreal_t value = (1 + (r + r * r * series(TERMS, COUNT_OF(TERMS), r))) * scale;
    return vselect(x > 709.4, vsplat(INFINITY), vonly(~(x < -708), value)); // the ends of the exponent's range
}

// With x = m 2^e, log m = 2 artanh((m - 1) / (m + 1)).
INLINED vreal_t logarithm(vreal_t x) {
    static const double TERMS[] = {2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11,
                                   2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};
    vbits_t biased = ((vbits_t)x + ((vbits_t)vsplat(1) - (vbits_t)vsplat(ROOT_HALF))) >> FRACTION_BITS;
    vreal_t m = (vreal_t)((vbits_t)x - ((biased - EXPONENT_BIAS) << FRACTION_BITS));
    vreal_t e = vreal_of_bits(biased) - (double)EXPONENT_BIAS, s = (m - 1) / (m + 1);
    vreal_t value = e * LN2_HIGH + (2 * s + (s * s * s * series(TERMS, COUNT_OF(TERMS), s * s) + e * LN2_LOW));
    return vselect((x > 0) & (x < INFINITY), value, vselect(x == 0, vsplat(-INFINITY), vselect(x > 0, x, vsplat(NAN))));
}

vreal_t vexp(vreal_t x) { return exponential(x); }
vreal_t vlog(vreal_t x) { return logarithm(x); }

vreal_t vpow(vreal_t base, double exponent) {
    enum { MAX_BY_SQUARING = 1024 };
    if (!(exponent >= 0 && exponent <= MAX_BY_SQUARING && exponent == (int)exponent))
        return vselect(base == 1, base, exponential(exponent * logarithm(base)));
    vreal_t power = vsplat(1);
    for (int rest = (int)exponent; rest > 0; rest /= 2, base *= base)
        if (rest % 2) power *= base;
    return power;
}

// The same method as exponential and logarithm, in base 2 and with shorter series.
vfloat_t vfloat_rough_pow(vfloat_t base, float exponent) {
    enum { FLOAT_BIAS = 127, FLOAT_FRACTION_BITS = 23 };
    const float rounder = 0x1.8p23F, ln2 = (float)(LN2_HIGH + LN2_LOW);
    vint32_t e = ((vint32_t)vfloat_abs(base) - (vint32_t)vfloat_splat((float)ROOT_HALF)) >> FLOAT_FRACTION_BITS;
    vfloat_t m = (vfloat_t)((vuint32_t)base - ((vuint32_t)e << FLOAT_FRACTION_BITS)), s = (m - 1) / (m + 1);
    vfloat_t power = exponent * (__builtin_convertvector(e, vfloat_t) +
                                 s * (2 / ln2 + s * s * (2 / (3 * ln2) + s * s * (2 / (5 * ln2)))));
    power = vfloat_min(vfloat_max(power, vfloat_splat(1 - FLOAT_BIAS)), vfloat_splat(FLOAT_BIAS));
    vfloat_t shifted = power + rounder, r = (power - (shifted - rounder)) * ln2;
    vfloat_t scale = (vfloat_t)(((vuint32_t)shifted + FLOAT_BIAS) << FLOAT_FRACTION_BITS);
    return vfloat_select(base > 0, (1 + r * (1 + r * (0.5F + r * (1.0F / 6 + r * (1.0F / 24))))) * scale, base);
}

// The sine of x and so many more quarter turns.
INLINED vreal_t shifted_sine(vreal_t x, uint64_t more_quarters, double (*of_large_angle)(double)) {
    static const double SINE[] = {-1.0 / 6,        1.0 / 120,        -1.0 / 5040,          1.0 / 362880,
                                  -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000};
    static const double COSINE[] = {-1.0 / 2,       1.0 / 24,        -1.0 / 720,         1.0 / 40320,
                                    -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000};
    vreal_t shifted = x * (2 / PI) + SIMD_ROUNDER, quarters = shifted - SIMD_ROUNDER;
    vreal_t r = x - quarters * HALF_PI_HIGH - quarters * HALF_PI_MIDDLE - quarters * HALF_PI_LOW, squared = r * r;
    vbits_t quadrant = (vbits_t)shifted + more_quarters;
    vreal_t value = vselect((vmask_t)(0 - (quadrant & 1)), 1 + squared * series(COSINE, COUNT_OF(COSINE), squared),
                            r + r * squared * series(SINE, COUNT_OF(SINE), squared));
    value = (vreal_t)((vbits_t)value ^ (quadrant & 2) << 62);
    for (unsigned large = vmask_bits(vabs(x) > LARGEST_REDUCED_ANGLE); large != 0; large &= large - 1)
        value[__builtin_ctz(large)] = of_large_angle(x[__builtin_ctz(large)]);
    return value;
}

vreal_t vsin(vreal_t x) { return shifted_sine(x, 0, sin); }
vreal_t vcos(vreal_t x) { return shifted_sine(x, 1, cos); }

// The angle is folded into the first octant, and measured from the nearer of that octant's sides.
vreal_t vatan2(vreal_t y, vreal_t x) {
    static const double TERMS[] = {-1.0 / 3,  1.0 / 5,  -1.0 / 7,  1.0 / 9,  -1.0 / 11, 1.0 / 13,
                                   -1.0 / 15, 1.0 / 17, -1.0 / 19, 1.0 / 21, -1.0 / 23, 1.0 / 25,
                                   -1.0 / 27, 1.0 / 29, -1.0 / 31, 1.0 / 33, -1.0 / 35, 1.0 / 37};
    vmask_t is_steep = vabs(y) > vabs(x);
    vreal_t small = vselect(is_steep, vabs(x), vabs(y)), large = vselect(is_steep, vabs(y), vabs(x));
    vmask_t from_diagonal = (small > TAN_EIGHTH_PI * large) | (small == INFINITY);
    vreal_t z = vonly(small != large, (small - vonly(from_diagonal, large)) / (large + vonly(from_diagonal, small)));
    vreal_t angle = vonly(from_diagonal, vsplat(PI / 4)) + (z + z * z * z * series(TERMS, COUNT_OF(TERMS), z * z));
    angle = vselect(is_steep, PI / 2 - angle, angle);
    return vcopysign(vselect(vcopysign(vsplat(1), x) < 0, PI - angle, angle), y);
}
