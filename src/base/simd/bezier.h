// The polynomials of bezier.h, one in each SIMD lane.
#ifndef SCNRAY_BASE_SIMD_BEZIER_H
#define SCNRAY_BASE_SIMD_BEZIER_H

#include "base/math/bezier.h"
#include "base/simd/vector.h"

INLINED vreal_t vbezier_sign_changes(const vreal_t *controls, int degree) {
    vreal_t changes = vsplat(0);
#pragma GCC unroll 6
    for (int k = 0; k < degree; k++) changes += vonly((controls[k] < 0) ^ (controls[k + 1] < 0), vsplat(1));
    return changes;
}

// De Casteljau's algorithm. Sets the parts before and after u, and returns the value there.
INLINED vreal_t vbezier_split(const vreal_t *controls, int degree, vreal_t u, vreal_t *before, vreal_t *after) {
    vreal_t row[BEZIER_MAX_DEGREE + 1];
#pragma GCC unroll 7
    for (int k = 0; k <= degree; k++) row[k] = controls[k];
#pragma GCC unroll 7
    for (int level = 0; level <= degree; level++) {
        before[level] = row[0];
        after[degree - level] = row[degree - level];
#pragma GCC unroll 6
        for (int k = 0; k < degree - level; k++) row[k] = vlerp(row[k], row[k + 1], u);
    }
    return row[0];
}

INLINED vreal_t vbezier_at(const vreal_t *controls, int degree, vreal_t u) {
    vreal_t before[BEZIER_MAX_DEGREE + 1], after[BEZIER_MAX_DEGREE + 1];
    return vbezier_split(controls, degree, u, before, after);
}

// For the `active` lanes, a root of a polynomial that is negative at just one end. Its degree is 1 to 4, or 6.
vreal_t vbezier_root(const vreal_t *controls, int degree, vmask_t active);

#endif
