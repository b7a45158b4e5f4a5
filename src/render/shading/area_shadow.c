// Soft shadows, sampled as POV-Ray samples them. A rectangle of the light's grid is worth the mean of its corners if
// they agree, and otherwise the mean of its four quarters; so only the penumbra pays for the whole grid.
#include "base/random.h"
#include "render/shading/shadow.h"

#define CORNERS_DIFFER 0.1 // the sum over the channels, in the light's colour
#define CIRCLE_NUDGE 0.001 // keeps the grid's centre from dividing by zero

typedef struct {
    tracer_t *tracer;
    const shadow_query_t *query;
    light_sample_t centre;
    rgb_t brightness;
    rgb_t *shares;
    bool *known;
} grid_t;

vec3_t shadow_area_offset(const tracer_t *tracer, const shadow_query_t *query, light_sample_t centre, int i, int j) {
    const area_t *area = &query->light->area;
    double place[2] = {i, j};
    if (area->jitter) {
        uint64_t key = random_key(tracer->key, (query->number * AREA_MAX_SIZE + (size_t)i) * AREA_MAX_SIZE + (size_t)j);
        for (int k = 0; k < 2; k++) place[k] += random_next(&key) - 0.5;
    }
    for (int k = 0; k < 2; k++) place[k] = area->size[k] > 1 ? place[k] / (area->size[k] - 1) - 0.5 : 0;

    double a = place[0], b = place[1], shrink = 1;
    if (area->circular || area->orient) {
        a += CIRCLE_NUDGE;
        b += CIRCLE_NUDGE;
        shrink = greater(fabs(a), fabs(b)) / sqrt(a * a + b * b);
    }
    vec3_t first = area->axes[0], second = area->axes[1];
    if (area->orient) {
        vec3_t aside = fabs(centre.direction.z) > 0.99 ? vec3(0, 1, 0) : vec3(0, 0, 1);
        first = vec3_scale(vec3_unit(vec3_cross(centre.direction, aside)), vec3_length(first));
        second = vec3_cross(centre.direction, first);
    }
    return vec3_step(vec3_scale(first, a * shrink), second, b * shrink);
}

static rgb_t sample(const grid_t *grid, int i, int j) {
    const shadow_query_t *query = grid->query;
    int index = i * query->light->area.size[1] + j;
    if (!grid->known[index]) {
        vec3_t offset = shadow_area_offset(grid->tracer, query, grid->centre, i, j);
        grid->shares[index] = shadow_along(grid->tracer, query, light_sample(query->light, offset, query->point));
        grid->known[index] = true;
    }
    return grid->shares[index];
}

static rgb_t rectangle(const grid_t *grid, int i0, int j0, int i1, int j1, int depth) {
    const rgb_t corners[4] = {sample(grid, i0, j0), sample(grid, i1, j0), sample(grid, i1, j1), sample(grid, i0, j1)};
    rgb_t sum = rgb_all(0);
    bool split = depth < grid->query->light->area.adaptive;
    for (int c = 0; c < 4; c++) {
        sum = rgb_add(sum, corners[c]);
        split = split || rgb_distance(rgb_mul(corners[c], grid->brightness),
                                      rgb_mul(corners[(c + 1) % 4], grid->brightness)) > CORNERS_DIFFER;
    }
    if (split && (i1 - i0 > 1 || j1 - j0 > 1)) {
        int i_down = (i0 + i1) / 2, i_up = (i0 + i1 + 1) / 2, j_down = (j0 + j1) / 2, j_up = (j0 + j1 + 1) / 2;
        sum = rectangle(grid, i0, j0, i_down, j_down, depth + 1);
        sum = rgb_add(sum, rectangle(grid, i_up, j0, i1, j_down, depth + 1));
        sum = rgb_add(sum, rectangle(grid, i0, j_up, i_down, j1, depth + 1));
        sum = rgb_add(sum, rectangle(grid, i_up, j_up, i1, j1, depth + 1));
    }
    return rgb_scale(sum, 0.25);
}

// Holds every sample; jitter moves one by up to half a step of the grid.
static bounds_t area_bounds(const light_t *light) {
    const area_t *area = &light->area;
    vec3_t reach = vec3_all(0);
    for (int k = 0; k < 2; k++) {
        vec3_t axis = area->axes[area->orient ? 0 : k];
        double share = 0.5 + CIRCLE_NUDGE + (area->jitter && area->size[k] > 1 ? 0.5 / (area->size[k] - 1) : 0);
        reach = vec3_step(reach, area->orient ? vec3_all(vec3_length(axis)) : vec3_max(axis, vec3_negate(axis)), share);
    }
    return bounds_around(light->position, reach);
}

// Most points see the whole light, and one look at the shaft that leads to it saves all their rays.
static bool is_plainly_lit(const scene_t *scene, const shadow_query_t *query) {
    const light_t *light = query->light;
    if (light->parallel || light->projected_through || scene->has_absorption ||
        (light->is_dimmed_by_air && (scene->fogs.count > 0 || scene->has_media)))
        return false;
    bounds_t box = area_bounds(light);
    return union_misses_shaft(group_of(&scene->clear), query->point, query->scale, box) &&
           union_misses_shaft(group_of(&scene->opaque), query->point, query->scale, box);
}

rgb_t shadow_of_area(tracer_t *tracer, const shadow_query_t *query, light_sample_t centre, rgb_t brightness) {
    if (is_plainly_lit(tracer->scene, query)) return rgb_all(1);
    const int *size = query->light->area.size;
    size_t count = (size_t)size[0] * (size_t)size[1];
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    grid_t grid = {tracer, query, centre, brightness, ARENA_ARRAY(scratch, rgb_t, count), NULL};
    grid.known = memset(ARENA_ARRAY(scratch, bool, count), 0, count);
    rgb_t share = rectangle(&grid, 0, 0, size[0] - 1, size[1] - 1, 0);
    arena_release(scratch, &mark);
    return share;
}
