// Every rank goes through all the tiles in order, as it would alone, and skips those that were not assigned to it.
// It asks for another only when a thread gets beyond the last that it was assigned, which is when that thread is free.
#include "cli/mpi/tiles.h"

#include "cli/mpi/scheduler.h"
#include "cli/output/checkpoint.h"
#include "lower/digest.h"

// Small enough to give a few hundred threads several tiles each of a large picture, and large enough to be worth the
// three messages that a tile costs.
enum { TILE_SIZE = 32 };

typedef struct {
    tile_t tile;
    pixel_t rows[TILE_SIZE][TILE_SIZE];
} result_t;

typedef struct {
    film_t *film;
    tile_t region;
    size_t columns;
    tile_store_t checkpoint; // zeroed, except perhaps on the root
    scheduler_t scheduler;

    pthread_mutex_t lock;
    size_t settled; // for tiles below this, `is_mine` is final
    bool *is_mine;
} shared_pass_t;

static size_t tiles_across(int length) { return (size_t)(length + TILE_SIZE - 1) / TILE_SIZE; }

static size_t row_bytes(tile_t tile) { return sizeof(pixel_t) * (size_t)(tile.x1 - tile.x0); }

static bool is_saved(void *context, size_t number) {
    const shared_pass_t *pass = context;
    int x = pass->region.x0 + (int)(number % pass->columns) * TILE_SIZE,
        y = pass->region.y0 + (int)(number / pass->columns) * TILE_SIZE;
    tile_t tile = {x, y, (int)lesser(x + TILE_SIZE, pass->region.x1), (int)lesser(y + TILE_SIZE, pass->region.y1)};
    return pass->checkpoint.context && pass->checkpoint.restore(pass->checkpoint.context, tile, pass->film);
}

static void save(const shared_pass_t *pass, tile_t tile) {
    if (pass->checkpoint.context) pass->checkpoint.save(pass->checkpoint.context, tile, pass->film);
}

static void collect(void *context, const void *bytes) {
    const shared_pass_t *pass = context;
    const result_t *result = bytes;
    tile_t tile = result->tile;
    for (int y = tile.y0; y < tile.y1; y++)
        memcpy(film_row(pass->film, y) + tile.x0, result->rows[y - tile.y0], row_bytes(tile));
    save(pass, tile);
}

static bool belongs_to_other_rank(void *context, tile_t tile, film_t *film) {
    (void)film;
    shared_pass_t *pass = context;
    size_t number = tiles_across(tile.y0 - pass->region.y0) * pass->columns + tiles_across(tile.x0 - pass->region.x0);
    pthread_mutex_lock(&pass->lock);
    while (pass->settled <= number) {
        size_t assigned = scheduler_take(&pass->scheduler);
        pass->is_mine[assigned] = true;
        pass->settled = assigned + 1;
    }
    bool is_mine = pass->is_mine[number];
    pthread_mutex_unlock(&pass->lock);
    return !is_mine;
}

static void submit(void *context, tile_t tile, const film_t *film) {
    shared_pass_t *pass = context;
    if (comm_is_root(pass->scheduler.comm)) {
        save(pass, tile);
        return;
    }
    result_t result = {tile};
    for (int y = tile.y0; y < tile.y1; y++)
        memcpy(result.rows[y - tile.y0], film_row(film, y) + tile.x0, row_bytes(tile));
    scheduler_submit(&pass->scheduler, &result);
}

static bool trace(void *context, const pass_t *given, ray_counts_t *counts) {
    const tile_job_t *job = context;
    communicator_t *comm = job->comm;
    film_t *film = given->film;
    render_options_t render = given->render;
    tile_t region = render_region(&render, film);
    uint64_t digest = digest_bytes(checkpoint_digest(job->options, given->scene), &region, sizeof region);
    if (!comm_agree(comm, true, digest)) return false;

    shared_pass_t pass = {film, region, tiles_across(region.x1 - region.x0), render.memory};
    size_t count = pass.columns * tiles_across(region.y1 - region.y0);
    pass.is_mine = memory_zeroed(count + 1, sizeof(bool)); // the last stands for "none is left"
    pthread_mutex_init(&pass.lock, NULL);
    render.tile_size = TILE_SIZE;
    render.memory = (tile_store_t){belongs_to_other_rank, submit, &pass};
    scheduler_begin(&pass.scheduler, comm, (jobs_t){count, sizeof(result_t), is_saved, collect, &pass});
    *counts = pipeline_trace_pass(&(pass_t){given->scene, given->solution, render, film});
    scheduler_end(&pass.scheduler, true, job->options->stats ? "tiles" : NULL);
    pthread_mutex_destroy(&pass.lock);
    memory_free(pass.is_mine);

    comm_sum(&counts->rays, 1);
    comm_sum(&counts->shadow_rays, 1);
    return true;
}

custom_tracing_t tiles_tracing(tile_job_t *job) { return (custom_tracing_t){{trace, job}, comm_is_root(job->comm)}; }
