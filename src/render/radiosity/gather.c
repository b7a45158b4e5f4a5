#include "render/radiosity/gather.h"

#include "render/shading/direct.h"

enum { MOST_DIVISIONS = 8 }; // of a cell's side

// A patch that is closer than this many times its reach fills too much of the sky to be taken as even.
#define CLOSE_PATCH 0.7

// The error that is aimed for is this much of white at white. It falls more slowly than the light does, as the steps
// of an 8-bit picture do.
#define ERROR_AT_WHITE 0.008
#define ERROR_POWER 0.6

#define STEEPEST_TILT 4 // the tangent beyond which a grazing ray's effect on `tilt` is capped
#define MOST_ECHO 0.95  // of a point's own light, returned by surfaces that have no patch

// What one ray, or the mean of several, found.
typedef struct {
    rgb_t light;
    rgb_t echo; // the albedo of surfaces with no patch, which are taken to have the same light as the point itself
    vec3_t direction;
} finding_t;

typedef struct {
    shader_t shader;
    const solution_t *solution;
    tracer_t *tracer;
    hemisphere_t hemisphere;
    path_t path;
    rgb_t echo;
    double distance;
} gatherer_t;

// The shader is the gatherer, which is not really constant.
static rgb_t light_of_surface(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    gatherer_t *gatherer = (gatherer_t *)shader;
    const solution_t *solution = gatherer->solution;
    const settings_t *settings = &tracer->scene->settings;
    rgb_t light = emitters_unaimed_glow(&solution->emitters, interaction, settings),
          albedo = material_albedo(&interaction->material);
    if (interaction->path->surfaces == 0) gatherer->distance = interaction->distance;
    if (rgb_is_black(albedo)) return light;

    neighbour_t found;
    if (!patch_find(&solution->sites, tracer, interaction->surface.point, interaction->surface.normal, &found)) {
        gatherer->echo = rgb_add(gatherer->echo, rgb_mul(interaction->throughput, albedo));
        return rgb_add(light, direct_light(tracer, interaction));
    }
    const patch_t *patch = &solution->patches[found.number];
    if (interaction->path->travelled + interaction->distance >
        CLOSE_PATCH * solution->sites.list.items[found.number].reach)
        return rgb_add(light, patch_radiosity(patch, &settings->radiosity));
    patch_t mean;
    if (patches_blend(solution, tracer, surface_point_of(&interaction->surface), &mean)) patch = &mean;
    return rgb_add(rgb_add(light, direct_light(tracer, interaction)),
                   radiosity_reflect(&settings->radiosity, albedo, patch->gathered));
}

static finding_t send(gatherer_t *gatherer, int cell, int side) {
    ray_t ray = hemisphere_cell_ray(&gatherer->hemisphere, cell, side, &gatherer->tracer->key);
    gatherer->echo = rgb_all(0);
    gatherer->distance = INFINITY;
    rgb_t light = sound_or_black(trace_ray(gatherer->tracer, &ray, &gatherer->path).colour);
    double most = gatherer->tracer->scene->settings.radiosity.max_sample;
    if (most > 0 && rgb_largest(light) > most) light = rgb_scale(light, most / rgb_largest(light));
    return (finding_t){light, gatherer->echo, ray.direction};
}

// The mean of a finer grid within one cell.
static finding_t send_finer(gatherer_t *gatherer, int cell, int side, int divisions) {
    finding_t mean = {0};
    double share = 1.0 / (divisions * divisions);
    for (int row = 0; row < divisions; row++)
        for (int column = 0; column < divisions; column++) {
            finding_t one =
                send(gatherer, (cell / side * divisions + row) * side * divisions + cell % side * divisions + column,
                     side * divisions);
            mean = (finding_t){rgb_step(mean.light, one.light, share), rgb_step(mean.echo, one.echo, share),
                               vec3_step(mean.direction, one.direction, share)};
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

// With H = light + echo * H, to as many bounces as the solution has.
static rgb_t with_echo(rgb_t light, rgb_t echo, int bounces) {
    for (int c = 0; c < 3; c++) {
        double ratio = clamp(echo.channel[c], 0, MOST_ECHO);
        light.channel[c] *= (1 - (bounces > 0 ? pow(ratio, bounces) : 0)) / (1 - ratio);
    }
    return light;
}

gathered_t gather_light(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point,
                        medium_stack_t medium_stack, int side) {
    gatherer_t gatherer = {
        {light_of_surface, HEMISPHERE_BAILOUT, true}, solution, tracer, hemisphere_over(surface_point)};
    gatherer.path = path_begin(&gatherer.shader, SOLID_HIDDEN_RADIOSITY, medium_stack);
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    int cells = side * side;
    finding_t *findings = ARENA_ARRAY(&tracer->traversal.scratch, finding_t, (size_t)cells);
    double *greys = ARENA_ARRAY(&tracer->traversal.scratch, double, (size_t)cells), mean = 0, closeness = 0;
    gathered_t result = {.nearest = INFINITY, .rays = cells};
    for (int cell = 0; cell < cells; cell++) {
        findings[cell] = send(&gatherer, cell, side);
        mean += (greys[cell] = rgb_grey(findings[cell].light)) / cells;
        closeness += 1 / gatherer.distance;
        result.nearest = lesser(result.nearest, gatherer.distance);
    }
    result.openness = cells / closeness;

    rgb_t echo = rgb_all(0);
    double allowed_error = ERROR_AT_WHITE * pow(fabs(mean) + 1e-4, ERROR_POWER);
    for (int cell = 0; cell < cells; cell++) {
        int divisions = divisions_for(contrast_at(greys, cell, side), allowed_error, cells);
        finding_t finding = divisions > 1 ? send_finer(&gatherer, cell, side, divisions) : findings[cell];
        result.rays += divisions > 1 ? divisions * divisions : 0;
        result.light = rgb_step(result.light, finding.light, 1.0 / cells);
        echo = rgb_step(echo, finding.echo, tracer->scene->settings.radiosity.brightness / cells);
        double cosine = vec3_dot(finding.direction, surface_point.normal);
        vec3_t tangent = vec3_scale(vec3_step(finding.direction, surface_point.normal, -cosine),
                                    1 / greater(cosine, 1.0 / STEEPEST_TILT));
        // An even sky has no tilt; taking the mean off keeps the rays' own unevenness from giving it one.
        for (int c = 0; c < 3; c++)
            result.tilt[c] = vec3_step(result.tilt[c], tangent, (finding.light.channel[c] - mean) / cells);
    }
    result.error = allowed_error;
    result.light = with_echo(result.light, echo, solution->bounces);
    arena_release(&tracer->traversal.scratch, &mark);
    return result;
}
