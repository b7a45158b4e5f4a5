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

// Debevec's angular map of a light probe: +z is at the centre, and the angle from it grows evenly to -z at the rim.
static inline vec3_t wrap_angular(vec3_t p) {
    double off_axis = sqrt(p.x * p.x + p.y * p.y), out = atan2(off_axis, p.z) / (2 * PI);
    if (off_axis == 0) return vec3(0.5 + out, 0.5, fabs(p.z));
    return vec3(0.5 + out * p.x / off_axis, 0.5 + out * p.y / off_axis, vec3_length(p));
}

// The parts of a surface of revolution with flat ends.
enum { WRAP_SIDE, WRAP_BASE, WRAP_CAP };

// Such a surface about y, with `p.y` from 0 at its base to 1 at its cap. From the centre of the base, v takes a quarter
// of its range to reach the rim, half along the side, and the rest to the centre of the cap.
static inline vec3_t wrap_capped(vec3_t p, unsigned part, double end_radius) {
    double out = end_radius > 0 ? clamp01(wrap_axis_distance(p) / end_radius) : 0;
    return vec3(wrap_azimuth(p),
                part == WRAP_SIDE   ? 0.25 + clamp01(p.y) / 2
                : part == WRAP_BASE ? out / 4
                                    : 1 - out / 4,
                0);
}

// Where u is 0 around a unit axis: +x, after the shortest turn that takes +y to the axis.
static inline vec3_t wrap_seam(vec3_t axis) {
    double lean = wrap_axis_distance(axis);
    if (lean == 0) return vec3(1, 0, 0);
    double x = axis.x / lean, z = axis.z / lean;
    return vec3(1 - (1 - axis.y) * x * x, -axis.x, -(1 - axis.y) * x * z);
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
