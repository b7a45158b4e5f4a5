// Building the BVH by the surface area heuristic, or SAH (MacDonald and Booth, "Heuristics for Ray Tracing Using Space
// Subdivision", 1990), with binning (Wald, "On fast Construction of SAH-based Bounding Volume Hierarchies", 2007).
//
// The probability that a ray hits a box is proportional to the box's area, so a good split of a set of items has a low
// sum of area times count on its two sides. Items are counted into bins along each axis and only the boundaries between
// bins are tried. A node keeps splitting its largest child until it has eight.
#include <stdatomic.h>

#include "base/memory/memory.h"
#include "base/runtime/runtime.h"
#include "geometry/bvh/bvh.h"

enum {
    BINS = 16,
    MIN_PARALLEL_ITEMS = 20000, // items
                                // Below this depth sets are halved whatever their shape, which takes BVH_MAX_ITEMS down
                                // to leaves in time.
    MAX_SAH_DEPTH = BVH_MAX_DEPTH - 11,
};

#define BIN_MARGIN 0.01F // of a bin, so that the farthest centroid falls in the last one and not beyond it

// The fourth lane is unused.
typedef struct {
    float4_t low, high;
} box_t;

// A run of items, with their box and the box of their (doubled) centroids.
typedef struct {
    box_t box, centroids;
    size_t begin, end;
} set_t;

typedef struct {
    bvh_item_t *items;
    size_t leaf_size;
    bvh_node_t *nodes;
    atomic_size_t node_count; // threads change the order of the nodes, but not the tree
    const thread_pool_t *thread_pool;
} builder_t;

#define EMPTY_BOX ((box_t){{INFINITY, INFINITY, INFINITY, 0}, {-INFINITY, -INFINITY, -INFINITY, 0}})

static inline box_t join(box_t a, box_t b) { return (box_t){float4_min(a.low, b.low), float4_max(a.high, b.high)}; }

static inline box_t box_of(const bvh_item_t *item) {
    box_t box;
    memcpy(&box, item, sizeof box);
    box.low = (float4_t)((int4_t)box.low & (int4_t){-1, -1, -1, 0}); // the item's number is no coordinate
    return box;
}

static inline double half_area(box_t box) {
    float4_t size = box.high - box.low;
    return (double)size[0] * (size[1] + size[2]) + (double)size[1] * size[2];
}

static inline void set_include(set_t *set, box_t box) {
    float4_t centre = box.low + box.high;
    set->box = join(set->box, box);
    set->centroids = join(set->centroids, (box_t){centre, centre});
}

static set_t set_of(const bvh_item_t *items, size_t begin, size_t end) {
    set_t set = {EMPTY_BOX, EMPTY_BOX, begin, end};
    for (size_t i = begin; i < end; i++) set_include(&set, box_of(&items[i]));
    return set;
}

typedef struct {
    float4_t origin, density;
    int bins;
    int axis, boundary; // items in bins below the boundary go left; 0 if no split was found
} split_t;

static inline int4_t bins_of(const split_t *split, box_t box) {
    return __builtin_convertvector((box.low + box.high - split->origin) * split->density, int4_t);
}

// A leaf costs the same however full it is, so counts are rounded up to whole leaves.
static split_t best_split(const bvh_item_t *items, const set_t *set, size_t leaf_size) {
    size_t total = set->end - set->begin;
    split_t split = {.origin = set->centroids.low, .bins = total < BINS ? (int)total : BINS};
    float4_t density = ((float)split.bins - BIN_MARGIN) / (set->centroids.high - set->centroids.low);
    split.density = float4_select(density < INFINITY, density, (float4_t){0});

    box_t boxes[BINS][3];
    uint32_t counts[BINS][3];
    for (int bin = 0; bin < split.bins; bin++)
        for (int axis = 0; axis < 3; axis++) {
            boxes[bin][axis] = EMPTY_BOX;
            counts[bin][axis] = 0;
        }
    for (size_t i = set->begin; i < set->end; i++) {
        box_t box = box_of(&items[i]);
        int4_t bins = bins_of(&split, box);
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            boxes[bins[axis]][axis] = join(boxes[bins[axis]][axis], box);
            counts[bins[axis]][axis]++;
        }
    }

    double best_cost = INFINITY;
    int shift = __builtin_ctz((unsigned)leaf_size);
    for (int axis = 0; axis < 3; axis++) {
        double right_area[BINS];
        box_t side = EMPTY_BOX;
        for (int bin = split.bins - 1; bin > 0; bin--) right_area[bin] = half_area(side = join(side, boxes[bin][axis]));
        side = EMPTY_BOX;
        size_t left = 0;
        for (int bin = 1; bin < split.bins; bin++) {
            side = join(side, boxes[bin - 1][axis]);
            left += counts[bin - 1][axis];
            size_t left_leaves = (left + leaf_size - 1) >> shift,
                   right_leaves = (total - left + leaf_size - 1) >> shift;
            double cost = half_area(side) * (double)left_leaves + right_area[bin] * (double)right_leaves;
            if (left > 0 && left < total && cost < best_cost) {
                best_cost = cost;
                split.axis = axis;
                split.boundary = bin;
            }
        }
    }
    return split;
}

