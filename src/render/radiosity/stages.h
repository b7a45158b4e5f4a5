// The stages of a solution, in the order in which they run.
#ifndef SCNRAY_RENDER_RADIOSITY_STAGES_H
#define SCNRAY_RENDER_RADIOSITY_STAGES_H

#include "render/radiosity/solution.h"
#include "render/stored_file.h"

// What they share.
typedef struct {
    const scene_t *scene;
    const thread_pool_t *thread_pool;
    tracer_t *tracers;
    solution_t *solution;
    size_t max_patches;
    bool is_coarser_than_asked;
    row_t *rows;
    arena_t *row_arenas; // one for each thread
} work_t;

enum { PATCHES_PER_JOB = 32 };

// Runs `each` for the patches from `first` on. Job number j has the j-th PATCHES_PER_JOB of them.
typedef void patch_task_t(work_t *work, void *context, size_t job, int worker, uint32_t patch);
void work_on_patches(work_t *work, const char *phase, size_t first, patch_task_t *each, void *context);

static inline size_t work_job_count(const work_t *work, size_t first) {
    return (work->solution->surfels.list.count - first + PATCHES_PER_JOB - 1) / PATCHES_PER_JOB;
}

// ---- poisson_disk.c: adding surfels.

typedef struct {
    surface_point_t surface_point;
    double spacing;
} candidate_t;

typedef LIST(candidate_t) candidates_t;

// Makes a surfel of each candidate that is not too near one before it, and frees the lists. The result does not depend
// on which thread filled which list.
void poisson_disk_add(work_t *work, candidates_t *lists, size_t count);

// ---- placement.c: surfels on every surface that light reaches.
void place_patches(work_t *work);

// ---- patch_samples.c

// Points spread over a patch, in the first `count` lanes.
typedef struct {
    surface_point_store_t points;
    rgbs_t albedos, direct;
    int count; // 0 if none could be found, and then it has no area
    medium_stack_t medium_stack;
    patch_t patch;
} patch_samples_t;

// The result lasts until the tracer's scratch arena is released.
const patch_samples_t *sample_patch(const work_t *work, tracer_t *tracer, uint32_t number);

// Makes the list a whole batch of rays that leave the points. They are number `first` and on of a sequence that spreads
// evenly over the hemisphere.
void patch_samples_list_rays(const patch_samples_t *samples, uint64_t first, uint64_t seed, tracer_t *tracer,
                             ray_list_t *list, vec3s_t *normals);

// ---- refinement.c

// Divides the patches across which light changes fast.
void refine_patches(work_t *work);

// ---- form_factors.c: the patches' own numbers, and the form factors.
void compute_form_factors(work_t *work);

// ---- solve.c

// Sets what each patch gathers. False if the light diverges, and then the solution has only a few bounces.
bool solve_system(solution_t *solution, const row_t *rows, const radiosity_settings_t *settings,
                  const thread_pool_t *thread_pool);

enum { SOLVE_MAX_ITERATIONS = 5000 };

// Starts afresh with a solver and stops after at most so many iterations, whatever the settings say. False if it has
// not converged.
bool solve_for(const work_t *work, solver_t solver, int max_iterations);

// ---- store.c. These report their errors.

extern const stored_kind_t STORED_SOLUTION;
bool store_save(const solution_t *solution, const scene_t *scene, diag_t *diag);
bool store_load(solution_t *solution, const scene_t *scene, diag_t *diag);

// ---- stages.c

// All the stages up to the solving, which leave `work->rows` set.
void work_begin(work_t *work, solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool);
void work_end(work_t *work);

#endif
