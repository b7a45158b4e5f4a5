// Complex numbers in SIMD lanes.
#ifndef SCNRAY_BASE_SIMD_COMPLEX_H
#define SCNRAY_BASE_SIMD_COMPLEX_H

#include "base/simd/vector.h"

typedef struct {
    vreal_t re, im;
} vcomplex_t;

INLINED vcomplex_t vcomplex_of(double re, double im) { return (vcomplex_t){vsplat(re), vsplat(im)}; }
INLINED vcomplex_t vcomplex_add(vcomplex_t a, vcomplex_t b) { return (vcomplex_t){a.re + b.re, a.im + b.im}; }
INLINED vcomplex_t vcomplex_sub(vcomplex_t a, vcomplex_t b) { return (vcomplex_t){a.re - b.re, a.im - b.im}; }
INLINED vcomplex_t vcomplex_shift(vcomplex_t a, double k) { return (vcomplex_t){a.re + k, a.im}; }
INLINED vcomplex_t vcomplex_scale(vcomplex_t a, vreal_t k) { return (vcomplex_t){a.re * k, a.im * k}; }
INLINED vcomplex_t vcomplex_conjugate(vcomplex_t a) { return (vcomplex_t){a.re, -a.im}; }

// The squared absolute value.
INLINED vreal_t vcomplex_norm(vcomplex_t a) { return a.re * a.re + a.im * a.im; }

INLINED vcomplex_t vcomplex_mul(vcomplex_t a, vcomplex_t b) {
    return (vcomplex_t){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
INLINED vcomplex_t vcomplex_square(vcomplex_t a) {
    return (vcomplex_t){a.re * a.re - a.im * a.im, (a.re + a.re) * a.im};
}
INLINED vcomplex_t vcomplex_divide(vcomplex_t a, vcomplex_t b) {
    return vcomplex_scale(vcomplex_mul(a, vcomplex_conjugate(b)), 1 / vcomplex_norm(b));
}

INLINED vcomplex_t vcomplex_select(vmask_t where, vcomplex_t a, vcomplex_t b) {
    return (vcomplex_t){vselect(where, a.re, b.re), vselect(where, a.im, b.im)};
}

#endif
