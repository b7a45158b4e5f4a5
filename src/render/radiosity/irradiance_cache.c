// Filling the irradiance cache (Ward, Rubinstein and Clear, 1988). The picture is sampled at ever finer steps, and a
// record is added wherever those so far are too far away or disagree. A record's radius follows the harmonic mean
// distance to other surfaces, since irradiance changes fast near them. Each pass uses only the records of the passes
// before, so the result does not depend on threads.
#include <stdlib.h>

#include "render/radiosity/irradiance_cache.h"

// In pixels. A small picture has smaller radii, since it would otherwise lose whole objects.
enum { FIRST_STEP = 32, MIN_RADIUS = 2, USUAL_MIN_RADIUS = 7, MAX_RADIUS = 48 };
enum { MIN_RADII_ACROSS = 12, MAX_RADII_ACROSS = 90, FILTERS_ACROSS = 20 }; // the picture

// A record's radius is the smaller of these multiples of the harmonic mean distance and of the distance to the nearest
// occluder. Its noise is filtered over a multiple of that radius.
#define RADIUS_PER_MEAN_DISTANCE 0.7
#define RADIUS_PER_NEAREST 1.1
#define FILTER_PER_RADIUS 3.0
#define MIN_SLANT_COSINE 0.01 // keeps a pixel's footprint finite on a surface that is seen edge-on
#define NEAR_ENOUGH 0.6       // of a record's radius, so that several overlap at every point
#define DISAGREEMENT 0.02     // of white, at white; less in the dark
#define DISAGREEMENT_POWER 0.6
#define STEPS_PER_RADIUS 2.5 // for a record that settles a disagreement

// A place that needs a record.
typedef struct {
    surface_point_t surface_point;
    double min_radius, max_radius, max_filter_radius;
    uint64_t order; // by which neighbours that face alike come together
} request_t;

typedef LIST(request_t) requests_t;

typedef struct {
    const cache_view_t *view;
    irradiance_cache_t *cache;
    int step;
    double min_radius, max_radius, max_filter_radius; // in pixels
    requests_t *rows, all;
    LIST(size_t) groups; // where each begins among all the requests, and where the last ends
    size_t first;        // of this pass's records
} pass_t;

typedef struct {
    integrator_t integrator;
    const pass_t *pass;
    size_t row;
    double widths[BATCH_SIZE], spreads[BATCH_SIZE]; // of each ray's pixel at the camera, and its growth with distance
    int columns[BATCH_SIZE];
} placer_t;

// ---- Finding the places

enum { MORTON_BITS = 16, SERIAL_BITS = 24, FACING_SHIFT = 2 * MORTON_BITS + SERIAL_BITS };

static uint64_t order_of(const placer_t *placer, int lane, vec3_t normal, bool is_direct) {
    int axis = dominant_axis(normal);
    uint64_t facing = 4 * (uint64_t)axis + (normal.axis[axis] < 0 ? 2 : 0) + is_direct, morton = 0;
    for (int bit = 0; bit < MORTON_BITS; bit++)
        morton |= ((uint64_t)placer->columns[lane] >> bit & 1) << 2 * bit | (placer->row >> bit & 1) << (2 * bit + 1);
    return facing << FACING_SHIFT | morton << SERIAL_BITS | placer->pass->rows[placer->row].count % (1 << SERIAL_BITS);
}

static void request_record(const placer_t *placer, const interaction_t *interaction, int lane, surface_point_t at,
                           bool is_covered) {
    const pass_t *pass = placer->pass;
    bool is_direct = interaction->path->level == 1;
    // A pixel has a larger footprint on a slanting surface. The same may hold for one that is seen in a curved mirror.
    double slant = greater(fabs(vec3_dot(vec3s_get(interaction->direction, lane), at.normal)), MIN_SLANT_COSINE);
    double pixel = (placer->widths[lane] + placer->spreads[lane] * interaction->travelled.lane[lane]) / sqrt(slant) *
                   (is_direct ? 1 : 3);
    double most = greater(is_covered ? STEPS_PER_RADIUS * pass->step : pass->max_radius, pass->min_radius);
    if (!(pixel > 0 && isfinite(pixel))) return;
    request_t request = {at, pass->min_radius * pixel, most * pixel, pass->max_filter_radius * pixel,
                         order_of(placer, lane, at.normal, is_direct)};
    LIST_PUSH(pass->rows[placer->row], request);
}

