// The hemisphere is divided into cells, and each batch has a few rays from every point through one cell. Those rays are
// nearly parallel, so they are quick to trace, and together they sample the cell far more finely than one point could.
// What they show is shared: a cell with much variance is divided, and its quarters are sampled in turn. This is
// recursive stratified sampling (Press and Farrar, 1990).
#include "render/radiosity/gather.h"

#include "render/shading/surface_light.h"

enum {
    RAYS_PER_CELL = BATCH_SIZE / GATHER_MAX_POINTS, // for each point
    USUAL_SIDE = 6,                                 // of the first grid of cells
    MIN_SIDE = 4,
    MAX_SIDE = 16,
    FEW_POINTS = 2, // with so few to share their rays, the first grid is finer
    MAX_SUBDIVISIONS = 3,
    MAX_GROWTH = 3, // about how many times as many cells there may be in the end
};

// The error that is aimed for is this much of white at white. It falls more slowly than the light does, as the steps
// of an 8-bit picture do.
#define ERROR_AT_WHITE 0.016
#define ERROR_POWER 0.6

#define MAX_TANGENT 4 // the tangent beyond which a grazing ray's effect on the rotation gradient is capped

// ---- What a ray finds

// Direct light has sharp edges that a patch would blur, so it is found afresh, unless that would be slow.
static bool finds_direct_light(const scene_t *scene) {
    return scene->all_lights.count <= RADIOSITY_FEW_LIGHTS && !scene->photons;
}

typedef struct {
    const solution_t *solution;
    reals_t distances; // to the first hits
} gather_batch_t;

// Under a limit, the patches hold all the bounces but one, which is too many for a walk that has bounced.
static lanes_t end_at_patches(const random_walk_t *walk, tracer_t *tracer, const interaction_t *interaction,
                              const rgbs_t *albedos, lanes_t lanes, rgbs_t *light) {
    gather_batch_t *batch = walk->context;
    const solution_t *solution = batch->solution;
    bool is_exact = finds_direct_light(tracer->scene);
    if (interaction->path->surfaces == 0)
        reals_copy(&batch->distances, interaction->lanes, &interaction->surfaces->distance);
    if ((solution->bounces > 0 && walk->bounces > 1) || (solution->bounces == 1 && is_exact)) return 0;
    nearest_t found;
    lanes = patches_ending_walks(solution, tracer, interaction, lanes, false, &found);
    rgbs_t gathered;
    EACH_LANE(i, lanes) {
        const patch_t *patch = &solution->patches[found.number[i]];
        rgbs_set(&gathered, i, patch->irradiance);
        if (!is_exact) rgbs_set(light, i, rgb_add(rgbs_get(light, i), patch->direct));
    }
    EACH_VECTOR(i, lanes)
        v3_add_to(light, i, lanes,
                  diffuse_reflect(&interaction->settings->radiosity, v3_load(albedos, i), v3_load(&gathered, i)));
    if (is_exact) surface_light(tracer, interaction, lanes, light);
    return lanes;
}

static void trace_list(gather_batch_t *batch, tracer_t *tracer, ray_list_t *list, medium_stack_t medium_stack,
                       radiances_t *radiance) {
    const solution_t *solution = batch->solution;
    random_walk_t walk = walk_create(&solution->emitters, solution->bounces, HEMISPHERE_BAILOUT, end_at_patches, batch);
    walk.first_sampling = EMITTER_SUMMED;
    path_t path = path_begin(NULL, 0, medium_stack, &list->samplers);
    batch->distances = REALS_INFINITY;
    walk_trace(&walk, tracer, &list->store, ray_list_lanes(list), &path, radiance);
    double most = tracer->scene->settings.radiosity.max_sample;
    EACH_VECTOR(i, lanes_if(most > 0, ray_list_lanes(list))) {
        vrgb_t light = v3_load(&radiance->colour, i);
        v3_store(&radiance->colour, i, v3_scale(light, most / vmax(v3_magnitude(light), vsplat(most))));
    }
}

rgb_t gather_irradiance(const solution_t *solution, tracer_t *tracer, surface_point_t point,
                        medium_stack_t medium_stack, int rays) {
    ray_list_t list;
    radiances_t radiance;
    gather_batch_t batch;
    batch.solution = solution;
    hemisphere_list_rays(point, rays, tracer, &list);
    trace_list(&batch, tracer, &list, medium_stack, &radiance);
    rgb_t mean = rgb_all(0);
    for (int i = 0; i < rays; i++) mean = rgb_step(mean, rgbs_get(&radiance.colour, i), 1.0 / rays);
    return mean;
}

// ---- Cells

// A square within the unit square, which stands for the hemisphere.
typedef struct {
    double u, v, side;
    rgb_t light[GATHER_MAX_POINTS];      // the mean of each point's rays
    double variances[GATHER_MAX_POINTS]; // that this adds to each point's irradiance
} cell_t;

