// The visible hits of a batch of rays, for taking one after another along each ray. Hits that coincide count once.
#ifndef SCNRAY_GEOMETRY_HIT_QUEUE_H
#define SCNRAY_GEOMETRY_HIT_QUEUE_H

#include "geometry/traversal.h"

typedef struct queued_hit queued_hit_t;

typedef struct {
    const traversal_t *traversal;
    size_t first; // of the crossings
    const queued_hit_t *next[BATCH_SIZE], *end[BATCH_SIZE];
    lanes_t waiting; // the rays that have hits left
    lanes_t *left,
        *due; // for each crossing: the rays that have yet to take it, and a place to note those that are next

    // The hits that were taken last.
    crossing_t *crossings[BATCH_SIZE];
    lanes_t lanes[BATCH_SIZE];
} hit_queue_t;

// For the traversal's crossings from `first` on, which must stay there. It takes room in the traversal's scratch.
void hit_queue_begin(hit_queue_t *queue, traversal_t *traversal, size_t first, const rays_t *rays, lanes_t lanes);

// Takes the next hit of some of the rays, all of which must be waiting. Returns the number of crossings.
size_t hit_queue_take(hit_queue_t *queue, lanes_t lanes);

#endif
