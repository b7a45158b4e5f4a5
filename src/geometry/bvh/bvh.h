// A bounding volume hierarchy (BVH) with eight children to a node, whose axis-aligned bounding boxes (AABBs) a ray
// tests together in SIMD lanes.
//
// It holds numbered boxes and knows nothing of what is in them. Boxes are in single precision and rounded outwards: a
// traversal may yield an item that the ray just misses, but never skips one that it meets.
#ifndef SCNRAY_GEOMETRY_BVH_BVH_H
#define SCNRAY_GEOMETRY_BVH_BVH_H

#include "base/os/parallel.h"
#include "base/simd/float4.h"
#include "geometry/ray.h"

enum {
    BVH_WIDTH = 8,
    BVH_MAX_DEPTH = 32,
    BVH_MAX_LEAF = 8,
    BVH_MAX_ITEMS = 1 << 28, // what a child reference has room for
};

// A child is a node's index or, with this bit, a leaf: its first slot times BVH_MAX_LEAF, plus its count less one.
#define BVH_LEAF UINT32_C(0x80000000)

static inline uint32_t bvh_first_slot(uint32_t leaf) { return (leaf & ~BVH_LEAF) / BVH_MAX_LEAF; }

typedef struct {
    _Alignas(64) float faces[6][BVH_WIDTH]; // low x, high x, low y, ...; unused children have empty boxes
    uint32_t children[BVH_WIDTH];
    uint32_t orders[8]; // for ray packets; see packet.c
} bvh_node_t;

typedef struct {
    _Alignas(16) float low[3];
    uint32_t number;
    float high[4]; // the fourth is zero
} bvh_item_t;

typedef struct bvh_traversal bvh_traversal_t;

typedef struct {
    bvh_node_t *nodes; // the root is first; NULL if there are no items
    size_t node_count;
    const uint32_t *slots; // the items' numbers, leaf by leaf
} bvh_t;

// A ray prepared for the slab test. It meets a face at t = face * inverse_direction - offset. The offsets err on the
// side of a longer stay in the box.
typedef struct {
    float4_t inverse_direction, enter_offset, leave_offset;
    int4_t enter_face;
    float t_min;
} bvh_ray_t;

struct bvh_traversal {
    const bvh_t *bvh;
    bvh_ray_t ray;
    bool ordered;
    uint32_t slot, slot_end; // what is left of the current leaf
    int stack_size;
    struct bvh_stack_entry {
        uint32_t child;
        float t;
    } stack[BVH_MAX_DEPTH * (BVH_WIDTH - 1) + 1];
};

// `bounds` must be finite and not empty.
bvh_item_t bvh_item(bounds_t bounds, uint32_t number);

// Reorders `items`. No leaf gets more than `leaf_size` of them, which is a power of two.
bvh_t bvh_build(arena_t *arena, bvh_item_t *items, size_t count, size_t leaf_size, const thread_pool_t *thread_pool);

// Returns the traversal's next leaf nearer than `t_max`, or 0 if there is none.
uint32_t bvh_step(bvh_traversal_t *walk, float t_max);

// A float's relative rounding error, with a margin for the few operations of a box test.
#define BVH_ROUNDING 0x1p-21

// A ray parallel to a slab is tilted by this fraction, far below a float's rounding, so that nothing divides by zero.
#define BVH_MIN_TILT 1e-12

static inline double bvh_nonzero(double component, double least) {
    return copysign(greater(fabs(component), least), component);
}