typedef struct {
    gather_batch_t batch;
    surface_point_store_t lanes; // each point, once for each of its rays
    vec3s_t across;
    int count;
    tracer_t *tracer;
    medium_stack_t medium_stack;
    irradiance_sample_t *samples;
    double max_excess; // that a cell may have and stay whole
    // Sums over each point's cells, for its rotation gradient along the two tangents, and for its error.
    struct {
        rgb_t towards[2];
        double tangents[2], variance;
    } sums[GATHER_MAX_POINTS];
} gatherer_t;

static void sample_cell(gatherer_t *gatherer, cell_t *cell) {
    ray_list_t list;
    radiances_t radiance;
    ray_list_make_room(&list, gatherer->tracer, gatherer->count * RAYS_PER_CELL);
    EACH_VECTOR(i, ray_list_lanes(&list)) {
        vbits_t bits = sobol_point(vbits_count_from((uint64_t)i), (vbits_t){0} + gatherer->tracer->key);
        v3_t local =
            hemisphere_point(cell->u + cell->side * vrandom_first(bits), cell->v + cell->side * vrandom_second(bits));
        v3_t direction = hemisphere_to_world(v3_load(&gatherer->lanes.normal, i), v3_load(&gatherer->across, i), local);
        vray_store(&list.store, i,
                   vray_leaving(v3_load(&gatherer->lanes.point, i), direction, vload(&gatherer->lanes.scale, i)));
    }
    trace_list(&gatherer->batch, gatherer->tracer, &list, gatherer->medium_stack, &radiance);
    for (int p = 0; p < gatherer->count; p++) {
        rgb_t mean = rgb_all(0);
        double squares = 0;
        for (int i = p * RAYS_PER_CELL; i < (p + 1) * RAYS_PER_CELL; i++) {
            mean = rgb_step(mean, rgbs_get(&radiance.colour, i), 1.0 / RAYS_PER_CELL);
            squares += square(rgb_grey(rgbs_get(&radiance.colour, i))) / RAYS_PER_CELL;
        }
        cell->light[p] = mean;
        cell->variances[p] = (squares - square(rgb_grey(mean))) / (RAYS_PER_CELL - 1) * square(square(cell->side));
    }
}

// It also notes the distances, from the first grid, in which all rays count alike.
static void sample_first_grid(gatherer_t *gatherer, cell_t *cells, int side) {
    double inverse_distances[GATHER_MAX_POINTS] = {0}, means[GATHER_MAX_POINTS] = {0};
    for (int k = 0; k < side * side; k++) {
        int column = k % side, row = k / side;
        cells[k] = (cell_t){(double)column / side, (double)row / side, 1.0 / side};
        sample_cell(gatherer, &cells[k]);
        for (int i = 0; i < gatherer->count * RAYS_PER_CELL; i++) {
            irradiance_sample_t *sample = &gatherer->samples[i / RAYS_PER_CELL];
            inverse_distances[i / RAYS_PER_CELL] += 1 / gatherer->batch.distances.lane[i];
            sample->nearest = lesser(sample->nearest, gatherer->batch.distances.lane[i]);
        }
        for (int p = 0; p < gatherer->count; p++) means[p] += rgb_grey(cells[k].light[p]) / (side * side);
    }
    double effort = radiosity_ray_factor(&gatherer->tracer->scene->settings.radiosity);
    for (int p = 0; p < gatherer->count; p++) {
        gatherer->samples[p].harmonic_mean_distance = side * side * RAYS_PER_CELL / inverse_distances[p];
        gatherer->samples[p].error =
            ERROR_AT_WHITE / sqrt(effort) * pow(fabs(means[p]) + GATHER_BLACK_LEVEL, ERROR_POWER);
    }
}

// The variance that a cell gives a point, as a fraction of what the point allows.
static double excess_of(const gatherer_t *gatherer, const cell_t *cell, int point) {
    return cell->variances[point] / square(gatherer->samples[point].error);
}

static double total_excess(const gatherer_t *gatherer, const cell_t *cell) {
    double sum = 0;
    for (int p = 0; p < gatherer->count; p++) sum += excess_of(gatherer, cell, p);
    return sum;
}

// Turning the normal towards a cell raises its weight by the tangent of its angle (Ward and Heckbert, 1992).
static void add_cell(gatherer_t *gatherer, const cell_t *cell, lanes_t points) {
    vec3_t middle = v3_lane(hemisphere_point(vsplat(cell->u + cell->side / 2), vsplat(cell->v + cell->side / 2)), 0);
    vec3_t tangent = vec3_scale(middle, square(cell->side) / greater(middle.z, 1.0 / MAX_TANGENT));
    EACH_LANE(p, points) {
        gatherer->samples[p].irradiance = rgb_step(gatherer->samples[p].irradiance, cell->light[p], square(cell->side));
        gatherer->sums[p].variance += cell->variances[p];
        for (int axis = 0; axis < 2; axis++) {
            gatherer->sums[p].towards[axis] =
                rgb_step(gatherer->sums[p].towards[axis], cell->light[p], tangent.axis[axis]);
            gatherer->sums[p].tangents[axis] += tangent.axis[axis];
        }
    }
}

