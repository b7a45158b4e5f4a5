// An implicit surface: the solid in which a function of x, y and z is below a threshold.
#ifndef SCNRAY_GEOMETRY_SHAPES_ISOSURFACE_H
#define SCNRAY_GEOMETRY_SHAPES_ISOSURFACE_H

#include "geometry/shapes/container.h"
#include "geometry/shapes/lipschitz_grid.h"

typedef struct {
    field_t field;
    container_t container; // not flat
    double accuracy, max_gradient;
    bool open; // the container's surface is not drawn where it cuts the solid
} isosurface_options_t;

shape_t *isosurface_create(arena_t *arena, const isosurface_options_t *plan);

#endif
