#include "render/radiosity/stages.h"

typedef struct {
    work_t *work;
    size_t first;
    patch_task_t *each;
    void *context;
} batch_t;

static void run_job(void *context, size_t job, int worker) {
    const batch_t *batch = context;
    tracer_t *tracer = &batch->work->tracers[worker];
    unsigned mode = simd_flush_subnormals();
    size_t begin = batch->first + job * PATCHES_PER_JOB;
    for (size_t patch = begin; patch < begin + PATCHES_PER_JOB && patch < batch->work->solution->surfels.list.count;
         patch++) {
        arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
        tracer->key = random_scramble(patch);
        batch->each(batch->work, batch->context, job, worker, (uint32_t)patch);
        arena_release(&tracer->traversal.scratch, &mark);
    }
    simd_restore(mode);
}

void work_on_patches(work_t *work, const char *phase, size_t first, patch_task_t *each, void *context) {
    parallel_run(work->thread_pool, phase, work_job_count(work, first), run_job,
                 &(batch_t){work, first, each, context});
}

void work_begin(work_t *work, solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool) {
    *work = (work_t){.scene = scene,
                     .thread_pool = thread_pool,
                     .solution = solution,
                     .tracers = tracers_create(scene, thread_pool->threads, false),
                     .row_arenas = memory_zeroed((size_t)thread_pool->threads, sizeof(arena_t))};
    *solution = (solution_t){.emitters = emitters_find(&work->tracers[0])};
    place_patches(work);
    refine_patches(work);
    compute_form_factors(work);
}

void work_end(work_t *work) {
    work->solution->counts = tracers_free(work->tracers, work->thread_pool->threads);
    for (int i = 0; i < work->thread_pool->threads; i++) arena_free(&work->row_arenas[i]);
    memory_free(work->row_arenas);
    memory_free(work->rows);
}
