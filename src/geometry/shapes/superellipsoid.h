// The superellipsoid: a family that runs from the box through the sphere and the octahedron to a star.
#ifndef SCNRAY_GEOMETRY_SHAPES_SUPERELLIPSOID_H
#define SCNRAY_GEOMETRY_SHAPES_SUPERELLIPSOID_H

#include "geometry/shape.h"

// (|x|^(2/e) + |y|^(2/e))^(e/n) + |z|^(2/n) = 1. Neither exponent is negative.
shape_t *superellipsoid_create(arena_t *arena, double e, double n);

#endif
