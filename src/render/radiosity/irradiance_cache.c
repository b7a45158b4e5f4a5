// Filling the irradiance cache (Ward, Rubinstein and Clear, 1988). The picture is sampled at ever finer steps, and a
// record is added wherever those so far are too far away or disagree. A record's radius follows the harmonic mean
// distance to other surfaces, since irradiance changes fast near them. Each pass uses only the records of the passes
// before, so the result does not depend on threads.
#include <stdlib.h>

#include "render/radiosity/irradiance_cache.h"

enum {
    FIRST_STEP = 32,
    LAST_STEP = 2, // pixels
    MIN_RADIUS = 7,
    MAX_RADIUS = 48,
    RADII_ACROSS = 12, // the picture, at least
    USUAL_SIDE = 12,
};

#define RADIUS_PER_MEAN_DISTANCE 0.7
#define RADIUS_PER_NEAREST 1.1
#define NEAR_ENOUGH 0.6   // of a record's radius, so that several overlap at every point
#define DISAGREEMENT 0.02 // of white, at white; less in the dark
#define DISAGREEMENT_POWER 0.6
#define STEPS_PER_RADIUS 2.5 // for a record that settles a disagreement

typedef struct {
    surfel_t surfel;
    irradiance_sample_t sample;
} record_t;

typedef LIST(record_t) records_t;

typedef struct {
    const cache_view_t *view;
    const irradiance_cache_t *cache;
    int step;
    records_t *rows;
} pass_t;

typedef struct {
    shader_t shader;
    const pass_t *pass;
    records_t *found;
    double widths[BATCH_SIZE], spreads[BATCH_SIZE]; // of each ray's pixel at the camera, and its growth with distance
} placer_t;

static void consider(const placer_t *placer, tracer_t *tracer, const interaction_t *interaction, int lane,
                     bool behind) {
    surface_point_t surface_point = surface_point_of(interaction->surfaces, lane, behind);
    const pass_t *pass = placer->pass;
    interpolation_t estimate = irradiance_cache_interpolate(
        pass->cache, tracer, surface_point.point, surface_point.normal, surface_point.normal, CACHE_NORMAL_LIMIT);
    bool is_covered = estimate.nearest < square(NEAR_ENOUGH), is_direct = interaction->path->level == 1;
    if (is_covered && (!is_direct || estimate.deviation <
                                         DISAGREEMENT * pow(fabs(rgb_grey(estimate.light)) + 1e-3, DISAGREEMENT_POWER)))
        return;

    // A slanting surface has more of itself in a pixel. So may one that is seen in a curved mirror.
    double slant = greater(fabs(vec3_dot(vec3s_get(interaction->direction, lane), surface_point.normal)), 0.01);
    double pixel = (placer->widths[lane] + placer->spreads[lane] * interaction->travelled.lane[lane]) / sqrt(slant) *
                   (is_direct ? 1 : 3);
    double most = (is_covered ? greater(STEPS_PER_RADIUS * pass->step, MIN_RADIUS)
                              : clamp(greater(pass->view->width, pass->view->height) / (double)RADII_ACROSS, MIN_RADIUS,
                                      MAX_RADIUS)) *
                  pixel;
    record_t record = {.surfel = {.surface_point = surface_point},
                       .sample =
                           gather_light(pass->view->solution, tracer, surface_point,
                                        medium_stack_beside(tracer, interaction, lane, behind), pass->cache->side)};
    surfel_t *surfel = &record.surfel;
    surfel->radius = clamp(RADIUS_PER_MEAN_DISTANCE * record.sample.harmonic_mean_distance, MIN_RADIUS * pixel, most);
    if (!(surfel->radius > 0 && isfinite(surfel->radius))) return;
    // The rays that seek occluder planes find low things, such as a frame on a wall, that the other rays miss.
    double nearest = lesser(surfel_find_occluders(surfel, tracer), record.sample.nearest);
    surfel->radius = clamp(RADIUS_PER_NEAREST * nearest, MIN_RADIUS * pixel, surfel->radius);
    LIST_PUSH(*placer->found, record);
}

