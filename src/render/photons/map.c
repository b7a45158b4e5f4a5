// A balanced k-d tree (Bentley, "Multidimensional Binary Search Trees Used for Associative Searching", 1975). Each
// node's photons are split at the median of the axis along which they lie widest, and quickselect finds that median
// without sorting the halves.
#include "render/photons/map.h"

#include "base/runtime/runtime.h"

enum {
    SHARED_LEVELS = 6, // below these, each subtree is one thread's job
    AXIS_SAMPLES = 32, // enough photons to tell which way a node is widest
};

static const photon_box_t EMPTY = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static inline photon_box_t joined(photon_box_t a, photon_box_t b) {
    return (photon_box_t){float4_min(a.low, b.low), float4_max(a.high, b.high)};
}

static int widest_axis(const photon_t *photons, ptrdiff_t count) {
    photon_box_t box = EMPTY;
    for (ptrdiff_t i = 0, step = 1 + count / AXIS_SAMPLES; i < count; i += step)
        box = joined(box, photon_box_around(photons[i].place, 0));
    int axis = 0;
    for (int i = 1; i < 3; i++)
        if (box.high[i] - box.low[i] > box.high[axis] - box.low[axis]) axis = i;
    return axis;
}

// Moves the photons below the limit to the front, and counts them. Swapping every one is quicker than deciding.
static ptrdiff_t partition(photon_t *photons, ptrdiff_t count, int axis, float limit) {
    ptrdiff_t below = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        photon_t photon = photons[i];
        bool is_below = photons[i].place[axis] < limit;
        photons[i] = photons[below];
        photons[below] = photon;
        below += is_below;
    }
    return below;
}

static float middle_of(float a, float b, float c) {
    float low = a < b ? a : b, high = a < b ? b : a;
    return c < low ? low : c > high ? high : c;
}

// Afterwards none of the first `half` photons lies beyond any of the rest.
static void halve(photon_t *photons, ptrdiff_t count, ptrdiff_t half) {
    int axis = widest_axis(photons, count);
    while (half > 0 && half < count) {
        float pivot = middle_of(photons[count / 4].place[axis], photons[half].place[axis],
                                photons[count - 1 - count / 4].place[axis]);
        ptrdiff_t below = partition(photons, count, axis, pivot);
        if (below == 0) { // the pivot is the least, so split off those that equal it
            below = partition(photons, count, axis, nextafterf(pivot, INFINITY));
            if (below >= half) return;
        }
        if (below >= half) {
            count = below;
        } else {
            photons += below;
            count -= below;
            half -= below;
        }
    }
}

static void divide(const photon_map_t *map, int depth, size_t k, int end_depth) {
    if (depth >= end_depth) return;
    runtime_check();
    photon_t *first = photon_map_start(map, depth, k);
    halve(first, photon_map_start(map, depth, k + 1) - first, photon_map_start(map, depth + 1, 2 * k + 1) - first);
    divide(map, depth + 1, 2 * k, end_depth);
    divide(map, depth + 1, 2 * k + 1, end_depth);
}

typedef struct {
    const photon_map_t *map;
    int depth;
} level_t;

static void divide_node(void *context, size_t k, int worker) {
    (void)worker;
    const level_t *level = context;
    divide(level->map, level->depth, k, level->depth < SHARED_LEVELS ? level->depth + 1 : level->map->depth);
}

void photon_map_fit(photon_map_t *map) {
    size_t leaves = (size_t)1 << map->depth;
    for (size_t k = 0; k < leaves; k++) {
        photon_box_t box = EMPTY;
        const photon_t *end = photon_map_start(map, map->depth, k + 1);
        for (const photon_t *photon = photon_map_start(map, map->depth, k); photon < end; photon++)
            box = joined(box, photon_box_around(photon->place, photon->inverse_radius_squared > 0
                                                                   ? 1 / sqrtf(photon->inverse_radius_squared)
                                                                   : 0));
        map->boxes[leaves + k] = box;
    }
    for (size_t node = leaves - 1; node > 0; node--)
        map->boxes[node] = joined(map->boxes[2 * node], map->boxes[2 * node + 1]);
}

void photon_map_index(photon_map_t *map, const thread_pool_t *thread_pool) {
    map->depth = 0;
    while (map->photons.count > (size_t)PHOTON_LEAF << map->depth) map->depth++;
    for (int depth = 0; depth < map->depth && depth <= SHARED_LEVELS; depth++)
        parallel_run(thread_pool, NULL, (size_t)1 << depth, divide_node, &(level_t){map, depth});
    map->boxes = memory_aligned((size_t)2 << map->depth, sizeof *map->boxes);
    photon_map_fit(map);
}
