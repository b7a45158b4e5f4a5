// What a group keeps so that a ray visits few of its parts. Only group.c and the searches of a union use it.
#ifndef SCNRAY_GEOMETRY_CSG_GROUP_INDEX_H
#define SCNRAY_GEOMETRY_CSG_GROUP_INDEX_H

#include "geometry/bvh/packet.h"
#include "geometry/traversal.h"

struct member {
    const solid_t *solid;
    uint32_t rank;
    bool is_far_reaching;
};

typedef struct {
    struct member *items;
    uint32_t count;
} member_list_t;

struct group_index {
    bvh_t bvh;
    const struct member *members; // one for each of its slots
    member_list_t unbounded;      // parts that are not in the BVH
    member_list_t far_reaching;   // parts that can decide the whole at any distance
};

#endif
