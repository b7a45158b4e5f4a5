// Small functions of real numbers.
#ifndef SCNRAY_BASE_MATH_SCALAR_H
#define SCNRAY_BASE_MATH_SCALAR_H

#include <math.h>
#include <stdint.h>

#define PI 3.14159265358979323846

// A double is clamped to this before it becomes a float. It is below FLT_MAX, with room for rounding outwards.
#define FLOAT_LIMIT 1e38

// For a function that is only quick once its constant arguments are folded in.
#define INLINED __attribute__((always_inline)) static inline

// Unlike fmin and fmax these compile to one instruction. If either number is NaN they give the second.
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

// NaN becomes `low`.
static inline double clamp(double v, double low, double high) { return lesser(greater(v, low), high); }
static inline double clamp01(double v) { return clamp(v, 0, 1); }

// Truncates, and is defined for every double.
static inline int to_int(double v) { return (int)clamp(v, -INT32_MAX, INT32_MAX); }

// The integer at or below v. Beyond 2^62, where doubles have no fractions left, it saturates.
static inline int64_t floor_to_int(double v) {
    v = clamp(v, -0x1p62, 0x1p62);
    int64_t truncated = (int64_t)v;
    return truncated - (v < (double)truncated);
}

static inline double square(double v) { return v * v; }
static inline double lerp(double a, double b, double t) { return a + (b - a) * t; }
static inline double to_radians(double degrees) { return degrees * (PI / 180); }
static inline double to_degrees(double radians) { return radians * (180 / PI); }

// The weights of the four evenly spaced values around a place that is `t` past the second of them.
static inline void catmull_rom_weights(double t, double weights[4]) {
    double s = 1 - t;
    weights[0] = -0.5 * t * s * s;
    weights[1] = 1 + t * t * (1.5 * t - 2.5);
    weights[2] = 1 + s * s * (1.5 * s - 2.5);
    weights[3] = -0.5 * s * t * t;
}

// Rises from 0 to 1 over [0, 1], level at both ends.
static inline double smoothstep(double v) {
    v = clamp01(v);
    return v * v * (3 - 2 * v);
}

#endif
