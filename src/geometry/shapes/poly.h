// The surface on which a polynomial in x, y and z is zero. It is negative inside.
#ifndef SCNRAY_GEOMETRY_SHAPES_POLY_H
#define SCNRAY_GEOMETRY_SHAPES_POLY_H

#include "geometry/shape.h"

// As in POV-Ray, terms are listed by falling power of x, then of y, then of z: xx, xy, xz, x, yy, yz, y, zz, z, 1.
static inline size_t poly_term_count(int order) { return (size_t)((order + 1) * (order + 2) * (order + 3) / 6); }
size_t poly_term_index(int order, int x_power, int y_power, int z_power);

// `order` is at most ROOTS_MAX_DEGREE.
shape_t *poly_create(arena_t *arena, int order, const double *terms);

#endif
