// A patch has no outline to measure. It is surveyed by dropping short rays onto the surface around its site and
// keeping the points that belong to it: their share gives its area, and their mean its colour and its direct light.
#include <stdlib.h>

#include "render/radiosity/stages.h"
#include "render/shading/direct.h"

enum { PROBE_SIDE = 7, SPLITS = 2, MOST_LAYERS = 3, CREVICE_SIDE = 3 };
_Static_assert(SURVEY_PROBES == PROBE_SIDE * PROBE_SIDE, "one probe for each cell");

#define SURVEY_RADIUS 1.2 // spacings
#define PROBE_HEIGHT 0.5  // of that radius, above and below the site
#define EMITTER_EFFORT 0.2

// A patch is divided if its first bounce varies by this share of itself, and by this much of white.
#define SPLIT_SHARE 0.7
#define SMOOTH_SPLIT_LEAST 0.3
#define BARE_SPLIT_LEAST 0.03

typedef struct {
    const work_t *work;
    tracer_t *tracer;
    survey_t *survey;
    path_t path;
    double darkest, brightest;
} surveyor_t;

static void add_member(surveyor_t *surveyor, const interaction_t *interaction, double area) {
    survey_t *survey = surveyor->survey;
    surface_point_t surface_point = surface_point_of(&interaction->surface);
    rgb_t albedo = sound_or_black(material_albedo(&interaction->material));
    rgb_t direct = sound_or_black(direct_light(surveyor->tracer, interaction));
    rgb_t aimed = emitters_light(&surveyor->work->solution->emitters, surveyor->tracer, surface_point,
                                 surveyor->path.medium_stack, EMITTER_EFFORT);
    survey->members[survey->count++] = surface_point;
    survey->patch.area += area;
    survey->patch.albedo = rgb_add(survey->patch.albedo, albedo);
    survey->patch.direct = rgb_add(survey->patch.direct, direct);
    survey->aimed = rgb_add(survey->aimed, aimed);
    double first_bounce = rgb_largest(rgb_add(direct, rgb_mul(albedo, aimed)));
    surveyor->darkest = lesser(surveyor->darkest, first_bounce);
    surveyor->brightest = greater(surveyor->brightest, first_bounce);
}

// Follows a ray down through whatever lies above the patch. `area` is that of the traversal's cell.
static void probe_at(surveyor_t *surveyor, uint32_t number, ray_t ray, double area) {
    tracer_t *tracer = surveyor->tracer;
    hit_t hit;
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
        tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
        tracer->counts.rays++;
        if (!scene_first_hit(tracer->scene, &ray, &tracer->traversal, &hit)) return;
        interaction_t interaction;
        neighbour_t owner;
        trace_interaction(tracer, &ray, &hit, &surveyor->path, &interaction);
        if (patch_find(&surveyor->work->solution->sites, tracer, interaction.surface.point, interaction.surface.normal,
                       &owner) &&
            owner.number == number) {
            add_member(surveyor, &interaction, area / fabs(vec3_dot(interaction.surface.normal, ray.direction)));
            return;
        }
        ray.t_min = hit.t + RAY_CLEARANCE * (ray.scale + hit.t);
    }
}

void survey_patch(const work_t *work, tracer_t *tracer, uint32_t number, survey_t *survey) {
    static const shader_t ROUGH = {NULL, HEMISPHERE_BAILOUT, true};
    surface_point_t site = work->solution->sites.list.items[number].surface_point;
    hemisphere_t frame = hemisphere_over(site);
    double radius = SURVEY_RADIUS * work->spacings.items[number], cell_area = PI * square(radius) / SURVEY_PROBES;
    *survey = (survey_t){0};
    surveyor_t surveyor = {work,     tracer,
                           survey,   path_begin(&ROUGH, SOLID_HIDDEN_RADIOSITY, medium_stack_above(tracer, site)),
                           INFINITY, 0};
    // The site itself comes last, from just above and only if all else has missed.
    for (int cell = 0; cell <= SURVEY_PROBES && (cell < SURVEY_PROBES || survey->count == 0); cell++) {
        int column = cell % PROBE_SIDE, row = cell / PROBE_SIDE;
        bool is_site = cell == SURVEY_PROBES;
        double u = (column + random_next(&tracer->key)) / PROBE_SIDE,
               v = (row + random_next(&tracer->key)) / PROBE_SIDE;
        double height = (is_site ? 1e-4 : PROBE_HEIGHT) * radius;
        vec3_t target = is_site ? site.point : vec3_step(site.point, hemisphere_disc(&frame, u, v), radius);
        ray_t ray = ray_leaving(vec3_step(target, site.normal, height), vec3_negate(site.normal), site.scale);
        ray.t_max = 2 * height;
        probe_at(&surveyor, number, ray, is_site ? cell_area / 2 : cell_area);
    }
    if (survey->count == 0) survey->members[survey->count++] = site;
    survey->patch.albedo = rgb_scale(survey->patch.albedo, 1.0 / survey->count);
    survey->patch.direct = rgb_scale(survey->patch.direct, 1.0 / survey->count);
    survey->aimed = rgb_scale(survey->aimed, 1.0 / survey->count);
    survey->contrast =
        surveyor.darkest < (1 - SPLIT_SHARE) * surveyor.brightest ? surveyor.brightest - surveyor.darkest : 0;
}

// In a crevice, as beneath a ball, it is the later bounces that change fast. The sign of one is a point from which
// nearly every ray is stopped within the patch's own size; a plain corner stops only half.
static bool has_crevice(const survey_t *survey, tracer_t *tracer, double spacing) {
    tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    for (int i = 0; i < survey->count; i++) {
        hemisphere_t hemisphere = hemisphere_over(survey->members[i]);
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

// A patch that is divided keeps its site, and its members become seeds at half the spacing.
static void split_if_uneven(work_t *work, void *context, size_t job, int worker, uint32_t patch) {
    seeds_t *seeds = (seeds_t *)context + job;
    survey_t survey;
    survey_patch(work, &work->tracers[worker], patch, &survey);
    double least = work->scene->settings.radiosity.display == DISPLAY_SMOOTH ? SMOOTH_SPLIT_LEAST : BARE_SPLIT_LEAST;
    if (survey.contrast < least && !has_crevice(&survey, &work->tracers[worker], work->spacings.items[patch])) return;
    double spacing = work->spacings.items[patch] / 2;
    vec3_t site = work->solution->sites.list.items[patch].surface_point.point;
    for (int i = 0; i < survey.count; i++)
        if (vec3_length(vec3_sub(survey.members[i].point, site)) > spacing / 2)
            LIST_PUSH(*seeds, (seed_t){survey.members[i], spacing});
}

void refine_patches(work_t *work) {
    size_t first = 0;
    for (int round = 0; round < SPLITS && first < work->solution->sites.list.count; round++) {
        size_t jobs = work_job_count(work, first);
        seeds_t *seeds = memory_zeroed(jobs, sizeof *seeds);
        work_on_patches(work, "refining", first, split_if_uneven, seeds);
        first = work->solution->sites.list.count;
        sow(work, seeds, jobs);
    }
}