// A point takes the quarters in place of the cell if the other points' rays call for it. Were its own rays to decide,
// bright samples would be replaced more often than dark ones, and the estimate would be biased low.
static void add_or_divide(gatherer_t *gatherer, const cell_t *cell, lanes_t points, int subdivisions) {
    double total = total_excess(gatherer, cell), side = cell->side / 2;
    lanes_t dividing = 0;
    EACH_LANE(p, lanes_if(subdivisions > 0 && gatherer->count > 1, points))
        dividing |= (lanes_t)(total - excess_of(gatherer, cell, p) > gatherer->max_excess * (gatherer->count - 1)) << p;
    if (dividing != points) add_cell(gatherer, cell, points & ~dividing);
    for (int k = 0; k < 4 && dividing != 0; k++) {
        cell_t quarter = {cell->u + (k & 1) * side, cell->v + (k >> 1) * side, side};
        sample_cell(gatherer, &quarter);
        add_or_divide(gatherer, &quarter, dividing, subdivisions - 1);
    }
}

// Each cell may have an even part of the variance that is allowed. Dividing one gives each quarter a sixteenth of its
// variance, and from that follows the limit that keeps the cells within their number.
static double max_excess(const gatherer_t *gatherer, const cell_t *cells, int count) {
    double roots = 0;
    for (int k = 0; k < count; k++) roots += sqrt(greater(total_excess(gatherer, &cells[k]), 0) / gatherer->count);
    return greater(2.0 / count, square(2 * roots / (MAX_GROWTH * count)));
}

static void finish_sample(const gatherer_t *gatherer, int p) {
    irradiance_sample_t *sample = &gatherer->samples[p];
    vec3_t across = vec3s_get(&gatherer->across, p * RAYS_PER_CELL);
    const vec3_t axes[2] = {across, vec3_cross(vec3s_get(&gatherer->lanes.normal, p * RAYS_PER_CELL), across)};
    for (int axis = 0; axis < 2; axis++) {
        rgb_t change = rgb_step(gatherer->sums[p].towards[axis], sample->irradiance, -gatherer->sums[p].tangents[axis]);
        for (int c = 0; c < 3; c++)
            sample->rotation_gradient[c] = vec3_step(sample->rotation_gradient[c], axes[axis], change.channel[c]);
    }
    sample->error = greater(sample->error / 2, sqrt(greater(gatherer->sums[p].variance, 0)));
}

// Points that face alike get frames that are alike, so that a cell is the same way for all.
static void set_lanes(gatherer_t *gatherer, const surface_point_t *points) {
    for (int i = 0; i < gatherer->count * RAYS_PER_CELL; i++) {
        surface_point_t point = points[i / RAYS_PER_CELL];
        vec3_t axis = vec3_all(0);
        axis.axis[(dominant_axis(point.normal) + 1) % 3] = 1;
        surface_points_set(&gatherer->lanes, i, point);
        vec3s_set(&gatherer->across, i, vec3_unit(vec3_cross(point.normal, axis)));
    }
}

void gather_samples(const solution_t *solution, tracer_t *tracer, const surface_point_t *points, int count,
                    medium_stack_t medium_stack, bool refines, irradiance_sample_t *samples) {
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    gatherer_t gatherer = {
        .batch.solution = solution, .count = count, .tracer = tracer, .medium_stack = medium_stack, .samples = samples};
    set_lanes(&gatherer, points);
    for (int p = 0; p < count; p++) samples[p] = (irradiance_sample_t){.nearest = INFINITY};
    double effort = radiosity_ray_factor(&tracer->scene->settings.radiosity);
    int side = (int)clamp(round(USUAL_SIDE * sqrt(effort)), MIN_SIDE, MAX_SIDE);
    if (count <= FEW_POINTS) side *= 2;
    cell_t *cells = ARENA_ARRAY(scratch, cell_t, (size_t)(side * side));
    sample_first_grid(&gatherer, cells, side);
    gatherer.max_excess = max_excess(&gatherer, cells, side * side);
    for (int k = 0; k < side * side; k++)
        add_or_divide(&gatherer, &cells[k], lanes_first(count), refines ? MAX_SUBDIVISIONS : 1);
    for (int p = 0; p < count; p++) finish_sample(&gatherer, p);
    arena_release(scratch, &mark);
}
