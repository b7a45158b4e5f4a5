#include "render/integrator.h"

tracer_t *tracers_create(const scene_t *scene, int threads, bool alpha) {
    enum { FIRST_CHUNK = 1 << 20 }; // so that few ray trees need another
    tracer_t *tracers = memory_aligned((size_t)threads, sizeof *tracers);
    for (int i = 0; i < threads; i++) tracers[i] = (tracer_t){.scene = scene, .alpha = alpha};
    for (int i = 0, running = parallel_affordable_threads(threads); i < running; i++) {
        arena_add_chunk(&tracers[i].traversal.scratch, FIRST_CHUNK);
        arena_add_chunk(&tracers[i].traversal.work, FIRST_CHUNK);
    }
    return tracers;
}

ray_counts_t tracers_free(tracer_t *tracers, int threads) {
    ray_counts_t counts = {0};
    for (int i = 0; i < threads; i++) {
        counts.rays += tracers[i].counts.rays;
        counts.shadow_rays += tracers[i].counts.shadow_rays;
        traversal_free(&tracers[i].traversal);
    }
    memory_free(tracers);
    return counts;
}
