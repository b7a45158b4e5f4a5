// Constructive solid geometry (CSG) along rays: from the hits on the parts, the hits on the whole.
#ifndef SCNRAY_GEOMETRY_CSG_CSG_H
#define SCNRAY_GEOMETRY_CSG_CSG_H

#include "geometry/shape.h"

// A union keeps the surfaces that lie within it and a merge drops them. A difference is the intersection of its first
// part with the others inverted.
typedef enum { CSG_UNION, CSG_MERGE, CSG_INTERSECTION } csg_operation_t;

// One part alone decides the whole by being inside for a union or merge, and by being outside for an intersection.
static inline bool csg_deciding_state(csg_operation_t operation) { return operation != CSG_INTERSECTION; }

// Rays are cut this many tolerances beyond where a hit could matter, so that hits which coincide stay together.
#define CSG_MARGIN 4.0

// A combination that is under way. The caller intersects each part with `rays` and `lanes`, and then adds it.
typedef struct {
    rays_t rays;
    lanes_t lanes; // that can still meet the whole

    csg_operation_t operation;
    traversal_t *traversal;
    arena_mark_t mark;
    size_t first;     // of the parts' crossings
    reals_t deciders; // the number of parts in the deciding state where each ray starts
    reals_t t_min, t_max;
} csg_t;

csg_t *csg_begin(csg_operation_t operation, const rays_t *rays, lanes_t lanes, traversal_t *traversal);

// For the other lanes, the part must be in the state that decides nothing.
void csg_add_part(csg_t *csg, lanes_t lanes, lanes_t starts_inside);

// An intersection has nothing before a ray enters any one part, nor after it has left that part for good. This cuts
// the rays down to the part whose crossings begin at `first`.
void csg_narrow(csg_t *csg, size_t first, lanes_t starts_inside);

// Replaces the parts' hits by the hits on the whole, and returns the rays that start inside it.
lanes_t csg_end(csg_t *csg);

#endif
