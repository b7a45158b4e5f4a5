// Cylindrical, spherical, toroidal and cubic texture coordinates, laid out as in POV-Ray. They are shared by uv
// mapping, image maps and warps. Each gives (u, v, depth).
#ifndef SCNRAY_BASE_MATH_WRAP_H
#define SCNRAY_BASE_MATH_WRAP_H

#include "base/math/vec3.h"

static inline double fraction(double v) { return v - floor(v); }

// The turn about the y axis from +x towards +z, from 0 to 1.
static inline double wrap_azimuth(vec3_t p) { return fraction(atan2(p.z, p.x) / (2 * PI)); }
static inline double wrap_axis_distance(vec3_t p) { return sqrt(p.x * p.x + p.z * p.z); }

static inline vec3_t wrap_cylinder(vec3_t p) { return vec3(wrap_azimuth(p), p.y, wrap_axis_distance(p)); }
static inline vec3_t wrap_sphere(vec3_t p) {
    return vec3(wrap_azimuth(p), 0.5 + atan2(p.y, wrap_axis_distance(p)) / PI, vec3_length(p));
}

static inline vec3_t wrap_torus(vec3_t p, double major) {
    double outward = wrap_axis_distance(p) - major;
    return vec3(wrap_azimuth(p), 0.5 + atan2(p.y, outward) / (2 * PI), sqrt(square(outward) + square(p.y)));
}

// A cube unfolded into a cross. `p` is in the unit cube, on the `high` or low face of an axis.
static inline vec3_t wrap_cube(vec3_t p, int axis, bool high) {
    if (axis == 1) return vec3((1 + p.x) / 4, high ? 1 - p.z / 3 : p.z / 3, 0);
    double around = axis == 0 ? (high ? 3 - p.z : p.z) : (high ? 1 + p.x : 4 - p.x);
    return vec3(around / 4, (1 + p.y) / 3, 0);
}

static inline int vec3_longest_axis(vec3_t p) {
    return fabs(p.x) >= fabs(p.y) && fabs(p.x) >= fabs(p.z) ? 0 : fabs(p.y) >= fabs(p.z) ? 1 : 2;
}

#endif
