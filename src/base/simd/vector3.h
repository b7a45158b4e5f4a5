// Points, directions and colours in SIMD lanes. The functions are those of vec3.h and colour.h.
#ifndef SCNRAY_BASE_SIMD_VECTOR3_H
#define SCNRAY_BASE_SIMD_VECTOR3_H

#include "base/math/colour.h"
#include "base/math/transform.h"
#include "base/simd/vector.h"

typedef struct {
    vreal_t x, y, z;
} v3_t;

typedef v3_t vrgb_t; // red, green and blue are x, y and z

INLINED v3_t v3(vreal_t x, vreal_t y, vreal_t z) { return (v3_t){x, y, z}; }
INLINED v3_t v3_all(vreal_t a) { return v3(a, a, a); }
INLINED v3_t v3_zero(void) { return v3_all(vsplat(0)); }
INLINED vrgb_t vrgb_white(void) { return v3_all(vsplat(1)); }

// The same one in every lane.
INLINED v3_t v3_of(vec3_t a) { return v3(vsplat(a.x), vsplat(a.y), vsplat(a.z)); }
INLINED vrgb_t vrgb_of(rgb_t a) { return v3(vsplat(a.r), vsplat(a.g), vsplat(a.b)); }

INLINED vec3_t v3_lane(v3_t a, int lane) { return vec3(a.x[lane], a.y[lane], a.z[lane]); }
INLINED rgb_t vrgb_lane(vrgb_t a, int lane) { return rgb(a.x[lane], a.y[lane], a.z[lane]); }
INLINED vreal_t v3_axis(v3_t a, int axis) { return axis == 0 ? a.x : axis == 1 ? a.y : a.z; }

INLINED v3_t v3_add(v3_t a, v3_t b) { return v3(a.x + b.x, a.y + b.y, a.z + b.z); }
INLINED v3_t v3_sub(v3_t a, v3_t b) { return v3(a.x - b.x, a.y - b.y, a.z - b.z); }
INLINED v3_t v3_mul(v3_t a, v3_t b) { return v3(a.x * b.x, a.y * b.y, a.z * b.z); }
INLINED v3_t v3_scale(v3_t a, vreal_t k) { return v3(a.x * k, a.y * k, a.z * k); }
INLINED v3_t v3_times(v3_t a, double k) { return v3_scale(a, vsplat(k)); }
INLINED v3_t v3_negate(v3_t a) { return v3(-a.x, -a.y, -a.z); }
INLINED v3_t v3_abs(v3_t a) { return v3(vabs(a.x), vabs(a.y), vabs(a.z)); }
INLINED v3_t v3_fraction(v3_t a) { return v3(vfraction(a.x), vfraction(a.y), vfraction(a.z)); }
INLINED vreal_t v3_sum(v3_t a) { return a.x + a.y + a.z; }
INLINED vreal_t v3_dot(v3_t a, v3_t b) { return v3_sum(v3_mul(a, b)); }
INLINED vreal_t v3_length(v3_t a) { return vsqrt(v3_dot(a, a)); }
INLINED vreal_t v3_magnitude(v3_t a) { return vmax(vabs(a.x), vmax(vabs(a.y), vabs(a.z))); }
INLINED vmask_t v3_is_zero(v3_t a) { return v3_sum(v3_abs(a)) == 0; }

// a + k b
INLINED v3_t v3_step(v3_t a, v3_t b, vreal_t k) { return v3_add(a, v3_scale(b, k)); }
INLINED v3_t v3_lerp(v3_t a, v3_t b, vreal_t t) { return v3_step(a, v3_sub(b, a), t); }

INLINED v3_t v3_cross(v3_t a, v3_t b) {
    return v3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

INLINED v3_t v3_select(vmask_t where, v3_t a, v3_t b) {
    return v3(vselect(where, a.x, b.x), vselect(where, a.y, b.y), vselect(where, a.z, b.z));
}
INLINED v3_t v3_only(vmask_t where, v3_t a) { return v3(vonly(where, a.x), vonly(where, a.y), vonly(where, a.z)); }

// The zero vector stays zero.
INLINED v3_t v3_unit(v3_t a) {
    vreal_t length = v3_length(a);
    return v3_scale(a, vselect(length > 0, 1 / length, vsplat(1)));
}

// A unit vector at right angles to a unit vector (Duff and others, "Building an Orthonormal Basis, Revisited", 2017).
INLINED v3_t v3_perpendicular(v3_t a) {
    vreal_t sign = vcopysign(vsplat(1), a.z), k = -1 / (sign + a.z);
    return v3(1 + sign * a.x * a.x * k, sign * a.x * a.y * k, -sign * a.x);
}

INLINED v3_t v3_reflect(v3_t direction, v3_t normal) {
    return v3_step(direction, normal, -2 * v3_dot(direction, normal));
}

INLINED vreal_t vrgb_grey(vrgb_t a) {
    return v3_dot(vrgb_of(rgb(rgb_grey(rgb(1, 0, 0)), rgb_grey(rgb(0, 1, 0)), rgb_grey(rgb(0, 0, 1)))), a);
}

typedef struct {
    vrgb_t rgb;
    vreal_t filter, transmit;
} vcolour_t;

INLINED vcolour_t vcolour_of(colour_t c) { return (vcolour_t){vrgb_of(c.rgb), vsplat(c.filter), vsplat(c.transmit)}; }
INLINED vrgb_t vcolour_transmission(vcolour_t c) { return v3_step(v3_all(c.transmit), c.rgb, c.filter); }

INLINED v3_t vmatrix_direction(const matrix_t *m, v3_t a) {
    return v3(v3_dot(v3_of(m->row[0]), a), v3_dot(v3_of(m->row[1]), a), v3_dot(v3_of(m->row[2]), a));
}
INLINED v3_t vmatrix_point(const matrix_t *m, v3_t p) { return v3_add(vmatrix_direction(m, p), v3_of(m->shift)); }
INLINED v3_t vmatrix_transposed(const matrix_t *m, v3_t a) {
    return v3_step(v3_step(v3_scale(v3_of(m->row[0]), a.x), v3_of(m->row[1]), a.y), v3_of(m->row[2]), a.z);
}

// As in transform.h, NULL means "no change".
INLINED v3_t vtransform_point_back(const transform_t *t, v3_t p) { return t ? vmatrix_point(&t->inverse, p) : p; }
INLINED v3_t vtransform_normal(const transform_t *t, v3_t n) { return t ? vmatrix_transposed(&t->inverse, n) : n; }
INLINED v3_t vtransform_normal_back(const transform_t *t, v3_t n) { return t ? vmatrix_transposed(&t->forward, n) : n; }

INLINED vmask_t vbounds_contains(bounds_t box, v3_t p) {
    return (p.x >= box.low.x) & (p.x <= box.high.x) & (p.y >= box.low.y) & (p.y <= box.high.y) & (p.z >= box.low.z) &
           (p.z <= box.high.z);
}

#endif
