#include "render/radiosity/gather.h"

#include "render/shading/direct.h"

enum { MOST_DIVISIONS = 8 }; // of a cell's side

// A patch that is closer than this many times its radius fills too much of the hemisphere to be taken as uniform.
#define CLOSE_PATCH 0.7

// The error that is aimed for is this much of white at white. It falls more slowly than the light does, as the steps
// of an 8-bit picture do.
#define ERROR_AT_WHITE 0.008
#define ERROR_POWER 0.6

#define MAX_TANGENT 4             // the tangent beyond which a grazing ray's effect on the rotation gradient is capped
#define MAX_UNPATCHED_ALBEDO 0.95 // of a point's own light, returned by surfaces that have no patch

// What one ray, or the mean of several, found.
typedef struct {
    rgb_t light;
    rgb_t unpatched_albedo; // of surfaces with no patch, which are taken to have the point's own irradiance
    vec3_t direction;
    double distance; // to the first surface
} ray_sample_t;

typedef struct {
    ray_list_t waiting;
    ray_sample_t *targets[BATCH_SIZE]; // the mean that each is part of
    double weights[BATCH_SIZE];
    rgbs_t unpatched_albedos;
    reals_t distances;
} gather_batch_t;

typedef struct {
    shader_t shader;
    const solution_t *solution;
    tracer_t *tracer;
    hemisphere_t hemisphere;
    medium_stack_t medium_stack;
    gather_batch_t *batch;
} gatherer_t;

static void light_of_surfaces(const shader_t *shader, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    const gatherer_t *gatherer = (const gatherer_t *)shader;
    const solution_t *solution = gatherer->solution;
    const radiosity_settings_t *settings = &interaction->settings->radiosity;
    emitters_hit_emission(&solution->emitters, interaction, light);
    if (interaction->path->surfaces == 0)
        reals_copy(&gatherer->batch->distances, interaction->lanes, &interaction->surfaces->distance);

    rgbs_t albedos;
    lanes_t unpatched = 0, close = 0;
    EACH_LANE(i, brdf_albedo(interaction, false, &albedos)) {
        surface_point_t at = surface_point_of(interaction->surfaces, i, false);
        neighbour_t found;
        if (!patch_find(&solution->surfels, tracer, at.point, at.normal, &found)) {
            unpatched |= lanes_one(i);
            continue;
        }
        const patch_t *patch = &solution->patches[found.number];
        patch_t mean;
        bool is_close =
            !(interaction->travelled.lane[i] > CLOSE_PATCH * solution->surfels.list.items[found.number].radius);
        if (is_close && patches_interpolate(solution, tracer, at, &mean)) patch = &mean;
        close |= (lanes_t)is_close << i;
        rgb_t sent = is_close ? radiosity_reflect(settings, rgbs_get(&albedos, i), patch->gathered)
                              : patch_radiosity(patch, settings);
        rgbs_set(light, i, rgb_add(rgbs_get(light, i), sent));
    }
    rgbs_multiply(&albedos, unpatched, interaction->throughput);
    rgbs_add(&gatherer->batch->unpatched_albedos, unpatched, &albedos);
    direct_light(tracer, interaction, unpatched | close, light);
}

static void trace_waiting(const gatherer_t *gatherer) {
    gather_batch_t *batch = gatherer->batch;
    radiances_t seen;
    batch->unpatched_albedos = VEC3S_ZERO;
    batch->distances = REALS_INFINITY;
    int count = ray_list_trace(&batch->waiting, gatherer->tracer, &gatherer->shader, SOLID_HIDDEN_RADIOSITY,
                               gatherer->medium_stack, &seen);
    double most = gatherer->tracer->scene->settings.radiosity.max_sample;
    for (int i = 0; i < count; i++) {
        rgb_t light = finite_or_black(rgbs_get(&seen.colour, i));
        if (most > 0 && rgb_largest(light) > most) light = rgb_scale(light, most / rgb_largest(light));
        ray_sample_t *mean = batch->targets[i];
        double weight = batch->weights[i];
        *mean = (ray_sample_t){rgb_step(mean->light, light, weight),
                               rgb_step(mean->unpatched_albedo, rgbs_get(&batch->unpatched_albedos, i), weight),
                               vec3_step(mean->direction, vec3s_get(&batch->waiting.store.direction, i), weight),
                               batch->distances.lane[i]};
    }
}

