// The orbit of a point under h -> f(h) + c, in four dimensions.
#ifndef SCNRAY_GEOMETRY_SHAPES_JULIA_ORBIT_H
#define SCNRAY_GEOMETRY_SHAPES_JULIA_ORBIT_H

#include "base/simd/vector3.h"

typedef enum {
    JULIA_SQR,
    JULIA_CUBE, // the only two for quaternions
    JULIA_EXP,
    JULIA_RECIPROCAL,
    JULIA_SIN,
    JULIA_ASIN,
    JULIA_SINH,
    JULIA_ASINH,
    JULIA_COS,
    JULIA_ACOS,
    JULIA_COSH,
    JULIA_ACOSH,
    JULIA_TAN,
    JULIA_ATAN,
    JULIA_TANH,
    JULIA_ATANH,
    JULIA_LN,
    JULIA_PWR,
} julia_function_t;

// x + y i + z j + w k
typedef struct {
    double x, y, z, w;
} vec4_t;

typedef struct {
    vec4_t constant;
    bool is_hypercomplex;
    julia_function_t function;
    double power[2]; // for JULIA_PWR: real and imaginary
    int length;      // how many points of an orbit, counting the first, must stay within the radius
    double radius;
    vec3_t w_slope; // the slice: a point p of space has w = w_slope . p + w_offset
    double w_offset;
} julia_t;

// The escape radius that POV-Ray uses for this algebra and constant.
double julia_escape_radius(const julia_t *julia);

// The radius of a bounding sphere of the set. It is the escape radius if the set may reach that far.
double julia_reach(const julia_t *julia);

// These are for the `active` lanes.

// Negative if the point is inside. Otherwise a distance in four dimensions that is probably clear, which may be 0.
vreal_t julia_distance_estimate(const julia_t *julia, const v3_t *point, vmask_t active);

// The outward normal for shading a point of the surface.
v3_t julia_gradient(const julia_t *julia, v3_t point, vmask_t active);

#endif
