// POV-Ray's ovus, an egg: a sphere at the origin and one above it, joined by an arc turned about the y axis.
#ifndef SCNRAY_GEOMETRY_SHAPES_OVUS_H
#define SCNRAY_GEOMETRY_SHAPES_OVUS_H

#include "geometry/shape.h"

// With this radius, the arc is part of the sphere that touches both tips.
static inline double ovus_least_side_radius(double bottom_radius, double top_radius, double distance) {
    return (distance + bottom_radius) / 2 + top_radius / 2;
}

// `distance` is between the centres, and nothing is negative. If one sphere holds the other, the result is that sphere.
shape_t *ovus_create(arena_t *arena, double bottom_radius, double top_radius, double distance, double side_radius);

#endif