// `set` is taken by value because it may be one of the two results.
static void divide(const builder_t *builder, set_t set, bool by_sah, set_t *left, set_t *right) {
    bvh_item_t *items = builder->items;
    split_t split = by_sah && set.end - set.begin > 2 ? best_split(items, &set, builder->leaf_size) : (split_t){0};
    size_t middle = (set.begin + set.end) / 2;
    if (split.boundary > 0) {
        // Swapping every item, needed or not, spares a branch that could not be predicted.
        middle = set.begin;
        for (size_t i = set.begin; i < set.end; i++) {
            bvh_item_t item = items[i];
            items[i] = items[middle];
            items[middle] = item;
            middle += bins_of(&split, box_of(&item))[split.axis] < split.boundary;
        }
    }
    *left = set_of(items, set.begin, middle);
    *right = set_of(items, middle, set.end);
}

// Fills `children` and returns their number.
static int choose_children(const builder_t *builder, const set_t *set, int depth, set_t children[BVH_WIDTH]) {
    int count = 0;
    if (builder->leaf_size == 1 && set->end - set->begin <= BVH_WIDTH) {
        for (size_t i = set->begin; i < set->end; i++) children[count++] = set_of(builder->items, i, i + 1);
        return count;
    }
    bool by_sah = depth < MAX_SAH_DEPTH;
    for (children[count++] = *set; count < BVH_WIDTH; count++) {
        int largest = -1;
        double largest_size = -1;
        for (int c = 0; c < count; c++) {
            size_t items = children[c].end - children[c].begin;
            double size = by_sah ? half_area(children[c].box) : (double)items;
            if (items > builder->leaf_size && size > largest_size) {
                largest = c;
                largest_size = size;
            }
        }
        if (largest < 0) break;
        divide(builder, children[largest], by_sah, &children[largest], &children[count]);
    }
    return count;
}

typedef struct {
    builder_t *builder;
    bvh_node_t *node;
    int depth;
    set_t children[BVH_WIDTH];
} node_job_t;

static uint32_t build_node(builder_t *builder, const set_t *set, int depth);

static void build_child(void *context, size_t c, int worker) {
    (void)worker;
    const node_job_t *job = context;
    const set_t *child = &job->children[c];
    size_t items = child->end - child->begin;
    job->node->children[c] = items > job->builder->leaf_size
                                 ? build_node(job->builder, child, job->depth + 1)
                                 : BVH_LEAF | (uint32_t)(child->begin * BVH_MAX_LEAF + items - 1);
}

static uint32_t build_node(builder_t *builder, const set_t *set, int depth) {
    runtime_check();
    uint32_t index = (uint32_t)atomic_fetch_add_explicit(&builder->node_count, 1, memory_order_relaxed);
    node_job_t job;
    job.builder = builder;
    job.node = &builder->nodes[index];
    job.depth = depth;
    size_t count = (size_t)choose_children(builder, set, depth, job.children);
    for (size_t c = 0; c < BVH_WIDTH; c++) {
        box_t box = c < count ? job.children[c].box : EMPTY_BOX;
        for (size_t axis = 0; axis < 3; axis++) {
            job.node->faces[2 * axis][c] = box.low[axis];
            job.node->faces[2 * axis + 1][c] = box.high[axis];
        }
        job.node->children[c] = 0;
    }
    if (depth == 0 && set->end >= MIN_PARALLEL_ITEMS && builder->thread_pool && builder->thread_pool->threads > 1)
        parallel_run(builder->thread_pool, NULL, count, build_child, &job);
    else
        for (size_t c = 0; c < count; c++) build_child(&job, c, 0);
    return index;
}

// Faces are kept within this, so that their sums and differences, which choose the bins, are finite as floats.
#define FARTHEST_FACE 4e37

bvh_item_t bvh_item(bounds_t bounds, uint32_t number) {
    bvh_item_t item = {.number = number};
    // The second term gives a flat box in a plane through the origin some thickness too.
    double min_margin = RAY_CLEARANCE * bounds_magnitude(bounds);
    for (int i = 0; i < 3; i++) {
        double low = bounds.low.axis[i] - fabs(bounds.low.axis[i]) * BVH_ROUNDING - min_margin,
               high = bounds.high.axis[i] + fabs(bounds.high.axis[i]) * BVH_ROUNDING + min_margin;
        item.low[i] = (float)lesser(greater(low, -FARTHEST_FACE), FARTHEST_FACE); // NaN goes outward
        item.high[i] = (float)greater(lesser(high, FARTHEST_FACE), -FARTHEST_FACE);
    }
    return item;
}

bvh_t bvh_build(arena_t *arena, bvh_item_t *items, size_t count, size_t leaf_size, const thread_pool_t *thread_pool) {

    if (count == 0) return (bvh_t){0};
    // Every node but a lone root holds more than `leaf_size` items and has two children or more. This is the most
    // that can be needed; the pages that stay unused are never touched, and so take no memory.
    size_t most_nodes =
        count <= BVH_WIDTH && leaf_size == 1 ? 1 : count / (leaf_size + 1) + count / (BVH_WIDTH - 1) + 1;
    builder_t builder = {items, leaf_size, memory_aligned(most_nodes, sizeof(bvh_node_t)), 0, thread_pool};
    arena_defer(arena, memory_free, builder.nodes);
    set_t all = set_of(items, 0, count);
    build_node(&builder, &all, 0);

    uint32_t *slots = ARENA_ARRAY(arena, uint32_t, count);
    for (size_t i = 0; i < count; i++) slots[i] = items[i].number;
    return (bvh_t){builder.nodes, builder.node_count, slots};
}
