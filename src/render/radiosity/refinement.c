// Patch refinement, by adaptive subdivision where the light changes fast.
//
// A patch has no outline to measure. It is sampled by dropping short rays onto the surface around its surfel and
// keeping the points that belong to it: their fraction gives its area, and their mean its colour and its direct light.
#include <stdlib.h>

#include "render/radiosity/stages.h"
#include "render/shading/direct.h"

enum { SAMPLE_SIDE = 7, SPLITS = 2, MOST_LAYERS = 3, CREVICE_SIDE = 3 };
_Static_assert(PATCH_SAMPLES == SAMPLE_SIDE * SAMPLE_SIDE, "one probe for each cell");

#define SAMPLE_RADIUS 1.2 // spacings
#define SAMPLE_HEIGHT 0.5 // of that radius, above and below the surfel
#define EMITTER_EFFORT 0.2

// A patch is divided if its first bounce varies by this fraction of itself, and by this much of white.
#define SPLIT_FRACTION 0.7
#define SMOOTH_SPLIT_LEAST 0.3
#define BARE_SPLIT_LEAST 0.03

typedef struct {
    const work_t *work;
    tracer_t *tracer;
    patch_samples_t *samples;
    path_t path;
    double darkest, brightest;
} patch_sampler_t;

static void add_sample(patch_sampler_t *sampler, const interaction_t *interaction, double area) {
    patch_samples_t *samples = sampler->samples;
    surface_point_t surface_point = surface_point_of(&interaction->surface);
    rgb_t albedo = finite_or_black(material_albedo(&interaction->material));
    rgb_t direct = finite_or_black(direct_light(sampler->tracer, interaction));
    rgb_t from_emitters = emitters_light(&sampler->work->solution->emitters, sampler->tracer, surface_point,
                                         sampler->path.medium_stack, EMITTER_EFFORT);
    samples->points[samples->count++] = surface_point;
    samples->patch.area += area;
    samples->patch.albedo = rgb_add(samples->patch.albedo, albedo);
    samples->patch.direct = rgb_add(samples->patch.direct, direct);
    samples->from_emitters = rgb_add(samples->from_emitters, from_emitters);
    double first_bounce = rgb_largest(rgb_add(direct, rgb_mul(albedo, from_emitters)));
    sampler->darkest = lesser(sampler->darkest, first_bounce);
    sampler->brightest = greater(sampler->brightest, first_bounce);
}

// Follows a ray down through whatever lies above the patch. `area` is that of the ray's cell.
static void sample_at(patch_sampler_t *sampler, uint32_t number, ray_t ray, double area) {
    tracer_t *tracer = sampler->tracer;
    hit_t hit;
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
        tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
        tracer->counts.rays++;
        if (!scene_first_hit(tracer->scene, &ray, &tracer->traversal, &hit)) return;
        interaction_t interaction;
        neighbour_t owner;
        trace_interaction(tracer, &ray, &hit, &sampler->path, &interaction);
        if (patch_find(&sampler->work->solution->surfels, tracer, interaction.surface.point, interaction.surface.normal,
                       &owner) &&
            owner.number == number) {
            add_sample(sampler, &interaction, area / fabs(vec3_dot(interaction.surface.normal, ray.direction)));
            return;
        }
        ray.t_min = hit.t + RAY_CLEARANCE * (ray.scale + hit.t);
    }
}