// Asks for the mean of a finer grid within one cell. It is there after `trace_waiting`.
static void send(const gatherer_t *gatherer, int cell, int side, int divisions, ray_sample_t *mean) {
    gather_batch_t *batch = gatherer->batch;
    *mean = (ray_sample_t){0};
    for (int row = 0; row < divisions; row++)
        for (int column = 0; column < divisions; column++) {
            int finer = (cell / side * divisions + row) * side * divisions + cell % side * divisions + column;
            ray_t ray = hemisphere_cell_ray(&gatherer->hemisphere, finer, side * divisions, &gatherer->tracer->key);
            int lane = ray_list_add(&batch->waiting, gatherer->tracer, &ray);
            batch->targets[lane] = mean;
            batch->weights[lane] = 1.0 / (divisions * divisions);
            if (ray_list_is_full(&batch->waiting)) trace_waiting(gatherer);
        }
}

static double contrast_at(const double *greys, int cell, int side) {
    int column = cell % side, row = cell / side;
    double contrast = 0;
    for (int r = row - (row > 0); r <= row + (row < side - 1); r++)
        for (int c = column - (column > 0); c <= column + (column < side - 1); c++)
            contrast = greater(contrast, fabs(greys[r * side + c] - greys[cell]));
    return contrast;
}

// A cell with an edge in it is in error by about a quarter of the contrast, and dividing it m ways cuts the variance
// by m^3. About a quarter of all cells are allowed the same variance.
static int divisions_for(double contrast, double allowed_error, int cells) {
    double excess = square(contrast / 4) / (square(allowed_error) * 4 * cells);
    return excess > 1 ? (int)lesser(ceil(cbrt(excess)), MOST_DIVISIONS) : 1;
}

// Solves H = light + unpatched_albedo * H, to as many bounces as the solution has.
static rgb_t with_interreflection(rgb_t light, rgb_t unpatched_albedo, int bounces) {
    for (int c = 0; c < 3; c++) {
        double ratio = clamp(unpatched_albedo.channel[c], 0, MAX_UNPATCHED_ALBEDO);
        light.channel[c] *= (1 - (bounces > 0 ? pow(ratio, bounces) : 0)) / (1 - ratio);
    }
    return light;
}

irradiance_sample_t gather_light(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point,
                                 medium_stack_t medium_stack, int side) {
    gather_batch_t batch;
    ray_list_clear(&batch.waiting);
    gatherer_t gatherer = {{light_of_surfaces, HEMISPHERE_BAILOUT, true},
                           solution,
                           tracer,
                           hemisphere_over(surface_point),
                           medium_stack,
                           &batch};
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    int cells = side * side;
    ray_sample_t *samples = ARENA_ARRAY(&tracer->traversal.scratch, ray_sample_t, (size_t)cells);
    double *greys = ARENA_ARRAY(&tracer->traversal.scratch, double, (size_t)cells), mean = 0, inverse_distances = 0;
    irradiance_sample_t result = {.nearest = INFINITY, .rays = cells};
    for (int cell = 0; cell < cells; cell++) send(&gatherer, cell, side, 1, &samples[cell]);
    trace_waiting(&gatherer);
    for (int cell = 0; cell < cells; cell++) {
        mean += (greys[cell] = rgb_grey(samples[cell].light)) / cells;
        inverse_distances += 1 / samples[cell].distance;
        result.nearest = lesser(result.nearest, samples[cell].distance);
    }
    result.harmonic_mean_distance = cells / inverse_distances;

    double allowed_error = ERROR_AT_WHITE * pow(fabs(mean) + 1e-4, ERROR_POWER);
    for (int cell = 0; cell < cells; cell++) {
        int divisions = divisions_for(contrast_at(greys, cell, side), allowed_error, cells);
        if (divisions == 1) continue;
        send(&gatherer, cell, side, divisions, &samples[cell]);
        result.rays += divisions * divisions;
    }
    trace_waiting(&gatherer);

    rgb_t unpatched_albedo = rgb_all(0);
    for (int cell = 0; cell < cells; cell++) {
        ray_sample_t sample = samples[cell];
        result.light = rgb_step(result.light, sample.light, 1.0 / cells);
        unpatched_albedo =
            rgb_step(unpatched_albedo, sample.unpatched_albedo, tracer->scene->settings.radiosity.brightness / cells);
        double cosine = vec3_dot(sample.direction, surface_point.normal);
        vec3_t tangent = vec3_scale(vec3_step(sample.direction, surface_point.normal, -cosine),
                                    1 / greater(cosine, 1.0 / MAX_TANGENT));
        // Uniform light has no gradient; taking the mean off keeps the rays' own unevenness from giving it one.
        for (int c = 0; c < 3; c++)
            result.rotation_gradient[c] =
                vec3_step(result.rotation_gradient[c], tangent, (sample.light.channel[c] - mean) / cells);
    }
    result.error = allowed_error;
    result.light = with_interreflection(result.light, unpatched_albedo, solution->bounces);
    arena_release(&tracer->traversal.scratch, &mark);
    return result;
}
