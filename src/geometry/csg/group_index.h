// What a group keeps so that a ray visits few of its parts. Only group.c and the searches of a union use it.
#ifndef SCNRAY_GEOMETRY_CSG_GROUP_INDEX_H
#define SCNRAY_GEOMETRY_CSG_GROUP_INDEX_H

#include "geometry/bvh/bvh.h"
#include "geometry/csg/group.h"
#include "geometry/shapes/plain.h"

// A part, with all that a ray needs to miss it. Following the pointers to its shape would take three cache misses.
struct member {
    plain_t plain;
    const solid_t *solid;
    uint32_t rank;
    uint8_t kind; // plain_kind_t
    bool is_far_reaching;
};

typedef struct {
    member_t *items;
    uint32_t count;
} member_list_t;

struct group_index {
    bvh_t bvh;
    const member_t *members;    // one for each of its slots
    member_list_t unbounded;    // parts that are not in the BVH
    member_list_t far_reaching; // parts that can decide the whole at any distance
    uint32_t few_members;       // their count if they are so few and plain that boxes would not pay; or else 0
    bool uses_avx2;
};

bool union_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);

#endif
