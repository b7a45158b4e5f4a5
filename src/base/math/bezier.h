// Polynomials on 0..1 in Bernstein's form, whose coefficients are the control values of a Bezier curve.
//
// The first and last coefficients are the values at the ends, so two curves that share an end agree about it exactly.
// The polynomial changes sign no more often than its coefficients do, and subdividing it brings the two counts
// together.
#ifndef SCNRAY_BASE_MATH_BEZIER_H
#define SCNRAY_BASE_MATH_BEZIER_H

#include <stdbool.h>

#include "base/math/scalar.h"

enum {
    BEZIER_MAX_DEGREE = 6,        // a cubic, squared
    BEZIER_MAX_SUBDIVISIONS = 48, // after which the ends of a part differ by little more than rounding
    BEZIER_MAX_STEPS = 64,        // towards a root; bisection alone exhausts a double in fewer
};

// Halley's method triples the correct digits at each step, so after a step this small what remains is rounding.
#define BEZIER_LAST_STEP 1e-7

static inline int bezier_sign_changes(const double *controls, int degree) {
    int changes = 0;
    for (int i = 0; i < degree; i++) changes += (controls[i] < 0) != (controls[i + 1] < 0);
    return changes;
}

// For degrees 1 to 3.
static inline double bezier_at(const double *c, int degree, double u) {
    double v = 1 - u;
    if (degree == 1) return c[0] + u * (c[1] - c[0]);
    if (degree == 2) return v * (v * c[0] + 2 * u * c[1]) + u * u * c[2];
    return v * v * (v * c[0] + 3 * u * c[1]) + u * u * (3 * v * c[2] + u * c[3]);
}

double bezier_slope(const double *controls, int degree, double u);

// The parts before and after u, each stretched to 0..1. Either may overwrite `controls`.
void bezier_split(const double *controls, int degree, double u, double *before, double *after);

// The same polynomial as roots.h takes it.
void bezier_to_powers(const double *controls, int degree, double *powers);

// A root of a polynomial that is negative at just one end. Its degree is 1 to 3.
double bezier_root(const double *controls, int degree);

// All the changes of sign, in order, for degrees 1 to 3. Zero counts as positive. Returns their number.
int bezier_roots(const double *controls, int degree, double roots[3]);

// Defines to_powers, which is bezier_to_powers for numbers or for SIMD vectors of them.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define BEZIER_DEFINE_TO_POWERS(type)                                                                   \
    INLINED void to_powers(const type *controls, int degree, type *powers) {                            \
        _Pragma("GCC unroll 7") for (int k = 0; k <= degree; k++) powers[k] = controls[k];              \
        _Pragma("GCC unroll 6") for (int level = 1; level <= degree; level++) {                         \
            _Pragma("GCC unroll 6") for (int k = degree; k >= level; k--) powers[k] -= powers[k - 1];   \
        }                                                                                               \
        int binomial = 1;                                                                               \
        _Pragma("GCC unroll 6") for (int k = 1; k < degree; k++) {                                      \
            binomial = binomial * (degree - k + 1) / k;                                                 \
            powers[k] *= (double)binomial;                                                              \
        }                                                                                               \
    }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

#endif
