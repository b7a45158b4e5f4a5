// The first hit on a union, which is what nearly every ray asks of the scene. Every surface of a union's parts is a
// surface of the union, so nothing needs combining.
#include "geometry/csg/union_search.h"

INLINED const member_t *search_union(box_test_t *test_boxes, const group_index_t *index, const ray_t *ray, bool any,
                                     const member_t *cached, traversal_t *traversal, hit_t *hit) {
    search_t search = search_begin(ray);
    if (cached && try_member(&search, cached, true, traversal, hit)) return cached;
    for (uint32_t i = 0; i < index->unbounded.count && !(any && search.nearest); i++)
        try_member(&search, &index->unbounded.items[i], any, traversal, hit);
    for (uint32_t i = 0; i < index->few_members && !(any && search.nearest); i++)
        try_member(&search, &index->members[i], any, traversal, hit);
    if (!(any && search.nearest) && index->few_members == 0 && index->bvh.nodes) {
        bvh_walk_t walk;
        bvh_begin(&walk, &index->bvh, ray, !any);
        float box_max = bvh_round_up(search.t_max);
        for (uint32_t leaf; (leaf = bvh_step_with(test_boxes, &walk, box_max, !any)) != 0;) {
            if (!try_member(&search, &index->members[bvh_first_slot(leaf)], any, traversal, hit)) continue;
            if (any) break;
            box_max = bvh_round_up(search.t_max);
        }
    }
    if (search.nearest) search_end(&search, traversal, hit);
    return search.nearest;
}

static const member_t *nearest_portable(const group_index_t *index, const ray_t *ray, traversal_t *traversal,
                                        hit_t *hit) {
    return search_union(bvh_test_portable, index, ray, false, NULL, traversal, hit);
}
FOR_AVX2 static const member_t *nearest_avx2(const group_index_t *index, const ray_t *ray, traversal_t *traversal,
                                             hit_t *hit) {
    return search_union(bvh_test_avx2, index, ray, false, NULL, traversal, hit);
}
static const member_t *any_portable(const group_index_t *index, const ray_t *ray, const member_t *cached,
                                    traversal_t *traversal, hit_t *hit) {
    return search_union(bvh_test_portable, index, ray, true, cached, traversal, hit);
}
FOR_AVX2 static const member_t *any_avx2(const group_index_t *index, const ray_t *ray, const member_t *cached,
                                         traversal_t *traversal, hit_t *hit) {
    return search_union(bvh_test_avx2, index, ray, true, cached, traversal, hit);
}

bool union_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    const group_index_t *index = ((const group_t *)shape)->index;
    return any ? (index->uses_avx2 ? any_avx2 : any_portable)(index, ray, NULL, traversal, hit)
               : (index->uses_avx2 ? nearest_avx2 : nearest_portable)(index, ray, traversal, hit);
}

bool union_blocks(const group_t *group, const ray_t *ray, traversal_t *traversal, const member_t **cached) {
    hit_t unused;
    *cached = (group->index->uses_avx2 ? any_avx2 : any_portable)(group->index, ray, *cached, traversal, &unused);
    return *cached != NULL;
}
