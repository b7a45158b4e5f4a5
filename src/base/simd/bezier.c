#include "base/simd/bezier.h"

BEZIER_DEFINE_TO_POWERS(vreal_t)

// Halley's method, which falls back on bisection when it would leave the bracket.
INLINED vreal_t root_of_degree(const vreal_t *controls, int degree, vmask_t going) {
    vreal_t powers[BEZIER_MAX_DEGREE + 1], first = controls[0], last = controls[degree], low = vsplat(0),
                                           high = vsplat(1);
    to_powers(controls, degree, powers);
    // With a zero at an end the sign changes there, unless the polynomial rises from it.
    vmask_t has_zero = (first == 0) | (last == 0), is_at_end = has_zero;
#pragma GCC unroll 6
    for (int k = 1; k < degree; k++) is_at_end &= ~(controls[k] > 0);
    vreal_t u = vselect(is_at_end, vonly(first != 0, high), vselect(has_zero, vsplat(0.5), first / (first - last)));
    going &= ~is_at_end;
    for (int step = 0; step < BEZIER_MAX_STEPS && vany(going); step++) {
        vreal_t value = powers[degree], slope = vsplat(0), half_second = vsplat(0);
#pragma GCC unroll 6
        for (int k = degree - 1; k >= 0; k--) {
            half_second = half_second * u + slope;
            slope = slope * u + value;
            value = value * u + powers[k];
        }
        vmask_t is_beyond = (value < 0) ^ (first < 0);
        low = vselect(is_beyond, low, u);
        high = vselect(is_beyond, u, high);
        vreal_t next = u - value * slope / (slope * slope - value * half_second);
        vmask_t is_within = (next >= low) & (next <= high),
                is_settled = is_within & (vabs(value) < BEZIER_LAST_STEP * vabs(slope));
        next = vselect(is_settled | (is_within & (next != u)), next,
                       0.5 * (low + high)); // it may stall at a turning point
        going &= (value != 0) & (next != u);
        u = vselect(going, next, u);
        going &= ~is_settled;
    }
    return u;
}

vreal_t vbezier_root(const vreal_t *controls, int degree, vmask_t active) {
    switch (degree) { // each gets its own unrolled copy
    case 1: return controls[0] / (controls[0] - controls[1]);
    case 2: return root_of_degree(controls, 2, active);
    case 3: return root_of_degree(controls, 3, active);
    case 4: return root_of_degree(controls, 4, active);
    default: return root_of_degree(controls, BEZIER_MAX_DEGREE, active);
    }
}
