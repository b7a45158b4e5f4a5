// Between two neighbouring roots of its derivative a polynomial is monotonic, so it has one root there or none, and
// its signs at the ends say which. Recursion on the derivative therefore brackets every root, and none can be missed
// or found twice, as happens with the closed formulas for cubics and quartics.
#include "base/roots.h"

enum { MAX_STEPS = 100 }; // bisection alone exhausts a double in fewer

// Newton's method doubles the correct digits at each step, so after a step this small (as a share of the root's
// bracket) what error remains is rounding.
#define LAST_STEP 1e-9

// Newton's method, which falls back on bisection when it would leave the bracket.
static double refine(const double *coefficients, int degree, double low, double high, bool rising) {
    double t = 0.5 * (low + high), width = high - low;
    for (int i = 0; i < MAX_STEPS; i++) {
        double value = coefficients[degree], slope = 0;
        for (int k = degree - 1; k >= 0; k--) {
            slope = slope * t + value;
            value = value * t + coefficients[k];
        }
        if (value == 0) break;
        if ((value > 0) == rising) high = t;
        else low = t;
        double next = t - value / slope;
        if (next >= low && next <= high) {
            if (fabs(next - t) <= LAST_STEP * lesser(width, fabs(t) + LAST_STEP * width)) return next;
        } else {
            next = 0.5 * (low + high);
        }
        if (next == t) break;
        t = next;
    }
    return t;
}

static int quadratic_between(const double *coefficients, int degree, double low, double high, double *roots) {
    double both[2];
    int count = 0;
    if (degree < 1 || !roots_quadratic(degree == 2 ? coefficients[2] : 0, coefficients[1] / 2, coefficients[0], both))
        return 0;
    for (int i = 0; i < 2; i++)
        if (both[i] > low && both[i] < high) roots[count++] = both[i];
    return count;
}

int roots_between(const double *coefficients, int degree, double low, double high, double *roots) {
    if (degree <= 2) return quadratic_between(coefficients, degree, low, high, roots);

    double derivative[ROOTS_MAX_DEGREE], ends[ROOTS_MAX_DEGREE];
    for (int k = 0; k < degree; k++) derivative[k] = (k + 1) * coefficients[k + 1];
    int turns = roots_between(derivative, degree - 1, low, high, ends);
    ends[turns] = high;

    int count = 0;
    bool was_negative = roots_evaluate(coefficients, degree, low) < 0;
    for (int i = 0; i <= turns; i++) {
        bool is_negative = roots_evaluate(coefficients, degree, ends[i]) < 0;
        if (is_negative != was_negative) roots[count++] = refine(coefficients, degree, low, ends[i], was_negative);
        low = ends[i];
        was_negative = is_negative;
    }
    return count;
}