static void consider_surfaces(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction,
                              rgbs_t *light) {
    const placer_t *placer = (const placer_t *)integrator;
    double allowed = DISAGREEMENT / sqrt(radiosity_ray_factor(&interaction->settings->radiosity));
    for (int side = 0; side < 2; side++) {
        rgbs_t albedos;
        lanes_t lanes = irradiance_cache_serves(interaction, &albedos, brdf_albedo(interaction, side == 1, &albedos));
        if (lanes == 0) continue;
        vec3s_t room;
        surface_points_t points = surface_points_beside(interaction, side == 1, &room);
        interpolation_t estimate;
        lanes_t covered = 0, disputed = 0;
        EACH_VECTOR(i, irradiance_cache_interpolate(placer->pass->cache, tracer, &points, points.normal,
                                                    CACHE_NORMAL_LIMIT, lanes, &estimate)) {
            vreal_t level = vabs(vrgb_grey(v3_load(&estimate.irradiance, i))) + GATHER_BLACK_LEVEL;
            covered |= lanes_where(vload(&estimate.nearest, i) < square(NEAR_ENOUGH), i);
            disputed |= lanes_where(vload(&estimate.deviation, i) > allowed * vpow(level, DISAGREEMENT_POWER), i);
        }
        EACH_LANE(i, lanes & (~covered | lanes_if(interaction->path->level == 1, disputed)))
            request_record(placer, interaction, i, surface_points_get(&points, i), lanes_have(covered, i));
    }
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

// Near the centre of some pixel in the middle half of a step, as a fraction of the picture's side. The very centre
// often lies exactly in a corner of a room, where half the rays would go into the wall.
static double pixel_centre(int first, int step, int side, uint64_t *key) {
    double pixel = lesser(first + floor(step * (0.25 + 0.5 * random_next(key))), side - 1);
    return (pixel + 0.45 + 0.1 * random_next(key)) / side;
}

// Samples one point of each square of the step's size, at random so that records form no visible rows.
static void sample_row(void *context, size_t row, int worker) {
    const pass_t *pass = context;
    const cache_view_t *view = pass->view;
    tracer_t *tracer = &view->tracers[worker];
    placer_t placer = {{consider_surfaces, CACHE_MIN_WEIGHT, false}, pass, row};
    ray_list_t waiting;
    radiances_t unused;
    ray_list_clear(&waiting);
    tracer->key = random_key((uint64_t)pass->step, row);
    for (int x = 0, y = (int)row * pass->step; x < view->width; x += pass->step) {
        double across = pixel_centre(x, pass->step, view->width, &tracer->key) - 0.5;
        double upward = 0.5 - pixel_centre(y, pass->step, view->height, &tracer->key);
        ray_t ray = camera_ray(&view->scene->camera, across, upward),
              beside = camera_ray(&view->scene->camera, across + 1.0 / view->width, upward);
        if (ray.t_max != 0 && beside.t_max != 0) {
            int lane = ray_list_add(&waiting, tracer, &ray);
            placer.columns[lane] = x / pass->step;
            placer.widths[lane] = vec3_length(vec3_sub(beside.origin, ray.origin));
            placer.spreads[lane] = vec3_length(vec3_sub(beside.direction, ray.direction));
        }
        if (ray_list_is_full(&waiting) || x + pass->step >= view->width)
            ray_list_trace(&waiting, tracer, &placer.integrator, SOLID_HIDDEN_IMAGE, view->at_camera, &unused);
    }
}

// ---- Making the records

static int compare_orders(const void *first, const void *second) {
    const request_t *a = first, *b = second;
    return (a->order > b->order) - (a->order < b->order);
}

static void form_groups(pass_t *pass, size_t rows) {
    for (requests_t *row = pass->rows; row < pass->rows + rows; row++) {
        for (size_t i = 0; i < row->count; i++) LIST_PUSH(pass->all, row->items[i]);
        memory_free(row->items);
    }
    request_t *all = pass->all.items;
    if (all) qsort(all, pass->all.count, sizeof *all, compare_orders);
    for (size_t i = 0; all && i < pass->all.count; i++)
        if (i == 0 || i == LIST_LAST(pass->groups) + GATHER_MAX_POINTS ||
            all[i].order >> FACING_SHIFT != all[i - 1].order >> FACING_SHIFT)
            LIST_PUSH(pass->groups, i);
    LIST_PUSH(pass->groups, pass->all.count);
}

static void set_radius(surfel_t *surfel, tracer_t *tracer, const request_t *request, irradiance_sample_t *sample) {
    double factor = radiosity_spacing_factor(&tracer->scene->settings.radiosity);
    *surfel =
        (surfel_t){request->surface_point, clamp(factor * RADIUS_PER_MEAN_DISTANCE * sample->harmonic_mean_distance,
                                                 request->min_radius, request->max_radius)};
    // The rays that look for occluder planes find low objects, such as a frame on a wall, that the other rays miss.
    double nearest = lesser(surfel_find_occluders(surfel, tracer), sample->nearest);
    surfel->radius = clamp(factor * RADIUS_PER_NEAREST * nearest, request->min_radius, surfel->radius);
    sample->filter_radius = lesser(FILTER_PER_RADIUS * surfel->radius, request->max_filter_radius);
}

// Points in different bodies are gathered apart.
static void gather_group(void *context, size_t group, int worker) {
    const pass_t *pass = context;
    tracer_t *tracer = &pass->view->tracers[worker];
    size_t begin = pass->groups.items[group];
    const request_t *requests = pass->all.items + begin;
    irradiance_sample_t *samples = pass->cache->samples.items + pass->first + begin;
    int count = (int)(pass->groups.items[group + 1] - begin);
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    unsigned mode = simd_flush_subnormals();
    surface_point_t points[GATHER_MAX_POINTS];
    medium_stack_t medium_stacks[GATHER_MAX_POINTS];
    for (int i = 0; i < count; i++)
        medium_stacks[i] = medium_stack_above(tracer, points[i] = requests[i].surface_point);
    tracer->key = random_key(~(uint64_t)pass->step, group);
    bool refines = pass->step > 1; // the noise of a record for a single pixel does not show as a blotch
    for (int first = 0, end = 1; first < count; first = end++) {
        while (end < count && medium_stacks_are_same(medium_stacks[first], medium_stacks[end])) end++;
        gather_samples(pass->view->solution, tracer, points + first, end - first, medium_stacks[first], refines,
                       samples + first);
    }
    for (int i = 0; i < count; i++)
        set_radius(pass->cache->surfels.list.items + pass->first + begin + i, tracer, &requests[i], &samples[i]);
    simd_restore(mode);
    arena_release(&tracer->traversal.scratch, &mark);
}

static void run_pass(pass_t pass, bool is_last) {
    const cache_view_t *view = pass.view;
    irradiance_cache_t *cache = pass.cache;
    size_t rows = (size_t)((view->height + pass.step - 1) / pass.step);
    pass.rows = memory_zeroed(rows, sizeof(requests_t));
    parallel_run(view->thread_pool, NULL, rows, sample_row, &pass);
    form_groups(&pass, rows);
    pass.first = cache->samples.count;
    LIST_RESERVE(cache->surfels.list, pass.all.count);
    LIST_RESERVE(cache->samples, pass.all.count);
    parallel_run(view->thread_pool, "gathering", pass.groups.count - 1, gather_group, &pass);
    cache->surfels.list.count = cache->samples.count += pass.all.count;
    memory_free(pass.rows);
    memory_free(pass.all.items);
    memory_free(pass.groups.items);
    surfels_index(&cache->surfels, view->thread_pool);
    irradiance_cache_fit_gradients(cache, view, is_last);
}

void irradiance_cache_build(irradiance_cache_t *cache, const cache_view_t *view) {
    *cache = (irradiance_cache_t){0};
    double factor = radiosity_spacing_factor(&view->scene->settings.radiosity),
           side = greater(view->width, view->height);
    pass_t pass = {view,
                   cache,
                   FIRST_STEP,
                   greater(factor * clamp(side / MAX_RADII_ACROSS, MIN_RADIUS, USUAL_MIN_RADIUS), MIN_RADIUS),
                   lesser(side / MIN_RADII_ACROSS, MAX_RADIUS),
                   greater(side / FILTERS_ACROSS, FILTER_PER_RADIUS * MIN_RADIUS)};
    for (bool is_last = false; !is_last; pass.step /= 2) {
        is_last = pass.step == 1 || pass.step <= pass.min_radius / STEPS_PER_RADIUS;
        run_pass(pass, is_last);
    }
}

void irradiance_cache_free(irradiance_cache_t *cache) {
    surfels_free(&cache->surfels);
    memory_free(cache->samples.items);
    memory_free(cache->fits);
    *cache = (irradiance_cache_t){0};
}
