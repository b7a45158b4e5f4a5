// Whether anything stands in a shaft: the space between a point and a box. At the share t of the way, the shaft is the
// box shrunk by t towards the point. Each face of another box then gives a bound on t, just as it does for a ray.
#include "geometry/csg/group_index.h"

enum { MOST_NODES = 16 }; // to search further could cost more than the rays that it might save

#define MARGIN 1e-6F // of the numbers at hand, for the rounding of floats

// Along each axis, the shaft reaches from start[0] + t * speed[0] up to start[1] + t * speed[1].
typedef struct {
    float start[2][3], speed[2][3];
} shaft_t;

// Narrows [*enter, *leave] to where t * speed <= room.
static inline void narrow(float speed, float4_t room, float4_t *enter, float4_t *leave) {
    if (speed > 0) *leave = float4_min(room / speed, *leave);
    else if (speed < 0) *enter = float4_max(room / speed, *enter);
    else *leave = float4_pick(room < 0, float4_all(-1), *leave);
}

static unsigned children_met(const shaft_t *shaft, const bvh_node_t *node) {
    unsigned met = 0;
    for (int half = 0; half < BVH_WIDTH; half += 4) {
        float4_t enter = {0}, leave = float4_all(1);
        for (size_t i = 0; i < 3; i++) {
            narrow(shaft->speed[0][i], float4_load(node->faces[2 * i + 1] + half) - shaft->start[0][i], &enter, &leave);
            narrow(-shaft->speed[1][i], shaft->start[1][i] - float4_load(node->faces[2 * i] + half), &enter, &leave);
        }
        met |= int4_bits(enter <= leave) << half;
    }
    return met;
}

static bool misses_boxes(const bvh_t *bvh, vec3_t point, bounds_t box) {
    double size = greater(vec3_magnitude(point), bounds_magnitude(box));
    if (!(size > 1e-30 && size < 1e30)) return false;
    shaft_t shaft;
    for (int i = 0; i < 3; i++) {
        shaft.start[0][i] = (float)(point.axis[i] - MARGIN * size);
        shaft.start[1][i] = (float)(point.axis[i] + MARGIN * size);
        shaft.speed[0][i] = (float)(box.low.axis[i] - point.axis[i]);
        shaft.speed[1][i] = (float)(box.high.axis[i] - point.axis[i]);
    }
    uint32_t nodes[MOST_NODES] = {0};
    for (int next = 0, count = 1; next < count; next++) {
        const bvh_node_t *node = &bvh->nodes[nodes[next]];
        for (unsigned met = children_met(&shaft, node); met != 0; met &= met - 1) {
            uint32_t child = node->children[__builtin_ctz(met)];
            if (child & BVH_LEAF || count == MOST_NODES) return false;
            if (child != 0) nodes[count++] = child;
        }
    }
    return true;
}

// The point may lie on the plane, as a floor's points do; a ray that leaves it does not hit it.
static bool misses_plane(const plain_t *plane, vec3_t point, double scale, bounds_t box) {
    vec3_t half = vec3_scale(vec3_sub(box.high, box.low), 0.5);
    double height = vec3_dot(vec3_add(box.low, half), plane->vector) - plane->length,
           own = vec3_dot(point, plane->vector) - plane->length;
    double clearance = fabs(height);
    for (int i = 0; i < 3; i++) clearance -= fabs(half.axis[i] * plane->vector.axis[i]);
    double farthest = vec3_length(vec3_sub(vec3_add(box.low, half), point)) + vec3_length(half);
    return clearance > 0 && (height > 0 ? -own : own) * farthest < 0.5 * RAY_CLEARANCE * scale * clearance;
}

bool union_misses_shaft(const group_t *group, vec3_t point, double scale, bounds_t box) {
    const group_index_t *index = group->index;
    if (index->bvh.nodes && !misses_boxes(&index->bvh, point, box)) return false;
    for (const member_t *member = index->unbounded.items; member < index->unbounded.items + index->unbounded.count;
         member++)
        if (member->kind != PLAIN_PLANE || !misses_plane(&member->plain, point, scale, box)) return false;
    return true;
}