static void consider_surfaces(const shader_t *shader, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    for (int side = 0; side < 2; side++) {
        rgbs_t albedos;
        EACH_LANE(i, brdf_albedo(interaction, side == 1, &albedos))
            if (rgb_largest(rgb_mul(rgbs_get(interaction->throughput, i), rgbs_get(&albedos, i))) >= CACHE_MIN_WEIGHT)
                consider((const placer_t *)shader, tracer, interaction, i, side == 1);
    }
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

// Samples one point of each square of the step's size, at random so that records form no visible rows.
static void sample_row(void *context, size_t row, int worker) {
    const pass_t *pass = context;
    const cache_view_t *view = pass->view;
    tracer_t *tracer = &view->tracers[worker];
    placer_t placer = {{consider_surfaces, CACHE_MIN_WEIGHT, false}, pass, &pass->rows[row]};
    ray_list_t waiting;
    radiances_t unused;
    ray_list_clear(&waiting);
    tracer->key = random_key((uint64_t)pass->step, row);
    for (int x = 0, y = (int)row * pass->step; x < view->width; x += pass->step) {
        double across =
            lesser(x + pass->step * (0.25 + 0.5 * random_next(&tracer->key)), view->width) / view->width - 0.5;
        double upward =
            0.5 - lesser(y + pass->step * (0.25 + 0.5 * random_next(&tracer->key)), view->height) / view->height;
        ray_t ray = camera_ray(&view->scene->camera, across, upward),
              beside = camera_ray(&view->scene->camera, across + 1.0 / view->width, upward);
        if (ray.t_max != 0 && beside.t_max != 0) {
            int lane = ray_list_add(&waiting, tracer, &ray);
            placer.widths[lane] = vec3_length(vec3_sub(beside.origin, ray.origin));
            placer.spreads[lane] = vec3_length(vec3_sub(beside.direction, ray.direction));
        }
        if (ray_list_is_full(&waiting) || x + pass->step >= view->width)
            ray_list_trace(&waiting, tracer, &placer.shader, SOLID_HIDDEN_IMAGE, view->at_camera, &unused);
    }
}

static void run_pass(irradiance_cache_t *cache, const cache_view_t *view, int step) {
    size_t rows = (size_t)((view->height + step - 1) / step);
    pass_t pass = {view, cache, step, memory_zeroed(rows, sizeof(records_t))};
    parallel_run(view->thread_pool, "gathering", rows, sample_row, &pass);
    for (records_t *row = pass.rows; row < pass.rows + rows; row++) {
        for (size_t i = 0; i < row->count; i++) {
            LIST_PUSH(cache->surfels.list, row->items[i].surfel);
            LIST_PUSH(cache->samples, row->items[i].sample);
        }
        free(row->items);
    }
    free(pass.rows);
    surfels_index(&cache->surfels, view->thread_pool);
    irradiance_cache_fit_gradients(cache, view, step == LAST_STEP);
}

// Where the light comes from small bright places, the first grid of rays can miss them altogether. The sign of such a
// scene is that its records send many further rays; they are then made again from a finer grid.
static int side_needed(const irradiance_cache_t *cache) {
    double rays = 0;
    for (size_t i = 0; i < cache->samples.count; i++) rays += cache->samples.items[i].rays;
    return (int)clamp(sqrt(rays / ((double)cache->samples.count + 1)), USUAL_SIDE, GATHER_MAX_SIDE);
}

void irradiance_cache_build(irradiance_cache_t *cache, const cache_view_t *view) {
    *cache = (irradiance_cache_t){.side = USUAL_SIDE};
    run_pass(cache, view, FIRST_STEP);
    int side = side_needed(cache);
    if (side > USUAL_SIDE * 3 / 2) {
        irradiance_cache_free(cache);
        cache->side = side;
        run_pass(cache, view, FIRST_STEP);
    }
    for (int step = FIRST_STEP / 2; step >= LAST_STEP; step /= 2) run_pass(cache, view, step);
}

void irradiance_cache_free(irradiance_cache_t *cache) {
    surfels_free(&cache->surfels);
    free(cache->samples.items);
    free(cache->fits);
    *cache = (irradiance_cache_t){0};
}
