// Rays that are made one at a time, and then traced as a batch.
#ifndef SCNRAY_RENDER_RAY_LIST_H
#define SCNRAY_RENDER_RAY_LIST_H

#include "render/tracer.h"

typedef struct {
    ray_store_t store;
    samplers_t samplers;
    int count;
} ray_list_t;

static inline void ray_list_clear(ray_list_t *list) {
    list->count = 0;
    list->samplers.is_stratified = false;
    list->samplers.one_of_many = 0;
}

// The ray gets a key from the tracer's stream, and the traversal's time. Returns its lane.
static inline int ray_list_add(ray_list_t *list, tracer_t *tracer, const ray_t *ray) {
    rays_set(&list->store, list->count, ray);
    list->samplers.key[list->count] = random_scramble(~(tracer->key += RANDOM_GOLDEN_STEP));
    list->samplers.time.lane[list->count] = tracer->traversal.time;
    return list->count++;
}

// Makes the list that many rays, which the caller then stores. Their later choices are spread evenly over the list.
static inline void ray_list_make_room(ray_list_t *list, tracer_t *tracer, int count) {
    ray_list_clear(list);
    list->count = count;
    list->samplers.is_stratified = true;
    tracer->key = random_key(tracer->key, 0);
    EACH_VECTOR(i, lanes_first(count)) {
        *(vbits_t *)&list->samplers.key[i] = vrandom_key((vbits_t){0} + ~tracer->key, vbits_count_from((uint64_t)i));
        *(vbits_t *)&list->samplers.seed[i] = (vbits_t){0} + ~tracer->key;
        *(vbits_t *)&list->samplers.index[i] = vbits_count_from((uint64_t)i);
        vstore(&list->samplers.time, i, vsplat(tracer->traversal.time));
    }
}

static inline bool ray_list_is_full(const ray_list_t *list) { return list->count == BATCH_SIZE; }
static inline lanes_t ray_list_lanes(const ray_list_t *list) { return lanes_first(list->count); }
static inline rays_t ray_list_rays(const ray_list_t *list) { return rays_in(&list->store, &list->samplers.time); }

// Traces the rays from the start of their paths, and empties the list. Returns how many there were.
static inline int ray_list_trace(ray_list_t *list, tracer_t *tracer, const integrator_t *integrator, unsigned ray_mask,
                                 medium_stack_t medium_stack, radiances_t *radiance) {
    path_t path = path_begin(integrator, ray_mask, medium_stack, &list->samplers);
    int count = list->count;
    if (count > 0) trace_rays(tracer, &list->store, ray_list_lanes(list), &path, radiance);
    ray_list_clear(list);
    return count;
}

// The surface interaction for one hit of one ray, as lane 0 of a batch. The result lasts until the tracer's scratch
// arena is released.
interaction_t *trace_one_interaction(tracer_t *tracer, const ray_t *ray, const hit_t *hit,
                                     const integrator_t *integrator);

// Sets the tracer's stream and time to those of one lane, for an integrator that goes on with one hit at a time.
static inline void tracer_follow_lane(tracer_t *tracer, const path_t *path, int lane) {
    tracer->key = path->samplers->key[lane] + sampler_salt(path->branch, RANDOM_STREAM, 0);
    if (tracer->scene->has_motion) tracer->traversal.time = path->samplers->time.lane[lane];
}

#endif
