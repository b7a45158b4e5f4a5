#include "geometry/shape.h"

#include <stdlib.h>

enum { FEW_HITS = 24 }; // up to here, insertion beats qsort

bool shape_contains_nothing(const shape_t *shape, vec3_t point) {
    (void)shape;
    (void)point;
    return false;
}

static int compare_hits(const void *first, const void *second) {
    const hit_t *a = first, *b = second;
    if (a->t != b->t) return a->t < b->t ? -1 : 1;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

void traversal_sort(traversal_t *traversal, size_t first) {
    size_t count = traversal->hits.count - first;
    if (count < 2) return;
    hit_t *hits = traversal->hits.items + first;
    if (count > FEW_HITS) {
        qsort(hits, count, sizeof *hits, compare_hits);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        hit_t hit = hits[i];
        size_t j = i;
        for (; j > 0 && hits[j - 1].t > hit.t; j--) hits[j] = hits[j - 1];
        hits[j] = hit;
    }
}

void traversal_free(traversal_t *traversal) {
    free(traversal->hits.items);
    arena_free(&traversal->scratch);
}
