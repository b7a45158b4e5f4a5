// Surfaces of revolution about the y axis: the lathe and the sor.
#ifndef SCNRAY_GEOMETRY_SHAPES_LATHE_H
#define SCNRAY_GEOMETRY_SHAPES_LATHE_H

#include "geometry/shapes/outline.h"

// The outline's x is the distance from the axis or, if `squared`, the square of that. The axis may serve to close it.
shape_t *lathe_create(arena_t *arena, const outline_t *outline, bool squared);

#endif
