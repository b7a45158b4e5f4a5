// A shape made of solids: a union, merge or intersection, with a bounding hierarchy over its parts.
#ifndef SCNRAY_GEOMETRY_GROUP_H
#define SCNRAY_GEOMETRY_GROUP_H

#include "geometry/csg.h"
#include "geometry/solid.h"

// Rays and lowering recurse through nested groups, at up to 3 KB of stack for each.
enum { GROUP_MAX_DEPTH = 1000 };

typedef struct group_index group_index_t;

typedef struct {
    shape_t shape;
    csg_operation_t operation;
    const solid_t *const *parts;
    uint32_t count;
    int depth;     // 1 if no part is a group
    double leaves; // simple shapes within, counting every copy
    extents_t extents;
    const group_index_t *index; // made by `prepare`
} group_t;

// A solid whose shape is a new group. The array of parts is kept, not copied.
solid_t group_create(arena_t *arena, csg_operation_t operation, const solid_t *const *parts, size_t count);

// Appends the hits on all parts of a prepared union, in no order, each with its part's index as its rank.
void group_gather_hits(const group_t *group, const ray_t *ray, probe_t *probe);

// NULL unless the solid's shape is a group.
static inline const group_t *group_of(const solid_t *solid) {
    return solid->is_group ? (const group_t *)solid->shape : NULL;
}

#endif
