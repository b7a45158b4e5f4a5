#include "geometry/traversal.h"

#include <stdlib.h>

enum { FEW_HITS = 24 }; // up to here, insertion beats qsort

void traversal_free(traversal_t *traversal) {
    for (size_t k = 0; k < traversal->made; k++) memory_free(traversal->crossings.items[k]);
    memory_free(traversal->crossings.items);
    memory_free(traversal->hits.items);
    arena_free(&traversal->scratch);
    arena_free(&traversal->work);
}

void traversal_make_crossing(traversal_t *traversal) {
    LIST_RESERVE(traversal->crossings, 1);
    traversal->crossings.items[traversal->made++] = memory_aligned(1, sizeof(crossing_t));
}

// Returns those of the lanes whose hit is before `nearest`, and moves that up to it.
static lanes_t take_if_nearer(const crossing_t *crossing, lanes_t lanes, reals_t *nearest) {
    lanes_t taken = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t t = vload(&crossing->t, i);
        taken |= lanes & lanes_where(t < vload(nearest, i), i);
        vput(nearest, i, taken, t);
    }
    return taken;
}

lanes_t traversal_keep_nearest(traversal_t *traversal, size_t first) {
    crossing_t **items = traversal->crossings.items;
    size_t end = traversal->crossings.count;
    lanes_t seen = 0, contested = 0, claimed = 0;
    for (size_t k = first; k < end; k++) {
        contested |= seen & (items[k]->lanes &= items[k]->visible);
        seen |= items[k]->lanes;
    }
    if (contested != 0) {
        reals_t nearest;
        EACH_VECTOR(i, contested) vstore(&nearest, i, vsplat(INFINITY));
        for (size_t k = first; k < end; k++)
            items[k]->lanes &= ~contested | take_if_nearer(items[k], items[k]->lanes & contested, &nearest);
        for (size_t k = end; k-- > first;) claimed |= items[k]->lanes &= ~claimed;
    }
    return traversal_drop_empty(traversal, first);
}

void traversal_add_vector(traversal_t *traversal, size_t first, const rays_t *rays, int i, const vhit_t *hit) {
    lanes_t lanes = lanes_where(hit->is_hit & (hit->t > vload(rays->t_min, i)) & (hit->t < vload(rays->t_max, i)), i);
    for (size_t k = first; lanes != 0; k++) {
        crossing_t *crossing =
            k < traversal->crossings.count ? traversal->crossings.items[k] : traversal_push(traversal);
        lanes_t fresh = lanes & ~crossing->lanes;
        vput(&crossing->t, i, fresh, hit->t);
        if (hit->has_coords) {
            crossing->has_part = crossing->has_uv = true;
            vput(&crossing->part, i, fresh, hit->part);
            vput(&crossing->u, i, fresh, hit->u);
            vstore(&crossing->v, i, vsplat(0));
        }
        crossing->lanes |= fresh;
        crossing->is_inside |= fresh & lanes_where(hit->is_inside, i);
        crossing->was_inside |= fresh & ~lanes_where(hit->is_inside, i);
        crossing->visible &= ~lanes_if(hit->is_invisible, fresh);
        lanes &= ~fresh;
    }
}

void crossing_add(crossing_t *crossing, int i, const hit_t *hit) {
    crossing->lanes |= lanes_one(i);
    crossing->was_inside |= (lanes_t)hit->was_inside << i;
    crossing->is_inside |= (lanes_t)hit->is_inside << i;
    crossing->visible &= ~((lanes_t)!hit->visible << i);
    crossing->has_part = crossing->has_uv = true;
    crossing->t.lane[i] = hit->t;
    crossing->part.lane[i] = hit->coords.part;
    crossing->u.lane[i] = hit->coords.u;
    crossing->v.lane[i] = hit->coords.v;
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
