// Poisson-disk sampling by dart throwing (Cook, "Stochastic Sampling in Computer Graphics", 1986): a candidate becomes
// a surfel unless one that faces the same way was just made within its spacing. Those are found through a spatial hash,
// with one grid for each power of two of spacing.

#include "render/radiosity/stages.h"

#define MIN_DISTANCE 0.9 // of the spacing
#define MIN_FILL 0.12    // of its disc; a surfel on less surface than that is on a sliver, and gets no patch
#define FACES_ALIKE 0.85 // a cosine; surfels on a curved surface are at least as close as this

typedef struct {
    work_t *work;
    size_t first;           // the first surfel of this call
    table_t cells;          // to the latest surfel in each, counted from 1
    LIST(uint32_t) earlier; // in the same cell, likewise
} grid_t;

// A cell is at least two spacings wide, so all that is near a candidate is in the eight cells around the nearest
// corner.
static uint64_t cell_key(const candidate_t *candidate, int neighbour) {
    int level = ilogb(candidate->spacing) + 2;
    uint64_t key = (uint64_t)level;
    for (int i = 0; i < 3; i++) {
        double place = ldexp(candidate->surface_point.point.axis[i], -level);
        int64_t cell = floor_to_int(place);
        if (neighbour >> i & 1) cell += place - (double)cell < 0.5 ? -1 : 1;
        key = random_key(key, (uint64_t)cell);
    }
    return key;
}

static bool is_too_close(const grid_t *grid, const candidate_t *candidate) {
    const surfel_t *surfels = grid->work->solution->surfels.list.items + grid->first;
    for (int neighbour = 0; neighbour < 8 && grid->earlier.count > 0; neighbour++)
        for (uint32_t n = table_get(&grid->cells, cell_key(candidate, neighbour)); n != 0;
             n = grid->earlier.items[n - 1]) {
            const surface_point_t *other = &surfels[n - 1].surface_point;
            vec3_t offset = vec3_sub(other->point, candidate->surface_point.point);
            double step = SURFEL_HEIGHT_SCALE * vec3_dot(offset, other->normal);
            if (vec3_dot(offset, offset) + square(step) < square(MIN_DISTANCE * candidate->spacing) &&
                vec3_dot(other->normal, candidate->surface_point.normal) > FACES_ALIKE)
                return true;
        }
    return false;
}

static void accept_candidate(grid_t *grid, const candidate_t *candidate) {
    uint64_t key = cell_key(candidate, 0);
    LIST_PUSH(grid->earlier, table_get(&grid->cells, key));
    table_set(&grid->cells, key, (uint32_t)grid->earlier.count);
    LIST_PUSH(grid->work->solution->surfels.list,
              (surfel_t){.surface_point = candidate->surface_point, .radius = PATCH_RADIUS * candidate->spacing});
}

// A sliver, a leaf or the side of a crack would cost as much as any patch, and end few random walks. Unless patches are
// to be shown, its surfel is marked by a radius of 0.
static void examine(work_t *work, void *context, size_t job, int worker, uint32_t patch) {
    (void)context;
    (void)job;
    surfel_t *surfel = &work->solution->surfels.list.items[patch];
    tracer_t *tracer = &work->tracers[worker];
    if (work->scene->settings.radiosity.display == DISPLAY_SMOOTH &&
        surfel_fill(surfel, surfel->radius / PATCH_RADIUS, tracer) < MIN_FILL)
        surfel->radius = 0;
    else surfel_find_occluders(surfel, tracer);
}

void poisson_disk_add(work_t *work, candidates_t *lists, size_t count) {
    surfels_t *surfels = &work->solution->surfels;
    grid_t grid = {.work = work, .first = surfels->list.count};
    for (candidates_t *list = lists; list < lists + count; list++) {
        for (size_t i = 0; i < list->count && surfels->list.count < work->max_patches; i++)
            if (list->items[i].spacing > 0 && isfinite(list->items[i].spacing) && !is_too_close(&grid, &list->items[i]))
                accept_candidate(&grid, &list->items[i]);
        memory_free(list->items);
    }
    memory_free(lists);
    memory_free(grid.earlier.items);
    table_free(&grid.cells);
    if (surfels->list.count == grid.first) return;
    work_on_patches(work, NULL, grid.first, examine, NULL);
    size_t kept = grid.first;
    for (size_t i = kept; i < surfels->list.count; i++)
        if (surfels->list.items[i].radius > 0) surfels->list.items[kept++] = surfels->list.items[i];
    surfels->list.count = kept;
    surfels_index(surfels, work->thread_pool);
}
