// Root isolation by derivatives, and refinement by Newton's method with bisection. Between two neighbouring roots of
// its derivative a polynomial is monotonic, so it has one root there or none, and its signs at the ends say which.
// Recursion on the derivative therefore brackets every root, and none can be missed or found twice, as happens with the
// closed formulas for cubics and quartics. Descartes' rule of signs cuts the recursion short wherever it shows that a
// range holds no root, or just one.
#include "base/math/roots.h"

// Newton's method, which falls back on bisection when it would leave the bracket.
INLINED double refine(const double *coefficients, int degree, double low, double high, bool rising) {
    double t = 0.5 * (low + high), width = high - low;
    for (int i = 0; i < ROOTS_MAX_STEPS; i++) {
        double value = coefficients[degree], slope = 0;
#pragma GCC unroll 4
        for (int k = degree - 1; k >= 0; k--) {
            slope = slope * t + value;
            value = value * t + coefficients[k];
        }
        if (value == 0) break;
        if ((value > 0) == rising) high = t;
        else low = t;
        double next = t - value / slope;
        if (next >= low && next <= high) {
            if (fabs(next - t) <= ROOTS_LAST_STEP * lesser(width, fabs(t) + ROOTS_LAST_STEP * width)) return next;
        } else {
            next = 0.5 * (low + high);
        }
        if (next == t) break;
        t = next;
    }
    return t;
}

static int quadratic_between(const double *coefficients, int degree, double low, double high, int wanted,
                             double *roots) {
    double both[2];
    int count = 0;
    if (degree < 1 || !roots_quadratic(degree == 2 ? coefficients[2] : 0, coefficients[1] / 2, coefficients[0], both))
        return 0;
    for (int i = 0; i < 2 && count < wanted; i++)
        if (both[i] > low && both[i] < high) roots[count++] = both[i];
    return count;
}

// The substitution u = 1 / (1 + v) takes the range onto the positive numbers, where a polynomial has as many roots as
// its coefficients have changes of sign, or an even number fewer. Gives `degree` if rounding leaves a sign in doubt.
INLINED int max_roots(const double *coefficients, int degree, double low, double high) {
    double p[ROOTS_MAX_DEGREE + 1], size = 0, reach = fabs(low) + (high - low);
#pragma GCC unroll 5
    for (int k = degree; k >= 0; k--) {
        p[k] = coefficients[k];
        size = size * reach + fabs(p[k]);
    }
    roots_rebase(p, degree, low, high - low);
    double doubt = ROOTS_SIGN_DOUBT * size * (double)(UINT64_C(1) << degree);
#pragma GCC unroll 4
    for (int i = degree; i > 0; i--)
#pragma GCC unroll 4
        for (int k = 1; k <= i; k++) p[k] += p[k - 1];
    int changes = 0;
    bool is_sure = fabs(p[0]) > ROOTS_SIGN_DOUBT * size;
#pragma GCC unroll 5
    for (int k = 1; k <= degree; k++) {
        changes += (p[k] < 0) != (p[k - 1] < 0);
        is_sure &= fabs(p[k]) > doubt;
    }
    return is_sure ? changes : degree;
}

INLINED int isolate(const double *coefficients, int degree, double low, double high, int wanted, double *roots) {
    if (degree <= 2) return quadratic_between(coefficients, degree, low, high, wanted, roots);
    int most = max_roots(coefficients, degree, low, high);
    if (most == 0) return 0;

    double derivative[ROOTS_MAX_DEGREE], ends[ROOTS_MAX_DEGREE];
#pragma GCC unroll 5
    for (int k = 0; k < degree; k++) derivative[k] = (k + 1) * coefficients[k + 1];
    int turns = most == 1 ? 0 : roots_between(derivative, degree - 1, low, high, ends);
    ends[turns] = high;

    int count = 0;
    bool was_negative = roots_evaluate(coefficients, degree, low) < 0;
    for (int i = 0; i <= turns && count < wanted; i++) {
        bool is_negative = roots_evaluate(coefficients, degree, ends[i]) < 0;
        if (is_negative != was_negative) roots[count++] = refine(coefficients, degree, low, ends[i], was_negative);
        low = ends[i];
        was_negative = is_negative;
    }
    return count;
}

int roots_first(const double *coefficients, int degree, double low, double high, int wanted, double *roots) {
    // The commonest degrees get unrolled copies.
    if (degree == 3) return isolate(coefficients, 3, low, high, wanted, roots);
    if (degree == 4) return isolate(coefficients, 4, low, high, wanted, roots);
    return isolate(coefficients, degree, low, high, wanted, roots);
}

int roots_between(const double *coefficients, int degree, double low, double high, double *roots) {
    return roots_first(coefficients, degree, low, high, degree, roots);
}
