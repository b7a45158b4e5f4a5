// Root finding in Bernstein form. Roots are bracketed by the signs at the ends and turning points, and then found by
// Halley's method.
#include "base/math/bezier.h"

#include "base/math/roots.h"

double bezier_slope(const double *controls, int degree, double u) {
    if (degree == 1) return controls[1] - controls[0];
    double steps[4] = {0};
    for (int i = 0; i < degree; i++) steps[i] = controls[i + 1] - controls[i];
    return degree * bezier_at(steps, degree - 1, u);
}

void bezier_split(const double *controls, int degree, double u, double *before, double *after) {
    double row[BEZIER_MAX_DEGREE + 1] = {0};
    for (int i = 0; i <= degree; i++) row[i] = controls[i];
    for (int level = 0; level <= degree; level++) {
        before[level] = row[0];
        after[degree - level] = row[degree - level];
        for (int i = 0; i < degree - level; i++) row[i] += u * (row[i + 1] - row[i]);
    }
}

BEZIER_DEFINE_TO_POWERS(double)

void bezier_to_powers(const double *controls, int degree, double *powers) { to_powers(controls, degree, powers); }

INLINED double refine(const double *powers, int degree, double low, double high, double at_low, double at_high) {
    double fraction = at_low == 0 || at_high == 0 ? 0.5 : at_low / (at_low - at_high),
           u = low + (high - low) * fraction;
    for (int i = 0; i < BEZIER_MAX_STEPS; i++) {
        double value = powers[degree], slope = 0, half_second = 0;
#pragma GCC unroll 6
        for (int k = degree - 1; k >= 0; k--) {
            half_second = half_second * u + slope;
            slope = slope * u + value;
            value = value * u + powers[k];
        }
        if (value == 0) break;
        if ((value < 0) == (at_low < 0)) low = u;
        else high = u;
        double next = u - value * slope / (slope * slope - value * half_second);
        if (!(next >= low && next <= high)) next = 0.5 * (low + high);
        else if (fabs(value) < BEZIER_LAST_STEP * fabs(slope)) return next;
        else if (next == u) next = 0.5 * (low + high); // stalled at a turning point
        if (next == u) break;
        u = next;
    }
    return u;
}

INLINED double root_of_degree(const double *controls, int degree) {
    double powers[BEZIER_MAX_DEGREE + 1];
    to_powers(controls, degree, powers);
    return refine(powers, degree, 0, 1, controls[0], controls[degree]);
}

double bezier_root(const double *controls, int degree) {
    if (degree == 1) return controls[0] / (controls[0] - controls[1]);
    if (controls[0] == 0 || controls[degree] == 0) { // the sign changes at that end, unless it rises from there
        bool rises = false;
        for (int i = 1; i < degree; i++) rises |= controls[i] > 0;
        if (!rises) return controls[0] == 0 ? 0 : 1;
    }
    return degree == 2 ? root_of_degree(controls, 2) : root_of_degree(controls, 3); // each gets its own unrolled copy
}

int bezier_roots(const double *controls, int degree, double roots[3]) {
    int changes = bezier_sign_changes(controls, degree);
    if (changes == 1) roots[0] = bezier_root(controls, degree);
    if (changes <= 1) return changes;

    double powers[4] = {0}, ends[3];
    bezier_to_powers(controls, degree, powers);
    int turns = roots_between((double[]){powers[1], 2 * powers[2], 3 * powers[3]}, 2, 0, 1, ends), count = 0;
    ends[turns] = 1;
    double low = 0, at_low = controls[0];
    for (int i = 0; i <= turns; i++) {
        double at_end = i == turns ? controls[degree] : roots_evaluate(powers, degree, ends[i]);
        if ((at_low < 0) != (at_end < 0)) roots[count++] = refine(powers, degree, low, ends[i], at_low, at_end);
        low = ends[i];
        at_low = at_end;
    }
    return count;
}
