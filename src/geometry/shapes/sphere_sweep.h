// The space that a sphere passes through while its centre and radius follow a spline.
#ifndef SCNRAY_GEOMETRY_SHAPES_SPHERE_SWEEP_H
#define SCNRAY_GEOMETRY_SHAPES_SPHERE_SWEEP_H

#include "geometry/shape.h"

typedef enum { SWEEP_LINEAR, SWEEP_CATMULL_ROM, SWEEP_B_SPLINE } sweep_spline_t;

typedef struct {
    vec3_t centre;
    double radius;
} sweep_sphere_t;

// How many spheres shape one segment, which is also the least that a sweep can have.
static inline int sweep_spheres_needed(sweep_spline_t spline) { return spline == SWEEP_LINEAR ? 2 : 4; }

// NULL if it reaches beyond BOUNDS_FINITE_LIMIT.
shape_t *sphere_sweep_create(arena_t *arena, sweep_spline_t spline, const sweep_sphere_t *spheres, size_t count);

#endif
