// Constructive solid geometry along one ray: from the hits on the parts, the hits on the whole.
#ifndef SCNRAY_GEOMETRY_CSG_CSG_H
#define SCNRAY_GEOMETRY_CSG_CSG_H

#include "geometry/shape.h"

// A union keeps the surfaces that lie within it and a merge drops them. A difference is the intersection of its first
// part with the others inverted.
typedef enum { CSG_UNION, CSG_MERGE, CSG_INTERSECTION } csg_operation_t;

// One part alone decides the whole by being inside for a union or merge, and by being outside for an intersection.
static inline bool csg_deciding_state(csg_operation_t operation) { return operation != CSG_INTERSECTION; }

// Replaces the traversal's hits from `first` on, which are those of all the parts in any order, by the hits on the
// whole. `deciders` is the number of parts in the deciding state where the ray starts. Returns whether it starts
// inside.
bool csg_combine(traversal_t *traversal, size_t first, const ray_t *ray, csg_operation_t operation, int deciders);

#endif
