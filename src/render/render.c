#include "render/render.h"

#include "render/context.h"
#include "render/depth.h"
#include "render/sampling/blur.h"
#include "render/sampling/tile.h"

// Large tiles repeat fewer border samples; small ones keep several threads busy to the end.
enum { LARGEST_TILE = 64, SMALLEST_TILE = 16, TILES_PER_THREAD = 16 };

typedef struct {
    view_t view;
    tracer_t *tracers;
    tile_t region;
    tile_store_t memory;
    int tile_size, columns;
    double depth_range;
} job_t;

static int tiles_across(int length, int tile_size) { return (length + tile_size - 1) / tile_size; }

static size_t tile_count(tile_t region, int tile_size) {
    return (size_t)tiles_across(region.x1 - region.x0, tile_size) *
           (size_t)tiles_across(region.y1 - region.y0, tile_size);
}

static void render_tile(void *context, size_t number, int worker) {
    const job_t *job = context;
    const tile_store_t *memory = &job->memory;
    int size = job->tile_size, x = job->region.x0 + (int)(number % (size_t)job->columns) * size,
        y = job->region.y0 + (int)(number / (size_t)job->columns) * size;
    tile_t tile = {x, y, (int)lesser(x + size, job->region.x1), (int)lesser(y + size, job->region.y1)};
    if (memory->context && memory->restore(memory->context, tile, job->view.film)) return;
    unsigned mode = simd_flush_subnormals();
    if (job->depth_range > 0) depth_render(job->view.film, &job->tracers[worker], tile, job->depth_range);
    else if (blur_is_needed(job->tracers->scene)) blur_render(&job->view, &job->tracers[worker], tile);
    else tile_render(&job->view, &job->tracers[worker], tile);
    simd_restore(mode);
    if (memory->context) memory->save(memory->context, tile, job->view.film);
}

static void render_tiles(view_t view, tracer_t *tracers, const render_options_t *options) {
    tile_t region = render_region(options, view.film);
    job_t job = {view, tracers, region, options->memory, LARGEST_TILE};
    while (options->thread_pool.threads > 1 && job.tile_size > SMALLEST_TILE &&
           tile_count(region, job.tile_size) < (size_t)options->thread_pool.threads * TILES_PER_THREAD)
        job.tile_size /= 2;
    if (options->tile_size > 0) job.tile_size = options->tile_size;
    job.depth_range = options->depth_range;
    job.columns = tiles_across(region.x1 - region.x0, job.tile_size);
    parallel_run(&options->thread_pool, "tracing", tile_count(region, job.tile_size), render_tile, &job);
}

ray_counts_t render_scene(const scene_t *scene, const solution_t *solution, const render_options_t *options,
                          film_t *film) {
    render_context_t context;
    render_context_prepare(&context, scene, solution, options, film);
    render_tiles(context.view, context.tracers, options);
    return render_context_free(&context);
}