INLINED bvh_ray_t bvh_ray(const ray_t *ray) {
    typedef double doubles_t __attribute__((vector_size(32)));
    double least = BVH_MIN_TILT * vec3_magnitude(ray->direction);
    doubles_t component = {ray->direction.x, ray->direction.y, ray->direction.z, 1},
              origin = {ray->origin.x, ray->origin.y, ray->origin.z, 0};
    if (lesser(fabs(component[0]), lesser(fabs(component[1]), fabs(component[2]))) < least)
        component = (doubles_t){bvh_nonzero(component[0], least), bvh_nonzero(component[1], least),
                                bvh_nonzero(component[2], least), 1};
    doubles_t inverse_direction = 1 / component;
    float4_t offset = __builtin_convertvector(origin * inverse_direction, float4_t),
             error = float4_max(offset, -offset) * (float)BVH_ROUNDING;
    float4_t inverses = __builtin_convertvector(inverse_direction, float4_t);
    return (bvh_ray_t){inverses, offset + error, offset - error, (int4_t){0, 2, 4, 0} - (inverses < 0),
                       (float)(ray->t_min * (1 - BVH_ROUNDING))};
}

// An `ordered` traversal visits nearer boxes first, so that a hit found early can cut off the rest.
INLINED void bvh_begin(bvh_traversal_t *walk, const bvh_t *bvh, const ray_t *ray, bool ordered) {
    walk->bvh = bvh;
    walk->ray = bvh_ray(ray);
    walk->ordered = ordered;
    walk->slot = walk->slot_end = 0;
    walk->stack[0] = (struct bvh_stack_entry){0, 0};
    walk->stack_size = bvh->nodes != NULL;
}

static inline float bvh_round_up(double t) { return (float)(lesser(t, FLOAT_LIMIT) * (1 + BVH_ROUNDING)); }

static inline bool bvh_next_slot(bvh_traversal_t *walk, double t_max, uint32_t *slot) {
    if (walk->slot == walk->slot_end) {
        uint32_t leaf = walk->stack_size > 0 ? bvh_step(walk, bvh_round_up(t_max)) : 0;
        if (leaf == 0) return false;
        walk->slot = bvh_first_slot(leaf);
        walk->slot_end = walk->slot + leaf % BVH_MAX_LEAF + 1;
    }
    *slot = walk->slot++;
    return true;
}

static inline bool bvh_next_item(bvh_traversal_t *walk, double t_max, uint32_t *number) {
    if (!bvh_next_slot(walk, t_max, number)) return false;
    *number = walk->bvh->slots[*number];
    return true;
}

// A search for the leaves whose boxes contain a point. It gives the first item of each.
typedef struct {
    const bvh_t *bvh;
    float point[3];
    uint32_t slot; // of the last one found
    int stack_size;
    uint32_t stack[BVH_MAX_DEPTH * (BVH_WIDTH - 1) + 1];
} bvh_search_t;

static inline void bvh_search(bvh_search_t *search, const bvh_t *bvh, vec3_t point) {
    search->bvh = bvh;
    for (int i = 0; i < 3; i++) search->point[i] = (float)clamp(point.axis[i], -FLOAT_LIMIT, FLOAT_LIMIT);
    search->stack[0] = 0;
    search->stack_size = bvh->nodes != NULL;
}

INLINED bool bvh_next_containing(bvh_search_t *search, uint32_t *number) {
    while (search->stack_size > 0) {
        uint32_t child = search->stack[--search->stack_size];
        if (child & BVH_LEAF) {
            *number = search->bvh->slots[search->slot = bvh_first_slot(child)];
            return true;
        }
        const bvh_node_t *node = &search->bvh->nodes[child];
        int4_t first = {-1, -1, -1, -1}, second = first;
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++) {
            const float *low = node->faces[2 * i], *high = node->faces[2 * i + 1];
            first &= (float4_load(low) <= search->point[i]) & (float4_load(high) >= search->point[i]);
            second &= (float4_load(low + 4) <= search->point[i]) & (float4_load(high + 4) >= search->point[i]);
        }
        for (unsigned containing = int4_bits(first) | int4_bits(second) << 4; containing != 0;
             containing &= containing - 1)
            search->stack[search->stack_size++] = node->children[__builtin_ctz(containing)];
    }
    return false;
}

#endif
