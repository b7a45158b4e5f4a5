// The photons of one light, in a tree that finds those near a point.
#ifndef SCNRAY_RENDER_PHOTONS_MAP_H
#define SCNRAY_RENDER_PHOTONS_MAP_H

#include <string.h>

#include "base/colour.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/vec3.h"

enum {
    PHOTON_UNIT = 127,     // the length of a unit vector that is packed into bytes
    PHOTON_LEAF = 16,      // a leaf has at most this many photons, and at least half as many
    PHOTON_MAX_DEPTH = 40, // more leaves than any memory holds
};

typedef struct {
    float place[3];  // from the map's origin
    float sharpness; // 1 / radius^2
    uint16_t power[3]; // the upper halves of floats; a factor on the light's colour, times an area
    int8_t normal[3], to_light[3];
} photon_t;

typedef LIST(photon_t) photon_list_t;

typedef struct {
    float low[3], high[3];
} photon_box_t;

// The tree is complete, so it needs no pointers: node 1 is the root, and node n has the children 2n and 2n + 1.
typedef struct photon_map {
    vec3_t origin; // near the photons, so that single precision serves anywhere in the world
    photon_list_t photons;
    photon_box_t *boxes; // one for each node
    int depth;           // there are 2^depth leaves
} photon_map_t;

// Sorts the photons into the tree, whose boxes then hold their centres.
void photon_map_index(photon_map_t *map, const workforce_t *workforce);

// Gives each photon a radius within which there are about `gather` others, and makes the boxes hold the discs.
void photon_map_spread(photon_map_t *map, double gather, double least_radius, const workforce_t *workforce);

// Fits the boxes to the photons. One that has no radius yet is a point.
void photon_map_fit(photon_map_t *map);

// The first photon of the k-th node at a depth. Those of the next node follow its last.
static inline photon_t *photon_map_start(const photon_map_t *map, int depth, size_t k) {
    return map->photons.items + (((uint64_t)map->photons.count * k) >> depth);
}

static inline uint16_t photon_pack_power(double power) {
    float single = (float)clamp(power, -1e38, 1e38);
    uint32_t bits;
    memcpy(&bits, &single, sizeof bits);
    return (uint16_t)((bits + 0x8000) >> 16);
}

static inline float photon_power(const photon_t *photon, int channel) {
    uint32_t bits = (uint32_t)photon->power[channel] << 16;
    float single;
    memcpy(&single, &bits, sizeof single);
    return single;
}

static inline float photon_distance_squared(const photon_t *photon, const float place[3]) {
    float x = photon->place[0] - place[0], y = photon->place[1] - place[1], z = photon->place[2] - place[2];
    return x * x + y * y + z * z;
}

// A visit to the leaves whose boxes touch a box.
typedef struct {
    const photon_map_t *map;
    photon_box_t box;
    const photon_t *begin, *end; // of the present leaf
    int waiting;
    size_t stack[PHOTON_MAX_DEPTH + 2];
} photon_walk_t;

// Without branches, which could not be predicted.
static inline void photon_walk_offer(photon_walk_t *walk, size_t node) {
    const photon_box_t *box = &walk->map->boxes[node];
    int touches = 1;
    for (int i = 0; i < 3; i++) touches &= (box->low[i] <= walk->box.high[i]) & (box->high[i] >= walk->box.low[i]);
    walk->stack[walk->waiting] = node;
    walk->waiting += touches;
}

static inline void photon_walk_begin(photon_walk_t *walk, const photon_map_t *map, const float place[3], float reach) {
    walk->map = map;
    walk->box = (photon_box_t){{place[0] - reach, place[1] - reach, place[2] - reach},
                               {place[0] + reach, place[1] + reach, place[2] + reach}};
    walk->waiting = 0;
    photon_walk_offer(walk, 1);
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
        photon_walk_offer(walk, 2 * node + 1);
        photon_walk_offer(walk, 2 * node);
    }
    return false;
}

#endif
