// The first hit on a union, which is what nearly every ray asks of the scene. Every surface of a union's parts is a
// surface of the union, so nothing needs combining.
#include "geometry/csg/union_search.h"

INLINED const member_t *search_union(box_test_t *test_boxes, const group_index_t *index, const ray_t *ray, bool any,
                                     const member_t *suspect, probe_t *probe, hit_t *hit) {
    search_t search = search_begin(ray);
    if (suspect && try_member(&search, suspect, true, probe, hit)) return suspect;
    for (uint32_t i = 0; i < index->unbounded.count && !(any && search.nearest); i++)
        try_member(&search, &index->unbounded.items[i], any, probe, hit);
    for (uint32_t i = 0; i < index->few_members && !(any && search.nearest); i++)
        try_member(&search, &index->members[i], any, probe, hit);
    if (!(any && search.nearest) && index->few_members == 0 && index->hierarchy.nodes) {
        bvh_walk_t walk;
        bvh_begin(&walk, &index->hierarchy, ray, !any);
        float box_max = bvh_round_up(search.t_max);
        for (uint32_t leaf; (leaf = bvh_step_with(test_boxes, &walk, box_max, !any)) != 0;) {
            if (!try_member(&search, &index->members[bvh_first_slot(leaf)], any, probe, hit)) continue;
            if (any) break;
            box_max = bvh_round_up(search.t_max);
        }
    }
    if (search.nearest) search_end(&search, probe, hit);
    return search.nearest;
}

static const member_t *nearest_portable(const group_index_t *index, const ray_t *ray, probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_portable, index, ray, false, NULL, probe, hit);
}
FOR_AVX2 static const member_t *nearest_avx2(const group_index_t *index, const ray_t *ray, probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_avx2, index, ray, false, NULL, probe, hit);
}
static const member_t *any_portable(const group_index_t *index, const ray_t *ray, const member_t *suspect,
                                    probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_portable, index, ray, true, suspect, probe, hit);
}
FOR_AVX2 static const member_t *any_avx2(const group_index_t *index, const ray_t *ray, const member_t *suspect,
                                         probe_t *probe, hit_t *hit) {
    return search_union(bvh_test_avx2, index, ray, true, suspect, probe, hit);
}

bool union_first_hit(const shape_t *shape, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    const group_index_t *index = ((const group_t *)shape)->index;
    return any ? (index->uses_avx2 ? any_avx2 : any_portable)(index, ray, NULL, probe, hit)
               : (index->uses_avx2 ? nearest_avx2 : nearest_portable)(index, ray, probe, hit);
}

bool union_blocks(const group_t *group, const ray_t *ray, probe_t *probe, const member_t **suspect) {
    hit_t unused;
    *suspect = (group->index->uses_avx2 ? any_avx2 : any_portable)(group->index, ray, *suspect, probe, &unused);
    return *suspect != NULL;
}
