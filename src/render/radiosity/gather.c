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
} ray_sample_t;

typedef struct {
    shader_t shader;
    const solution_t *solution;
    tracer_t *tracer;
    hemisphere_t hemisphere;
    path_t path;
    rgb_t unpatched_albedo;
    double distance;
} gatherer_t;

// The shader is the gatherer, which is not really constant.
static rgb_t light_of_surface(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    gatherer_t *gatherer = (gatherer_t *)shader;
    const solution_t *solution = gatherer->solution;
    const settings_t *settings = &tracer->scene->settings;
    rgb_t light = emitters_hit_emission(&solution->emitters, interaction, settings),
          albedo = material_albedo(&interaction->material);
    if (interaction->path->surfaces == 0) gatherer->distance = interaction->distance;
    if (rgb_is_black(albedo)) return light;

    neighbour_t found;
    if (!patch_find(&solution->surfels, tracer, interaction->surface.point, interaction->surface.normal, &found)) {
        gatherer->unpatched_albedo = rgb_add(gatherer->unpatched_albedo, rgb_mul(interaction->throughput, albedo));
        return rgb_add(light, direct_light(tracer, interaction));
    }
    const patch_t *patch = &solution->patches[found.number];
    if (interaction->path->travelled + interaction->distance >
        CLOSE_PATCH * solution->surfels.list.items[found.number].radius)
        return rgb_add(light, patch_radiosity(patch, &settings->radiosity));
    patch_t mean;
    if (patches_interpolate(solution, tracer, surface_point_of(&interaction->surface), &mean)) patch = &mean;
    return rgb_add(rgb_add(light, direct_light(tracer, interaction)),
                   radiosity_reflect(&settings->radiosity, albedo, patch->gathered));
}

static ray_sample_t send(gatherer_t *gatherer, int cell, int side) {
    ray_t ray = hemisphere_cell_ray(&gatherer->hemisphere, cell, side, &gatherer->tracer->key);
    gatherer->unpatched_albedo = rgb_all(0);
    gatherer->distance = INFINITY;
    rgb_t light = finite_or_black(trace_ray(gatherer->tracer, &ray, &gatherer->path).colour);
    double most = gatherer->tracer->scene->settings.radiosity.max_sample;
    if (most > 0 && rgb_largest(light) > most) light = rgb_scale(light, most / rgb_largest(light));
    return (ray_sample_t){light, gatherer->unpatched_albedo, ray.direction};
}

// The mean of a finer grid within one cell.
static ray_sample_t send_finer(gatherer_t *gatherer, int cell, int side, int divisions) {
    ray_sample_t mean = {0};
    double weight = 1.0 / (divisions * divisions);
    for (int row = 0; row < divisions; row++)
        for (int column = 0; column < divisions; column++) {
            ray_sample_t one =
                send(gatherer, (cell / side * divisions + row) * side * divisions + cell % side * divisions + column,
                     side * divisions);
            mean = (ray_sample_t){rgb_step(mean.light, one.light, weight),
                                  rgb_step(mean.unpatched_albedo, one.unpatched_albedo, weight),
                                  vec3_step(mean.direction, one.direction, weight)};
        }
    return mean;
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
    gatherer_t gatherer = {
        {light_of_surface, HEMISPHERE_BAILOUT, true}, solution, tracer, hemisphere_over(surface_point)};
    gatherer.path = path_begin(&gatherer.shader, SOLID_HIDDEN_RADIOSITY, medium_stack);
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    int cells = side * side;
    ray_sample_t *samples = ARENA_ARRAY(&tracer->traversal.scratch, ray_sample_t, (size_t)cells);
    double *greys = ARENA_ARRAY(&tracer->traversal.scratch, double, (size_t)cells), mean = 0, inverse_distances = 0;
    irradiance_sample_t result = {.nearest = INFINITY, .rays = cells};
    for (int cell = 0; cell < cells; cell++) {
        samples[cell] = send(&gatherer, cell, side);
        mean += (greys[cell] = rgb_grey(samples[cell].light)) / cells;
        inverse_distances += 1 / gatherer.distance;
        result.nearest = lesser(result.nearest, gatherer.distance);
    }
    result.harmonic_mean_distance = cells / inverse_distances;

    rgb_t unpatched_albedo = rgb_all(0);
    double allowed_error = ERROR_AT_WHITE * pow(fabs(mean) + 1e-4, ERROR_POWER);
    for (int cell = 0; cell < cells; cell++) {
        int divisions = divisions_for(contrast_at(greys, cell, side), allowed_error, cells);
        ray_sample_t sample = divisions > 1 ? send_finer(&gatherer, cell, side, divisions) : samples[cell];
        result.rays += divisions > 1 ? divisions * divisions : 0;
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
