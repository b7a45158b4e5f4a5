// Form factors, by Monte Carlo ray casting: F_ij is the fraction of the rays from patch i that end on patch j. That
// includes what stands in the way, and light that goes by way of mirrors and glass. A row has no more entries than it
// had rays, so time and memory grow only as fast as the number of patches.
//
// A ray that meets a surface with no patch goes on as a random walk. So small and thin objects pass on exactly the
// light that reaches them, and F_ij includes that.

#include "render/radiosity/stages.h"

// Rays for a patch of the usual size. A larger patch gets more, since more depends on it. A flat or Gouraud display
// shows each patch's own noise, so there all get more. The totals keep time and memory within bounds.
enum { SMOOTH_RAYS = 256, MAX_RAYS = 1600, SMOOTH_RAYS_IN_ALL = 3000000, FLAT_RAYS_IN_ALL = 24000000 };

typedef struct {
    const solution_t *solution;
    double ray_weight;
    LIST(form_factor_t) form_factors;
    uint32_t *places; // for each patch, its place in the row counted from 1, or 0
} row_builder_t;

static void add_form_factor(row_builder_t *builder, uint32_t patch, rgb_t weight) {
    if (builder->places[patch] == 0) {
        LIST_PUSH(builder->form_factors, (form_factor_t){.patch = patch});
        builder->places[patch] = (uint32_t)builder->form_factors.count;
    }
    for (int c = 0; c < 3; c++)
        builder->form_factors.items[builder->places[patch] - 1].weight[c] +=
            (float)(builder->ray_weight * weight.channel[c]);
}

// Under a limit on bounces, each step of Jacobi's method must be one, so a walk that has bounced goes on to its end.
static lanes_t record_hits(const random_walk_t *walk, tracer_t *tracer, const interaction_t *interaction,
                           const rgbs_t *albedos, lanes_t lanes, rgbs_t *light) {
    (void)albedos;
    (void)light;
    row_builder_t *builder = walk->context;
    if (walk->max_bounces > 0 && walk->bounces > 1) return 0;
    nearest_t found;
    surface_points_t points = surface_points_of(interaction);
    lanes = patches_find(&builder->solution->surfels, tracer, &points, lanes, &found);
    EACH_LANE(i, lanes)
        add_form_factor(builder, found.number[i], finite_or_black(rgbs_get(interaction->throughput, i)));
    return lanes;
}

typedef struct {
    double rays, usual_area;
    int max_bounces;
    row_builder_t *builders; // one for each thread
} job_t;

// Returns the sum of the light that comes from no patch.
static rgb_t cast_batch(const random_walk_t *walk, tracer_t *tracer, const patch_samples_t *samples, uint64_t first,
                        uint64_t seed) {
    ray_list_t list;
    vec3s_t normals;
    rgbs_t from_emitters;
    radiances_t radiance;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    patch_samples_list_rays(samples, first, seed, tracer, &list, &normals);
    path_t path = path_begin(NULL, 0, samples->medium_stack, &list.samplers);
    surface_points_t points = {&list.store.origin, &normals, &list.store.scale, &list.samplers.time};
    emitters_sample(walk->emitters, tracer, &points, &path, LANES_ALL, &from_emitters);
    walk_trace(walk, tracer, &list.store, LANES_ALL, &path, &radiance);
    arena_release(&tracer->traversal.scratch, &mark);
    rgb_t sum = rgb_all(0);
    for (int i = 0; i < BATCH_SIZE; i++)
        sum = rgb_add(sum, rgb_add(rgbs_get(&radiance.colour, i), rgbs_get(&from_emitters, i)));
    return sum;
}

static void compute_row(work_t *work, void *context, size_t job_number, int worker, uint32_t number) {
    (void)job_number;
    const job_t *job = context;
    const solution_t *solution = work->solution;
    tracer_t *tracer = &work->tracers[worker];
    row_builder_t *builder = &job->builders[worker];
    const patch_samples_t *samples = sample_patch(work, tracer, number);
    solution->patches[number] = samples->patch;
    if (samples->count == 0) return;
    double rays = job->rays * clamp(samples->patch.area / job->usual_area, 0.25, 4);
    uint64_t batches = (uint64_t)ceil(lesser(rays, MAX_RAYS) / BATCH_SIZE), seed = tracer->key;
    builder->ray_weight = 1.0 / (double)(batches * BATCH_SIZE);
    random_walk_t walk = walk_create(&solution->emitters, job->max_bounces, HEMISPHERE_BAILOUT, record_hits, builder);
    rgb_t outside = rgb_all(0);
    for (uint64_t k = 0; k < batches; k++)
        outside = rgb_step(outside, cast_batch(&walk, tracer, samples, k * BATCH_SIZE, seed), builder->ray_weight);

    size_t count = builder->form_factors.count;
    work->rows[number] =
        (row_t){arena_copy(&work->row_arenas[worker], builder->form_factors.items, count * sizeof(form_factor_t)),
                (uint32_t)count, outside};
    for (size_t i = 0; i < count; i++) builder->places[builder->form_factors.items[i].patch] = 0;
    builder->form_factors.count = 0;
}

// From the geometric mean of the spacings.
static double usual_area(const surfels_t *surfels) {
    double mean = 0;
    for (size_t i = 0; i < surfels->list.count; i++)
        mean += log(surfels->list.items[i].radius / PATCH_RADIUS) / (double)surfels->list.count;
    return square(exp(mean));
}

void compute_form_factors(work_t *work) {
    const radiosity_settings_t *settings = &work->scene->settings.radiosity;
    solution_t *solution = work->solution;
    size_t count = solution->surfels.list.count, threads = (size_t)work->thread_pool->threads;
    solution->patches = memory_zeroed(count, sizeof(patch_t));
    work->rows = memory_zeroed(count, sizeof(row_t));

    bool shows_patches = settings->display != DISPLAY_SMOOTH;
    double rays = shows_patches
                      ? lesser(FLAT_RAYS_IN_ALL / ((double)count + 1), MAX_RAYS)
                      : lesser(SMOOTH_RAYS_IN_ALL / ((double)count + 1), SMOOTH_RAYS) * radiosity_ray_factor(settings);
    // The smooth display gathers the last bounce itself.
    int max_bounces = settings->recursion_limit - (!shows_patches && settings->recursion_limit > 1);
    job_t job = {rays, usual_area(&solution->surfels), max_bounces, memory_alloc(threads, sizeof(row_builder_t))};
    for (size_t i = 0; i < threads; i++)
        job.builders[i] = (row_builder_t){.solution = solution, .places = memory_zeroed(count, sizeof(uint32_t))};
    work_on_patches(work, "form factors", 0, compute_row, &job);

    for (size_t i = 0; i < count; i++) solution->form_factors += work->rows[i].count;
    for (size_t i = 0; i < threads; i++) {
        memory_free(job.builders[i].form_factors.items);
        memory_free(job.builders[i].places);
    }
    memory_free(job.builders);
}
