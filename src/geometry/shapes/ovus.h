// POV-Ray's ovus, an egg: a sphere at the origin and one centred on its top, joined by an arc turned about the y axis.
#ifndef SCNRAY_GEOMETRY_SHAPES_OVUS_H
#define SCNRAY_GEOMETRY_SHAPES_OVUS_H

#include "geometry/shape.h"

// Neither radius is negative. If one sphere holds the other, the result is that sphere.
shape_t *ovus_create(arena_t *arena, double bottom_radius, double top_radius);

#endif
