#include "render/render.h"

#include <stdlib.h>

#include "render/tile.h"

// Large tiles repeat fewer border samples; small ones keep every thread busy to the end.
enum { LARGEST_TILE = 64, SMALLEST_TILE = 16, TILES_PER_THREAD = 16 };

typedef struct {
    view_t view;
    tracer_t *tracers;
    int tile_size, columns;
} job_t;

static int tiles_across(int length, int tile_size) { return (length + tile_size - 1) / tile_size; }

static size_t tile_count(const film_t *film, int tile_size) {
    return (size_t)tiles_across(film->width, tile_size) * (size_t)tiles_across(film->height, tile_size);
}

static void render_tile(void *context, size_t number, int worker) {
    const job_t *job = context;
    const film_t *film = job->view.film;
    int size = job->tile_size, x = (int)(number % (size_t)job->columns) * size,
        y = (int)(number / (size_t)job->columns) * size;
    tile_t tile = {x, y, x + size < film->width ? x + size : film->width,
                   y + size < film->height ? y + size : film->height};
    tile_render(&job->view, &job->tracers[worker], tile);
}

ray_counts_t render_scene(const scene_t *scene, const render_options_t *options, film_t *film) {
    int threads = options->workforce.threads;
    arena_t arena = {0};
    job_t job = {
        .view = {&options->antialias, film, surroundings_at(scene, scene->camera.location, &arena),
                 scene->settings.has_gamma ? scene->settings.gamma.power / options->antialias.gamma
                                           : 1 / options->antialias.gamma},
        .tracers = memory_aligned((size_t)threads, sizeof(tracer_t)),
        .tile_size = LARGEST_TILE,
    };
    while (job.tile_size > SMALLEST_TILE && tile_count(film, job.tile_size) < (size_t)threads * TILES_PER_THREAD)
        job.tile_size /= 2;
    job.columns = tiles_across(film->width, job.tile_size);
    for (int i = 0; i < threads; i++) job.tracers[i] = (tracer_t){.scene = scene, .alpha = options->alpha};

    parallel_run(&options->workforce, "tracing", tile_count(film, job.tile_size), render_tile, &job);

    ray_counts_t counts = {0};
    for (int i = 0; i < threads; i++) {
        counts.rays += job.tracers[i].counts.rays;
        counts.shadow_rays += job.tracers[i].counts.shadow_rays;
        probe_free(&job.tracers[i].probe);
    }
    free(job.tracers);
    arena_free(&arena);
    return counts;
}