void sample_patch(const work_t *work, tracer_t *tracer, uint32_t number, patch_samples_t *samples) {
    static const shader_t ROUGH = {NULL, HEMISPHERE_BAILOUT, true};
    surface_point_t surfel = work->solution->surfels.list.items[number].surface_point;
    hemisphere_t frame = hemisphere_over(surfel);
    double radius = SAMPLE_RADIUS * work->spacings.items[number], cell_area = PI * square(radius) / PATCH_SAMPLES;
    *samples = (patch_samples_t){0};
    patch_sampler_t sampler = {work,     tracer,
                               samples,  path_begin(&ROUGH, SOLID_HIDDEN_RADIOSITY, medium_stack_above(tracer, surfel)),
                               INFINITY, 0};
    // The surfel itself comes last, from just above and only if all else has missed.
    for (int cell = 0; cell <= PATCH_SAMPLES && (cell < PATCH_SAMPLES || samples->count == 0); cell++) {
        int column = cell % SAMPLE_SIDE, row = cell / SAMPLE_SIDE;
        bool is_centre = cell == PATCH_SAMPLES;
        double u = (column + random_next(&tracer->key)) / SAMPLE_SIDE,
               v = (row + random_next(&tracer->key)) / SAMPLE_SIDE;
        double height = (is_centre ? 1e-4 : SAMPLE_HEIGHT) * radius;
        vec3_t target = is_centre ? surfel.point : vec3_step(surfel.point, hemisphere_disc(&frame, u, v), radius);
        ray_t ray = ray_leaving(vec3_step(target, surfel.normal, height), vec3_negate(surfel.normal), surfel.scale);
        ray.t_max = 2 * height;
        sample_at(&sampler, number, ray, is_centre ? cell_area / 2 : cell_area);
    }
    if (samples->count == 0) samples->points[samples->count++] = surfel;
    samples->patch.albedo = rgb_scale(samples->patch.albedo, 1.0 / samples->count);
    samples->patch.direct = rgb_scale(samples->patch.direct, 1.0 / samples->count);
    samples->from_emitters = rgb_scale(samples->from_emitters, 1.0 / samples->count);
    samples->contrast =
        sampler.darkest < (1 - SPLIT_FRACTION) * sampler.brightest ? sampler.brightest - sampler.darkest : 0;
}

// In a crevice, as beneath a ball, it is the later bounces that change fast. The sign of one is a point from which
// nearly every ray is stopped within the patch's own size; a plain corner stops only half.
static bool has_crevice(const patch_samples_t *samples, tracer_t *tracer, double spacing) {
    tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    for (int i = 0; i < samples->count; i++) {
        hemisphere_t hemisphere = hemisphere_over(samples->points[i]);
        int open = 0;
        for (int cell = 0; cell < CREVICE_SIDE * CREVICE_SIDE && open <= 1; cell++) {
            ray_t ray = hemisphere_cell_ray(&hemisphere, cell, CREVICE_SIDE, &tracer->key);
            ray.t_max = spacing;
            hit_t hit;
            tracer->counts.shadow_rays++;
            open += !scene_hit_among(&tracer->scene->opaque, &ray, true, &tracer->traversal, &hit);
        }
        if (open <= 1) return true;
    }
    return false;
}

// A patch that is divided keeps its surfel, and its sample points become candidates at half the spacing.
static void split_if_uneven(work_t *work, void *context, size_t job, int worker, uint32_t patch) {
    candidates_t *candidates = (candidates_t *)context + job;
    patch_samples_t samples;
    sample_patch(work, &work->tracers[worker], patch, &samples);
    double least = work->scene->settings.radiosity.display == DISPLAY_SMOOTH ? SMOOTH_SPLIT_LEAST : BARE_SPLIT_LEAST;
    if (samples.contrast < least && !has_crevice(&samples, &work->tracers[worker], work->spacings.items[patch])) return;
    double spacing = work->spacings.items[patch] / 2;
    vec3_t surfel = work->solution->surfels.list.items[patch].surface_point.point;
    for (int i = 0; i < samples.count; i++)
        if (vec3_length(vec3_sub(samples.points[i].point, surfel)) > spacing / 2)
            LIST_PUSH(*candidates, (candidate_t){samples.points[i], spacing});
}

void refine_patches(work_t *work) {
    size_t first = 0;
    for (int round = 0; round < SPLITS && first < work->solution->surfels.list.count; round++) {
        size_t jobs = work_job_count(work, first);
        candidates_t *candidates = memory_zeroed(jobs, sizeof *candidates);
        work_on_patches(work, "refining", first, split_if_uneven, candidates);
        first = work->solution->surfels.list.count;
        poisson_disk_add(work, candidates, jobs);
    }
}
