#include "render/ray_list.h"

interaction_t *trace_one_interaction(tracer_t *tracer, const ray_t *ray, const hit_t *hit,
                                     const integrator_t *integrator) {
    traversal_t *traversal = &tracer->traversal;
    ray_list_t *list = ARENA_BATCH(&traversal->scratch, ray_list_t);
    ray_list_clear(list);
    ray_list_add(list, tracer, ray);
    path_t path = path_begin(integrator, traversal->ray_mask, (medium_stack_t){0}, &list->samplers);
    size_t first = traversal->crossings.count;
    crossing_t *crossing = traversal_push(traversal);
    crossing->solid = hit->solid;
    crossing->instances = hit->instances;
    crossing_add(crossing, 0, hit);
    rays_t rays = ray_list_rays(list);
    interaction_t *interaction =
        trace_interaction(tracer, &rays, hits_from(traversal, first), ARENA_CLONE(&traversal->scratch, &path));
    traversal->crossings.count = first;
    return interaction;
}
