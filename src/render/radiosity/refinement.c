// Patch refinement: adaptive subdivision, by the error that a patch would cause.
//
// A patch sends out its mean light from all over itself. So a surface that sees it is in error by up to the variation
// of its light times the form factor to it, and it is divided while that product is large: the BF refinement of
// Hanrahan, Salzman and Aupperle, "A Rapid Hierarchical Radiosity Algorithm", 1991. A patch that nothing sees is left
// whole. The flat and Gouraud displays show the patches to the camera, and so divide them wherever the light varies.

#include "render/radiosity/stages.h"

enum { SMOOTH_SPLITS = 3, FLAT_SPLITS = 2, CREVICE_RAYS = 9 };

#define DIVIDED_RADIUS 0.6 // a little over half, so that no gap opens between the parts
#define MAX_ERROR 0.004    // of white

// A patch that is displayed is divided if its first bounce varies by this fraction of itself, and by this much of
// white.
#define FLAT_CONTRAST 0.7
#define FLAT_MIN_DIFFERENCE 0.03

#define EMITTER_EFFORT 0.2 // of a pixel's shadow rays, since only the contrast matters here

// The mean, over the surfaces that see the patch, of their form factor to it.
static double mean_form_factor(const patch_samples_t *samples, tracer_t *tracer) {
    traversal_t *traversal = &tracer->traversal;
    ray_list_t list;
    vec3s_t normals;
    patch_samples_list_rays(samples, 0, tracer->key, tracer, &list, &normals);
    rays_t rays = ray_list_rays(&list);
    size_t first = traversal->crossings.count;
    traversal->ray_mask = SOLID_HIDDEN_RADIOSITY;
    tracer->counts.rays += BATCH_SIZE;
    scene_first_hits(tracer->scene, &rays, LANES_ALL, traversal);
    double area = samples->patch.area, sum = 0;
    while (traversal->crossings.count > first) {
        const crossing_t *crossing = traversal->crossings.items[--traversal->crossings.count];
        EACH_LANE(i, crossing->lanes) sum += area / (PI * square(crossing->t.lane[i]) + area) / BATCH_SIZE;
    }
    return sum;
}

static bool causes_error(const patch_samples_t *samples, tracer_t *tracer, double max_error) {
    double deviation = 0;
    for (int i = 0; i < samples->count; i++)
        deviation += rgb_largest(rgb_sub(rgbs_get(&samples->direct, i), samples->patch.direct)) / samples->count;
    return deviation > max_error && deviation * mean_form_factor(samples, tracer) > max_error;
}

static bool has_contrast(const patch_samples_t *samples, const emitters_t *emitters, tracer_t *tracer) {
    surface_points_t points = surface_points_in(&samples->points, NULL);
    double darkest = INFINITY, brightest = 0;
    for (int i = 0; i < samples->count; i++) {
        rgb_t from_emitters =
            emitters_light(emitters, tracer, surface_points_get(&points, i), samples->medium_stack, EMITTER_EFFORT);
        double first_bounce =
            rgb_largest(rgb_add(rgbs_get(&samples->direct, i), rgb_mul(rgbs_get(&samples->albedos, i), from_emitters)));
        darkest = lesser(darkest, first_bounce);
        brightest = greater(brightest, first_bounce);
    }
    return brightest - darkest >= greater(FLAT_CONTRAST * brightest, FLAT_MIN_DIFFERENCE);
}

// In a crevice, as beneath a ball, it is the later bounces that change fast. The sign of one is a point from which
// nearly every ray is stopped within the patch's own size; a plain corner stops only half.
static bool has_crevice(const patch_samples_t *samples, tracer_t *tracer, double spacing) {
    surface_points_t points = surface_points_in(&samples->points, NULL);
    tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    for (int i = 0; i < samples->count; i++) {
        ray_list_t list;
        hemisphere_list_rays(surface_points_get(&points, i), CREVICE_RAYS, tracer, &list);
        reals_fill(&list.store.t_max, ray_list_lanes(&list), spacing);
        rays_t rays = ray_list_rays(&list);
        tracer->counts.shadow_rays += (uint64_t)list.count;
        lanes_t blocked = union_blocks(group_of(&tracer->scene->opaque), &rays, ray_list_lanes(&list),
                                       &tracer->traversal, &(const member_t *){NULL});
        if (list.count - lanes_count(blocked) <= 1) return true;
    }
    return false;
}

typedef struct {
    candidates_t *candidates; // for each job
    bool *is_divided;         // for each patch
} round_t;

// The sample points of a patch that is divided become candidates at half the spacing.
static void divide_if_needed(work_t *work, void *context, size_t job, int worker, uint32_t patch) {
    const round_t *round = context;
    const radiosity_settings_t *settings = &work->scene->settings.radiosity;
    tracer_t *tracer = &work->tracers[worker];
    const patch_samples_t *samples = sample_patch(work, tracer, patch);
    const surfel_t *surfel = &work->solution->surfels.list.items[patch];
    double spacing = surfel->radius / PATCH_RADIUS;
    round->is_divided[patch] =
        settings->display == DISPLAY_SMOOTH
            ? causes_error(samples, tracer, MAX_ERROR / radiosity_ray_factor(settings))
            : has_contrast(samples, &work->solution->emitters, tracer) || has_crevice(samples, tracer, spacing);
    surface_points_t points = surface_points_in(&samples->points, NULL);
    for (int i = 0; i < samples->count && round->is_divided[patch]; i++)
        if (vec3_length(vec3_sub(vec3s_get(points.point, i), surfel->surface_point.point)) > spacing / 3)
            LIST_PUSH(round->candidates[job], (candidate_t){surface_points_get(&points, i), spacing / 2});
}

// Only new patches are looked at again. One that is divided keeps its surfel, with a smaller radius.
void refine_patches(work_t *work) {
    surfels_t *surfels = &work->solution->surfels;
    int rounds = work->scene->settings.radiosity.display == DISPLAY_SMOOTH ? SMOOTH_SPLITS : FLAT_SPLITS;
    for (size_t first = 0, count; rounds-- > 0 && first < (count = surfels->list.count); first = count) {
        size_t jobs = work_job_count(work, first);
        round_t round = {memory_zeroed(jobs, sizeof(candidates_t)), memory_zeroed(count, sizeof(bool))};
        work_on_patches(work, "refining", first, divide_if_needed, &round);
        for (size_t i = first; i < count; i++)
            surfels->list.items[i].radius *= round.is_divided[i] ? DIVIDED_RADIUS : 1;
        poisson_disk_add(work, round.candidates, jobs);
        memory_free(round.is_divided);
    }
    surfels_index(surfels, work->thread_pool);
}
