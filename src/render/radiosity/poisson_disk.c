// Dart throwing: a seed becomes a site unless one that faces the same way was just made within its spacing. Those are
// found through a hash of the cells of a grid, with one grid for each power of two of spacing.
#include <stdlib.h>

#include "render/radiosity/stages.h"

#define CROWDED 0.9      // of the spacing
#define FACES_ALIKE 0.85 // a cosine; sites on a curved surface are at least as close as this

typedef struct {
    work_t *work;
    size_t first;           // the first site of this sowing
    table_t cells;          // to the latest site in each, counted from 1
    LIST(uint32_t) earlier; // in the same cell, likewise
} field_t;

// A cell is at least two spacings wide, so all that is near a seed is in the eight cells around the nearest corner.
static uint64_t cell_key(const seed_t *seed, int neighbour) {
    int level = ilogb(seed->spacing) + 2;
    uint64_t key = (uint64_t)level;
    for (int i = 0; i < 3; i++) {
        double place = ldexp(seed->surface_point.point.axis[i], -level);
        int64_t cell = floor_to_int(place);
        if (neighbour >> i & 1) cell += place - (double)cell < 0.5 ? -1 : 1;
        key = random_key(key, (uint64_t)cell);
    }
    return key;
}

static bool is_crowded(const field_t *field, const seed_t *seed) {
    const site_t *sites = field->work->solution->sites.list.items + field->first;
    for (int neighbour = 0; neighbour < 8 && field->earlier.count > 0; neighbour++)
        for (uint32_t n = table_get(&field->cells, cell_key(seed, neighbour)); n != 0;
             n = field->earlier.items[n - 1]) {
            const surface_point_t *other = &sites[n - 1].surface_point;
            vec3_t offset = vec3_sub(other->point, seed->surface_point.point);
            double step = SITE_STEP_STRETCH * vec3_dot(offset, other->normal);
            if (vec3_dot(offset, offset) + square(step) < square(CROWDED * seed->spacing) &&
                vec3_dot(other->normal, seed->surface_point.normal) > FACES_ALIKE)
                return true;
        }
    return false;
}

static void plant(field_t *field, const seed_t *seed) {
    uint64_t key = cell_key(seed, 0);
    LIST_PUSH(field->earlier, table_get(&field->cells, key));
    table_set(&field->cells, key, (uint32_t)field->earlier.count);
    LIST_PUSH(field->work->solution->sites.list,
              (site_t){.surface_point = seed->surface_point, .reach = PATCH_REACH * seed->spacing});
    LIST_PUSH(field->work->spacings, seed->spacing);
}

static void find_fences(work_t *work, void *context, size_t job, int worker, uint32_t patch) {
    (void)context;
    (void)job;
    site_find_fences(&work->solution->sites.list.items[patch], &work->tracers[worker]);
}

void sow(work_t *work, seeds_t *lists, size_t count) {
    sites_t *sites = &work->solution->sites;
    field_t field = {.work = work, .first = sites->list.count};
    for (seeds_t *list = lists; list < lists + count; list++) {
        for (size_t i = 0; i < list->count && sites->list.count < work->most_patches; i++)
            if (list->items[i].spacing > 0 && isfinite(list->items[i].spacing) && !is_crowded(&field, &list->items[i]))
                plant(&field, &list->items[i]);
        free(list->items);
    }
    free(lists);
    free(field.earlier.items);
    table_free(&field.cells);
    if (sites->list.count == field.first) return;
    work_on_patches(work, NULL, field.first, find_fences, NULL);
    sites_index(sites, work->thread_pool);
}
