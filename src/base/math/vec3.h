// Points and directions in space.
#ifndef SCNRAY_BASE_MATH_VEC3_H
#define SCNRAY_BASE_MATH_VEC3_H

#include <stdbool.h>

#include "base/math/scalar.h"

typedef union {
    struct {
        double x, y, z;
    };
    double axis[3];
} vec3_t;

static inline vec3_t vec3(double x, double y, double z) { return (vec3_t){{x, y, z}}; }
static inline vec3_t vec3_all(double v) { return vec3(v, v, v); }
static inline vec3_t vec3_add(vec3_t a, vec3_t b) { return vec3(a.x + b.x, a.y + b.y, a.z + b.z); }
static inline vec3_t vec3_sub(vec3_t a, vec3_t b) { return vec3(a.x - b.x, a.y - b.y, a.z - b.z); }
static inline vec3_t vec3_mul(vec3_t a, vec3_t b) { return vec3(a.x * b.x, a.y * b.y, a.z * b.z); }
static inline vec3_t vec3_scale(vec3_t a, double k) { return vec3(a.x * k, a.y * k, a.z * k); }
static inline vec3_t vec3_negate(vec3_t a) { return vec3(-a.x, -a.y, -a.z); }
static inline double vec3_dot(vec3_t a, vec3_t b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline double vec3_length(vec3_t a) { return sqrt(vec3_dot(a, a)); }
static inline bool vec3_is_zero(vec3_t a) { return a.x == 0 && a.y == 0 && a.z == 0; }

// a + k b
static inline vec3_t vec3_step(vec3_t a, vec3_t b, double k) { return vec3_add(a, vec3_scale(b, k)); }

static inline vec3_t vec3_cross(vec3_t a, vec3_t b) {
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline vec3_t vec3_min(vec3_t a, vec3_t b) { return vec3(lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z)); }
static inline vec3_t vec3_max(vec3_t a, vec3_t b) {
    return vec3(greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z));
}

// The largest coordinate, whatever its sign: the measure of rounding error in a point.
static inline double vec3_magnitude(vec3_t a) { return greater(fabs(a.x), greater(fabs(a.y), fabs(a.z))); }

// Normalises. The zero vector stays zero.
static inline vec3_t vec3_unit(vec3_t a) {
    double length = vec3_length(a);
    return length > 0 ? vec3_scale(a, 1 / length) : a;
}

// `direction` after a bounce off a mirror with the unit `normal`.
static inline vec3_t vec3_reflect(vec3_t direction, vec3_t normal) {
    return vec3_step(direction, normal, -2 * vec3_dot(direction, normal));
}

// An arbitrary unit vector at right angles to `a`.
static inline vec3_t vec3_perpendicular(vec3_t a) {
    return vec3_unit(fabs(a.x) > fabs(a.z) ? vec3(-a.y, a.x, 0) : vec3(0, -a.z, a.y));
}

#endif
