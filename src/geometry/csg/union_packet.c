// The first hits of a bundle of rays on a union. The bundle goes down the BVH as one, with a bit for each ray
// that is still in it. One ray alone spends most of its time on branches that cannot be foreseen; neighbours share
// them.
#include "geometry/csg/union_search.h"

typedef struct {
    uint32_t child, rays;
} waiting_t;

typedef struct {
    search_t searches[PACKET_SIZE];
    bvh_ray_t rays[PACKET_SIZE];
    float box_max[PACKET_SIZE];
    uint32_t found;
    traversal_t *traversal;
    hit_t *hits;
} bundle_t;

// NOLINTBEGIN(bugprone-macro-parentheses): `r` is declared here.
#define EACH_RAY(r, rays) \
    for (uint32_t left = (rays), r; left != 0 && (r = (uint32_t)__builtin_ctz(left), true); left &= left - 1)
// NOLINTEND(bugprone-macro-parentheses)

INLINED void try_on_rays(bundle_t *bundle, const member_t *member, uint32_t rays, bool any) {
    EACH_RAY(r, rays) {
        if (!try_member(&bundle->searches[r], member, any, bundle->traversal, &bundle->hits[r])) continue;
        bundle->found |= 1U << r;
        if (!any) bundle->box_max[r] = bvh_round_up(bundle->searches[r].t_max);
    }
}

// Puts each child that some ray enters on the stack, and returns how many. Unless `any` hit will do, the one that is
// nearest for the last ray is on top.
INLINED int open_node(box_test_t *test_boxes, const bundle_t *bundle, const bvh_node_t *node, uint32_t rays, bool any,
                      waiting_t *stack) {
    const int4_t low_bits = {1, 2, 4, 8}, high_bits = low_bits << 4;
    int4_t halves[2] = {{0}};
    float enter[BVH_WIDTH], order[BVH_WIDTH];
    unsigned entered = 0;
    EACH_RAY(r, rays) {
        int32_t own = (int32_t)test_boxes(&bundle->rays[r], node, bundle->box_max[r], enter),
                bit = (int32_t)(left & -left);
        halves[0] |= ((own & low_bits) == low_bits) & bit;
        halves[1] |= ((own & high_bits) == high_bits) & bit;
        entered |= (unsigned)own;
    }
    uint32_t entering[BVH_WIDTH];
    memcpy(entering, halves, sizeof entering);
    int count = 0;
    for (; entered != 0; entered &= entered - 1) {
        int c = __builtin_ctz(entered), at = count++;
        for (; !any && at > 0 && order[at - 1] < enter[c]; at--) {
            stack[at] = stack[at - 1];
            order[at] = order[at - 1];
        }
        stack[at] = (waiting_t){node->children[c], entering[c]};
        if (!any) order[at] = enter[c];
    }
    return count;
}

INLINED void descend(box_test_t *test_boxes, const group_index_t *index, bundle_t *bundle, uint32_t rays, bool any) {
    EACH_RAY(r, rays) {
        bundle->rays[r] = bvh_ray(bundle->searches[r].ray);
        bundle->box_max[r] = bvh_round_up(bundle->searches[r].t_max);
    }
    waiting_t stack[BVH_MAX_DEPTH * (BVH_WIDTH - 1) + 1];
    stack[0] = (waiting_t){0, rays};
    for (int waiting = 1; waiting > 0;) {
        waiting_t next = stack[--waiting];
        if (any) next.rays &= ~bundle->found;
        if (next.child & BVH_LEAF) try_on_rays(bundle, &index->members[bvh_first_slot(next.child)], next.rays, any);
        else waiting += open_node(test_boxes, bundle, &index->bvh.nodes[next.child], next.rays, any, stack + waiting);
    }
}

INLINED uint32_t search_bundle(box_test_t *test_boxes, const group_index_t *index, const ray_t *rays, int count,
                               bool any, traversal_t *traversal, hit_t *hits) {
    bundle_t bundle;
    bundle.found = 0;
    bundle.traversal = traversal;
    bundle.hits = hits;
    uint32_t all = UINT32_MAX >> (PACKET_SIZE - count);
    for (int r = 0; r < count; r++) bundle.searches[r] = search_begin(&rays[r]);
    for (uint32_t i = 0; i < index->unbounded.count; i++)
        try_on_rays(&bundle, &index->unbounded.items[i], any ? all & ~bundle.found : all, any);
    for (uint32_t i = 0; i < index->few_members; i++)
        try_on_rays(&bundle, &index->members[i], any ? all & ~bundle.found : all, any);
    if (index->few_members == 0 && index->bvh.nodes)
        descend(test_boxes, index, &bundle, any ? all & ~bundle.found : all, any);
    if (!any) EACH_RAY(r, bundle.found) search_end(&bundle.searches[r], traversal, &hits[r]);
    return bundle.found;
}

static uint32_t search_portable(const group_index_t *index, const ray_t *rays, int count, bool any,
                                traversal_t *traversal, hit_t *hits) {
    return any ? search_bundle(bvh_test_portable, index, rays, count, true, traversal, hits)
               : search_bundle(bvh_test_portable, index, rays, count, false, traversal, hits);
}

FOR_AVX2 static uint32_t search_avx2(const group_index_t *index, const ray_t *rays, int count, bool any,
                                     traversal_t *traversal, hit_t *hits) {
    return any ? search_bundle(bvh_test_avx2, index, rays, count, true, traversal, hits)
               : search_bundle(bvh_test_avx2, index, rays, count, false, traversal, hits);
}

uint32_t union_first_hits(const group_t *group, const ray_t *rays, int count, bool any, traversal_t *traversal,
                          hit_t *hits) {
    if (count == 0 || group->count == 0) return 0;
    return (group->index->uses_avx2 ? search_avx2 : search_portable)(group->index, rays, count, any, traversal, hits);
}
