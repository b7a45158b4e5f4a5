// A slice through a four-dimensional Julia set.
#ifndef SCNRAY_GEOMETRY_SHAPES_JULIA_FRACTAL_H
#define SCNRAY_GEOMETRY_SHAPES_JULIA_FRACTAL_H

#include "geometry/shape.h"
#include "geometry/shapes/julia_orbit.h"

// Parts thinner than 1 / precision may be missed.
shape_t *julia_fractal_create(arena_t *arena, const julia_t *julia, double precision);

#endif
