// Patch refinement, by adaptive subdivision where the light changes fast.
//
// A patch has no outline to measure. It is sampled by dropping short rays onto the surface around its surfel and
// keeping the points that belong to it: their fraction gives its area, and their mean its colour and its direct light.
#include <stdlib.h>

#include "render/radiosity/stages.h"
#include "render/shading/direct.h"

enum { SAMPLE_SIDE = 7, SPLITS = 2, MOST_LAYERS = 3, CREVICE_SIDE = 3 };
_Static_assert(PATCH_SAMPLES == SAMPLE_SIDE * SAMPLE_SIDE, "one ray for each cell");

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
    uint32_t number;
    medium_stack_t medium_stack;
    double darkest, brightest;
} patch_sampler_t;

static void add_sample(patch_sampler_t *sampler, surface_point_t surface_point, rgb_t albedo, rgb_t direct,
                       double area) {
    patch_samples_t *samples = sampler->samples;
    rgb_t from_emitters = emitters_light(&sampler->work->solution->emitters, sampler->tracer, surface_point,
                                         sampler->medium_stack, EMITTER_EFFORT);
    samples->points[samples->count++] = surface_point;
    samples->patch.area += area;
    samples->patch.albedo = rgb_add(samples->patch.albedo, albedo);
    samples->patch.direct = rgb_add(samples->patch.direct, direct);
    samples->from_emitters = rgb_add(samples->from_emitters, from_emitters);
    double first_bounce = rgb_largest(rgb_add(direct, rgb_mul(albedo, from_emitters)));
    sampler->darkest = lesser(sampler->darkest, first_bounce);
    sampler->brightest = greater(sampler->brightest, first_bounce);
}

// Adds the hits that are on the patch, and returns them. `area` is that of a ray's cell. A hit that `lies_under`
// another surface may be under the patch's own, which is no occluder plane of it.
static lanes_t add_own_hits(patch_sampler_t *sampler, const interaction_t *interaction, double area, bool lies_under) {
    const surfels_t *surfels = &sampler->work->solution->surfels;
    lanes_t own = 0;
    EACH_LANE(i, interaction->lanes) {
        surface_point_t at = surface_point_of(interaction->surfaces, i, false);
        neighbour_t owner;
        if (patch_find(surfels, sampler->tracer, at.point, at.normal, &owner) && owner.number == sampler->number &&
            !(lies_under &&
              surfel_is_hidden_from(&surfels->list.items[owner.number], sampler->tracer, at.point, at.normal)))
            own |= lanes_one(i);
    }
    rgbs_t albedos, direct = VEC3S_ZERO;
    brdf_albedo(interaction, false, &albedos);
    direct_light(sampler->tracer, interaction, own, &direct);
    EACH_LANE(i, own) {
        surface_point_t at = surface_point_of(interaction->surfaces, i, false);
        add_sample(sampler, at, finite_or_black(rgbs_get(&albedos, i)), finite_or_black(rgbs_get(&direct, i)),
                   area / fabs(vec3_dot(at.normal, vec3s_get(interaction->direction, i))));
    }
    return own;
}

// Follows the rays down through whatever lies above the patch, and empties the list.
static void sample_along(patch_sampler_t *sampler, ray_list_t *list, double area) {
    static const shader_t ROUGH = {NULL, HEMISPHERE_BAILOUT, true};
    tracer_t *tracer = sampler->tracer;
    traversal_t *traversal = &tracer->traversal;
    path_t path = path_begin(&ROUGH, SOLID_HIDDEN_RADIOSITY, sampler->medium_stack, &list->samplers);
    rays_t rays = ray_list_rays(list);
    lanes_t lanes = ray_list_lanes(list);
    for (int layer = 0; layer < MOST_LAYERS && lanes != 0; layer++) {
        size_t first = traversal->crossings.count;
        traversal->ray_mask = SOLID_HIDDEN_RADIOSITY;
        tracer->counts.rays += (uint64_t)lanes_count(lanes);
        if ((lanes = scene_first_hits(tracer->scene, &rays, lanes, traversal)) == 0) break;
        const interaction_t *interaction = trace_interaction(tracer, &rays, hits_from(traversal, first), &path);
        traversal->crossings.count = first;
        lanes &= ~add_own_hits(sampler, interaction, area, layer > 0);
        EACH_VECTOR(i, lanes) {
            vreal_t t = vload(&interaction->surfaces->distance, i);
            vstore(&list->store.t_min, i, t + RAY_CLEARANCE * (vload(rays.scale, i) + t));
        }
    }
    ray_list_clear(list);
}

static void add_ray_down(ray_list_t *list, tracer_t *tracer, surface_point_t surfel, vec3_t target, double height) {
    ray_t ray = ray_leaving(vec3_step(target, surfel.normal, height), vec3_negate(surfel.normal), surfel.scale);
    ray.t_max = 2 * height;
    ray_list_add(list, tracer, &ray);
}

void sample_patch(const work_t *work, tracer_t *tracer, uint32_t number, patch_samples_t *samples) {
    _Static_assert((int)PATCH_SAMPLES <= (int)BATCH_SIZE, "they are one batch");
    surface_point_t surfel = work->solution->surfels.list.items[number].surface_point;
    hemisphere_t frame = hemisphere_over(surfel);
    double radius = SAMPLE_RADIUS * work->spacings.items[number], cell_area = PI * square(radius) / PATCH_SAMPLES;
    *samples = (patch_samples_t){0};
    patch_sampler_t sampler = {work, tracer, samples, number, medium_stack_above(tracer, surfel), INFINITY, 0};
    ray_list_t list;
    ray_list_clear(&list);
    for (int cell = 0; cell < PATCH_SAMPLES; cell++) {
        int column = cell % SAMPLE_SIDE, row = cell / SAMPLE_SIDE;
        double u = (column + random_next(&tracer->key)) / SAMPLE_SIDE,
               v = (row + random_next(&tracer->key)) / SAMPLE_SIDE;
        add_ray_down(&list, tracer, surfel, vec3_step(surfel.point, hemisphere_disc(&frame, u, v), radius),
                     SAMPLE_HEIGHT * radius);
    }
    sample_along(&sampler, &list, cell_area);
    if (samples->count == 0) { // the surfel itself is tried from just above, and only if all else has missed
        add_ray_down(&list, tracer, surfel, surfel.point, 1e-4 * radius);
        sample_along(&sampler, &list, cell_area / 2);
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
        ray_list_t list;
        ray_list_clear(&list);
        hemisphere_list_rays(samples->points[i], CREVICE_SIDE, tracer, &list);
        reals_fill(&list.store.t_max, ray_list_lanes(&list), spacing);
        rays_t rays = ray_list_rays(&list);
        tracer->counts.shadow_rays += (uint64_t)list.count;
        lanes_t blocked = union_blocks(group_of(&tracer->scene->opaque), &rays, ray_list_lanes(&list),
                                       &tracer->traversal, &(const member_t *){NULL});
        if (list.count - lanes_count(blocked) <= 1) return true;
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
