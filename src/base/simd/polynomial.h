// Real roots of a polynomial for each lane of a batch, by the method of roots.c.
#ifndef SCNRAY_BASE_SIMD_POLYNOMIAL_H
#define SCNRAY_BASE_SIMD_POLYNOMIAL_H

#include "base/math/roots.h"
#include "base/simd/batch.h"

// As roots_quadratic.
INLINED vmask_t vroots_quadratic(vreal_t a, vreal_t half_b, vreal_t c, vreal_t *lower, vreal_t *upper) {
    vreal_t discriminant = half_b * half_b - a * c, q = -(half_b + vcopysign(vsqrt(discriminant), half_b));
    vreal_t first = q / (a + 0), second = c / q; // the sum turns -0 into 0
    *lower = vmin(first, second);
    *upper = vmax(first, second);
    return discriminant > 0;
}

// coefficients[k] multiplies t^k.
INLINED vreal_t polynomial_value(const reals_t *coefficients, int degree, int i, vreal_t t) {
    vreal_t value = vload(&coefficients[degree], i);
#pragma GCC unroll 4
    for (int k = degree - 1; k >= 0; k--) value = value * t + vload(&coefficients[k], i);
    return value;
}

typedef struct {
    reals_t t;
    lanes_t lanes; // that have a root here
} root_batch_t;

typedef struct {
    const reals_t *coefficients;
    int degree;
    const reals_t *low, *high; // finite
    bool only_first;
} root_query_t;

// Fills `degree` batches with the places between low and high where the polynomial changes sign. A lane's roots are in
// order, but it may skip some of the batches.
void polynomial_roots(const root_query_t *query, lanes_t lanes, arena_t *work, root_batch_t *roots);

#endif
