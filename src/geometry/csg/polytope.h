// AABBs for convex polytopes: intersections of slanting planes, none of which has a box of its own.
#ifndef SCNRAY_GEOMETRY_CSG_POLYTOPE_H
#define SCNRAY_GEOMETRY_CSG_POLYTOPE_H

#include "geometry/csg/group.h"

// Holds the solid's surface. It is slower to find than the extents, and finite for more solids.
bounds_t polytope_bounds(const solid_t *solid);

#endif
