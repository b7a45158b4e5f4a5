// A shape made of solids: a union, merge or intersection, with a BVH over its parts.
#ifndef SCNRAY_GEOMETRY_CSG_GROUP_H
#define SCNRAY_GEOMETRY_CSG_GROUP_H

#include "geometry/csg/csg.h"
#include "geometry/solid.h"

// Rays and lowering recurse through nested groups, at up to 3 KB of stack and 12 KB of working memory for each.
enum { GROUP_MAX_DEPTH = 1000 };

// Copies share their parts, so a loop can double a group for ever at no cost; but rays and lights visit every copy.
#define GROUP_MAX_LEAVES 1e10

typedef struct group_index group_index_t;
typedef struct member member_t;

typedef struct {
    shape_t shape;
    csg_operation_t operation;
    const solid_t *const *parts;
    uint32_t count;
    int depth;     // of solids within solids
    double leaves; // simple shapes within, counting every copy
    extents_t extents;
    const extents_t *nominal_extents; // once they have been asked for
    const group_index_t *index;       // made by `prepare`
} group_t;

// A solid whose shape is a new group. The array of parts is kept, not copied.
solid_t group_create(arena_t *arena, csg_operation_t operation, const solid_t *const *parts, size_t count);

// As solid_first_hits, for a prepared union. A hit's rank is its part's index.
lanes_t union_first_hits(const group_t *group, const rays_t *rays, lanes_t lanes, want_t want, traversal_t *traversal);

// The rays that hit a prepared union at all. `*cached` is tried first, and is set to the last part that was hit or NULL
// (the shadow cache of Haines and Greenberg, "The Light Buffer", 1986).
lanes_t union_blocks(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal,
                     const member_t **cached);

// True only if no ray that leaves one of the points, at its scale, can hit a prepared union on its way to any point of
// the box.
bool union_misses_shaft(const group_t *group, const vec3s_t *points, const reals_t *scales, lanes_t lanes,
                        bounds_t box);

// Pushes the hits on all parts of a prepared union, each with its part's index as its rank.
void group_gather_hits(const group_t *group, const rays_t *rays, lanes_t lanes, traversal_t *traversal);

// Calls `visit` for each part of a prepared union or merge that contains the point, in the order they were written.
void group_visit_containing(const group_t *group, vec3_t point, void (*visit)(void *context, const solid_t *part),
                            void *context);

// NULL unless the solid's shape is a group.
static inline const group_t *group_of(const solid_t *solid) {
    return solid->is_group ? (const group_t *)solid->shape : NULL;
}

static inline int solid_depth(const solid_t *solid) {
    int own = solid->is_group ? group_of(solid)->depth : 0;
    return own > solid->limit_depth ? own : solid->limit_depth;
}

#endif
