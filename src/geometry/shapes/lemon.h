// POV-Ray's lemon: two discs on the y axis, whose rims are joined by an arc turned about that axis.
#ifndef SCNRAY_GEOMETRY_SHAPES_LEMON_H
#define SCNRAY_GEOMETRY_SHAPES_LEMON_H

#include "geometry/shape.h"

// The base is at the origin. `length` is positive, and no radius is negative.
typedef struct {
    double base_radius, cap_radius, length, arc_radius;
    bool open;
} lemon_options_t;

// With this radius, the arc is part of the sphere through both rims. `arc_radius` must not be less.
double lemon_least_arc_radius(const lemon_options_t *options);

shape_t *lemon_create(arena_t *arena, const lemon_options_t *options);

#endif
