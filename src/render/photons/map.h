// The photon map (Jensen, 1996): the photons of one light, in a k-d tree that finds those near a point.
#ifndef SCNRAY_RENDER_PHOTONS_MAP_H
#define SCNRAY_RENDER_PHOTONS_MAP_H

#include <string.h>

#include "base/math/colour.h"
#include "base/math/vec3.h"
#include "base/memory/memory.h"
#include "base/os/parallel.h"
#include "base/simd/float4.h"

enum {
    PHOTON_UNIT = 127,     // the length of a unit vector that is packed into bytes
    PHOTON_LEAF = 16,      // a leaf has at most this many photons, and at least half as many
    PHOTON_MAX_DEPTH = 40, // more leaves than any memory holds
};

typedef struct {
    float place[3];               // from the map's origin
    float inverse_radius_squared; // of its kernel
    uint16_t power[3];            // the upper halves of floats; a factor on the light's colour, times an area
    int8_t normal[3], to_light[3];
} photon_t;

typedef LIST(photon_t) photon_list_t;

typedef struct {
    float4_t low, high; // the fourth lanes are 0
} photon_box_t;

// The tree is complete, so it needs no pointers: node 1 is the root, and node n has the children 2n and 2n + 1.
typedef struct photon_map {
    vec3_t origin; // near the photons, so that single precision serves anywhere in the world
    photon_list_t photons;
    photon_box_t *boxes; // one for each node
    int depth;           // there are 2^depth leaves
} photon_map_t;

// Sorts the photons into the tree, whose boxes then hold their centres.
void photon_map_index(photon_map_t *map, const thread_pool_t *thread_pool);

typedef struct {
    double gather;     // how many discs should overlap
    double brightness; // of the light
    // No radius is below the first of these, or the second times the distance from the eye.
    double min_radius, min_angle;
    vec3_t eye;
} kernel_settings_t;

// Gives each photon its kernel radius, and makes the boxes hold the discs.
void photon_map_set_radii(photon_map_t *map, const kernel_settings_t *kernel, const thread_pool_t *thread_pool);

// Fits the boxes to the photons. One that has no radius yet is a point.
void photon_map_fit(photon_map_t *map);

// The first photon of the k-th node at a depth. Those of the next node follow its last.
static inline photon_t *photon_map_start(const photon_map_t *map, int depth, size_t k) {
    return map->photons.items + (((uint64_t)map->photons.count * k) >> depth);
}

static inline uint16_t photon_pack_power(double power) {
    float single = (float)clamp(power, -FLOAT_LIMIT, FLOAT_LIMIT);
    uint32_t bits;
    memcpy(&bits, &single, sizeof bits);
    return (uint16_t)((bits + 0x8000) >> 16);
}

// Red, green, blue and 0.
static inline float4_t photon_powers(const photon_t *photon) {
    typedef uint32_t words_t __attribute__((vector_size(16)));
    return (float4_t)((words_t){photon->power[0], photon->power[1], photon->power[2], 0} << 16);
}

static inline float photon_distance_squared(const photon_t *photon, const float place[3]) {
    float x = photon->place[0] - place[0], y = photon->place[1] - place[1], z = photon->place[2] - place[2];
    return x * x + y * y + z * z;
}

static inline photon_box_t photon_box_around(const float place[3], float reach) {
    float4_t centre = {place[0], place[1], place[2], 0}, margin = {reach, reach, reach, 0};
    return (photon_box_t){centre - margin, centre + margin};
}

// A visit to the leaves whose boxes touch a box. It goes down two levels at a time, since four tests that do not wait
// for one another take little longer than one.
typedef struct {
    const photon_map_t *map;
    photon_box_t box;
    const photon_t *begin, *end; // of the present leaf
    int waiting;
    size_t stack[2 * PHOTON_MAX_DEPTH];
} photon_walk_t;

// Without branches, which could not be predicted.
static inline void photon_walk_offer(photon_walk_t *walk, size_t node) {
    const photon_box_t *box = &walk->map->boxes[node];
    int touches = int4_bits((box->low > walk->box.high) | (box->high < walk->box.low)) == 0;
    walk->stack[walk->waiting] = node;
    walk->waiting += touches;
}

static inline void photon_walk_begin(photon_walk_t *walk, const photon_map_t *map, const float place[3], float reach) {
    walk->map = map;
    walk->box = photon_box_around(place, reach);
    walk->waiting = 0;
    if (map->depth % 2 == 1) photon_walk_offer(walk, 3);
    photon_walk_offer(walk, map->depth % 2 == 1 ? 2 : 1);
}

// Moves to the next leaf; false when there is none.
static inline bool photon_walk_next(photon_walk_t *walk) {
    int depth = walk->map->depth;
    size_t first_leaf = (size_t)1 << depth;
    while (walk->waiting > 0) {
        size_t node = walk->stack[--walk->waiting];
        if (node >= first_leaf) {
            walk->begin = photon_map_start(walk->map, depth, node - first_leaf);
            walk->end = photon_map_start(walk->map, depth, node - first_leaf + 1);
            return true;
        }
        photon_walk_offer(walk, 4 * node + 3);
        photon_walk_offer(walk, 4 * node + 2);
        photon_walk_offer(walk, 4 * node + 1);
        photon_walk_offer(walk, 4 * node);
    }
    return false;
}

#endif
