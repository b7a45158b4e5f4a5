// RGB values, and POV-Ray's five-component colours, which may let light through.
#ifndef SCNRAY_BASE_MATH_COLOUR_H
#define SCNRAY_BASE_MATH_COLOUR_H

#include <stdbool.h>

#include "base/math/scalar.h"

typedef union {
    struct {
        double r, g, b;
    };
    double channel[3];
} rgb_t;

// `filter` is the fraction of light that passes tinted by the colour, `transmit` the fraction that passes unchanged.
typedef struct {
    rgb_t rgb;
    double filter, transmit;
} colour_t;

static inline rgb_t rgb(double r, double g, double b) { return (rgb_t){{r, g, b}}; }
static inline rgb_t rgb_all(double v) { return rgb(v, v, v); }
static inline rgb_t rgb_add(rgb_t a, rgb_t b) { return rgb(a.r + b.r, a.g + b.g, a.b + b.b); }
static inline rgb_t rgb_sub(rgb_t a, rgb_t b) { return rgb(a.r - b.r, a.g - b.g, a.b - b.b); }
static inline rgb_t rgb_mul(rgb_t a, rgb_t b) { return rgb(a.r * b.r, a.g * b.g, a.b * b.b); }
static inline rgb_t rgb_scale(rgb_t a, double k) { return rgb(a.r * k, a.g * k, a.b * k); }
static inline rgb_t rgb_exp(rgb_t a) { return rgb(exp(a.r), exp(a.g), exp(a.b)); }
static inline bool rgb_is_black(rgb_t a) { return a.r == 0 && a.g == 0 && a.b == 0; }

// a + k b
static inline rgb_t rgb_step(rgb_t a, rgb_t b, double k) { return rgb_add(a, rgb_scale(b, k)); }
static inline rgb_t rgb_lerp(rgb_t a, rgb_t b, double t) { return rgb_step(a, rgb_sub(b, a), t); }

static inline rgb_t rgb_pow(rgb_t a, double exponent) {
    return rgb(pow(greater(a.r, 0), exponent), pow(greater(a.g, 0), exponent), pow(greater(a.b, 0), exponent));
}

// POV-Ray's weights.
static inline double rgb_grey(rgb_t a) { return 0.297 * a.r + 0.589 * a.g + 0.114 * a.b; }
static inline double rgb_largest(rgb_t a) { return greater(fabs(a.r), greater(fabs(a.g), fabs(a.b))); }
static inline double rgb_distance(rgb_t a, rgb_t b) { return fabs(a.r - b.r) + fabs(a.g - b.g) + fabs(a.b - b.b); }

static inline bool colour_is_opaque(colour_t c) { return c.filter == 0 && c.transmit == 0; }

// a + k b
static inline colour_t colour_step(colour_t a, colour_t b, double k) {
    return (colour_t){rgb_step(a.rgb, b.rgb, k), a.filter + k * b.filter, a.transmit + k * b.transmit};
}

static inline rgb_t colour_transmission(colour_t c) { return rgb_step(rgb_all(c.transmit), c.rgb, c.filter); }

#endif
