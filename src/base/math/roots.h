// Real roots of polynomials.
#ifndef SCNRAY_BASE_MATH_ROOTS_H
#define SCNRAY_BASE_MATH_ROOTS_H

#include <stdbool.h>

#include "base/math/scalar.h"

enum { ROOTS_MAX_DEGREE = 35 }; // the highest order of POV-Ray's `poly`

enum { ROOTS_MAX_STEPS = 100 }; // bisection alone exhausts a double in fewer

// Newton's method doubles the correct digits at each step, so after a step this small (as a fraction of the root's
// bracket) what error remains is rounding.
#define ROOTS_LAST_STEP 1e-9

// A few times the fraction of its terms' size by which rounding may have changed a coefficient whose sign Descartes'
// rule reads.
#define ROOTS_SIGN_DOUBT 1e-14

// The roots of a t^2 + 2 half_b t + c, in order; false if the sign never changes. With a = 0 one root is infinite.
// The larger root is found first and the other from their product, which avoids subtracting nearly equal numbers.
static inline bool roots_quadratic(double a, double half_b, double c, double roots[2]) {
    double discriminant = half_b * half_b - a * c;
    if (!(discriminant > 0)) return false;
    double q = -(half_b + copysign(sqrt(discriminant), half_b));
    double first = a != 0 ? q / a : copysign(INFINITY, q), second = c / q;
    roots[0] = lesser(first, second);
    roots[1] = greater(first, second);
    return true;
}

// coefficients[k] multiplies t^k.
static inline double roots_evaluate(const double *coefficients, int degree, double t) {
    double value = coefficients[degree];
#pragma GCC unroll 4
    for (int k = degree - 1; k >= 0; k--) value = value * t + coefficients[k];
    return value;
}

// Rewrites the polynomial in t as one in u, where t = start + width * u.
static inline void roots_rebase(double *coefficients, int degree, double start, double width) {
#pragma GCC unroll 4
    for (int i = 0; i < degree; i++)
#pragma GCC unroll 4
        for (int k = degree - 1; k >= i; k--) coefficients[k] += start * coefficients[k + 1];
    double power = 1;
#pragma GCC unroll 4
    for (int k = 1; k <= degree; k++) {
        power *= width;
        coefficients[k] *= power;
    }
}

// The places in the finite range (low, high) where the polynomial changes sign, in order. Returns their number.
int roots_between(const double *coefficients, int degree, double low, double high, double *roots);

// The same, but no more than the first `wanted`, which is at least 1.
int roots_first(const double *coefficients, int degree, double low, double high, int wanted, double *roots);

#endif
