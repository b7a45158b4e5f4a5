#include "geometry/hit_queue.h"

#include <stdlib.h>

enum { FEW_HITS = 64 }; // up to here, insertion beats qsort; the BVH gives them nearly in order

struct queued_hit {
    double t;
    size_t crossing; // counted from the first
};

static int compare_hits(const void *first, const void *second) {
    const queued_hit_t *a = first, *b = second;
    return a->t != b->t ? (a->t > b->t) - (a->t < b->t) : (a->crossing > b->crossing) - (a->crossing < b->crossing);
}

static void sort_hits(queued_hit_t *hits, size_t count) {
    if (count > FEW_HITS) {
        qsort(hits, count, sizeof *hits, compare_hits);
        return;
    }
    for (size_t k = 1; k < count; k++) {
        queued_hit_t hit = hits[k];
        size_t place = k;
        for (; place > 0 && hits[place - 1].t > hit.t; place--) hits[place] = hits[place - 1];
        hits[place] = hit;
    }
}

// Sorts one ray's hits, drops those that coincide with the one before, and returns the new end.
static queued_hit_t *put_in_order(hit_queue_t *queue, int lane, double scale, queued_hit_t *begin,
                                  const queued_hit_t *end) {
    sort_hits(begin, (size_t)(end - begin));
    queued_hit_t *kept = begin;
    double passed = -INFINITY;
    for (const queued_hit_t *hit = begin; hit < end; hit++) {
        if (hit->t <= passed) {
            queue->left[hit->crossing] &= ~lanes_one(lane);
            continue;
        }
        passed = hit->t + ray_tolerance(&(ray_t){.scale = scale}, hit->t);
        *kept++ = *hit;
    }
    return kept;
}

void hit_queue_begin(hit_queue_t *queue, traversal_t *traversal, size_t first, const rays_t *rays, lanes_t lanes) {
    crossing_t *const *crossings = traversal->crossings.items + first;
    size_t count = traversal->crossings.count - first, total = 0;
    uint32_t counts[BATCH_SIZE] = {0};
    queue->traversal = traversal;
    queue->first = first;
    queue->waiting = 0;
    queue->left = ARENA_ARRAY(&traversal->scratch, lanes_t, count);
    queue->due = ARENA_ARRAY(&traversal->scratch, lanes_t, count);
    for (size_t k = 0; k < count; k++) {
        queue->waiting |= queue->left[k] = lanes & crossings[k]->lanes & crossings[k]->visible;
        queue->due[k] = 0;
        total += (size_t)lanes_count(queue->left[k]);
        EACH_LANE(i, queue->left[k]) counts[i]++;
    }
    queued_hit_t *ends[BATCH_SIZE], *room = ARENA_ARRAY(&traversal->scratch, queued_hit_t, total);
    EACH_LANE(i, queue->waiting) {
        ends[i] = room;
        room += counts[i];
    }
    for (size_t k = 0; k < count; k++)
        EACH_LANE(i, queue->left[k]) *ends[i]++ = (queued_hit_t){crossings[k]->t.lane[i], k};
    EACH_LANE(i, queue->waiting) {
        queue->next[i] = ends[i] - counts[i];
        queue->end[i] = put_in_order(queue, i, rays->scale->lane[i], ends[i] - counts[i], ends[i]);
    }
}

// If it can, it takes only crossings that are next for all their rays, so that those rays stay together.
size_t hit_queue_take(hit_queue_t *queue, lanes_t lanes) {
    size_t numbers[BATCH_SIZE], count = 0, taken = 0;
    EACH_LANE(i, lanes) {
        size_t k = queue->next[i]->crossing;
        if (queue->due[k] == 0) numbers[count++] = k;
        queue->due[k] |= lanes_one(i);
    }
    bool any_complete = false;
    for (size_t n = 0; n < count; n++) any_complete |= queue->due[numbers[n]] == (queue->left[numbers[n]] & lanes);
    for (size_t n = 0; n < count; n++) {
        size_t k = numbers[n];
        lanes_t due = queue->due[k];
        queue->due[k] = 0;
        if (any_complete && due != (queue->left[k] & lanes)) continue;
        queue->left[k] &= ~due;
        queue->crossings[taken] = queue->traversal->crossings.items[queue->first + k];
        queue->lanes[taken++] = due;
        EACH_LANE(i, due) queue->waiting &= ~((lanes_t)(++queue->next[i] == queue->end[i]) << i);
    }
    return taken;
}
