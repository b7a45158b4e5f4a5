// A patch has no outline to measure. It is sampled by dropping short rays onto the surface around its surfel and
// keeping the points that belong to it: their fraction gives its area, and their mean its colour and its direct light.
#include "render/radiosity/stages.h"
#include "render/shading/surface_light.h"

enum {
    MAX_LAYERS = 3, // of surfaces that a ray is followed through
    FEW_SAMPLES = 20,
    MAX_BATCHES = 3, // a patch with few samples gets further batches
};

#define RADIUS_SHRINK 8.0 // the divisor of the sampled radius, each time that no ray finds the patch

// Adds the hits that are on the patch, and returns them. `area` is that which a ray stands for.
static lanes_t add_own_hits(patch_samples_t *samples, const surfels_t *surfels, uint32_t number, tracer_t *tracer,
                            const interaction_t *interaction, double area) {
    surface_points_t points = surface_points_of(interaction);
    nearest_t owners;
    lanes_t own = 0;
    EACH_LANE(i, patches_find(surfels, tracer, &points, interaction->lanes, &owners))
        own |= (lanes_t)(owners.number[i] == number) << i;
    if (own == 0) return 0;
    rgbs_t albedos, direct = VEC3S_ZERO;
    brdf_albedo(interaction, false, &albedos);
    surface_light(tracer, interaction, own, &direct);
    EACH_LANE(i, own) {
        surface_point_t at = surface_points_get(&points, i);
        samples->patch.area += area / fabs(vec3_dot(at.normal, vec3s_get(interaction->direction, i)));
        if (samples->count == BATCH_SIZE) continue;
        surface_points_set(&samples->points, samples->count, at);
        rgbs_set(&samples->albedos, samples->count, finite_or_black(rgbs_get(&albedos, i)));
        rgbs_set(&samples->direct, samples->count++, finite_or_black(rgbs_get(&direct, i)));
    }
    return own;
}

// Follows the rays down through whatever lies above the patch.
static void sample_along(patch_samples_t *samples, const surfels_t *surfels, uint32_t number, tracer_t *tracer,
                         ray_list_t *list, double radius) {
    static const integrator_t ROUGH = {NULL, HEMISPHERE_BAILOUT, true};
    traversal_t *traversal = &tracer->traversal;
    path_t path = path_begin(&ROUGH, SOLID_HIDDEN_RADIOSITY, samples->medium_stack, &list->samplers);
    rays_t rays = ray_list_rays(list);
    lanes_t lanes = ray_list_lanes(list);
    for (int layer = 0; layer < MAX_LAYERS && lanes != 0; layer++) {
        size_t first = traversal->crossings.count;
        traversal->ray_mask = SOLID_HIDDEN_RADIOSITY;
        tracer->counts.rays += (uint64_t)lanes_count(lanes);
        if ((lanes = scene_first_hits(tracer->scene, &rays, lanes, traversal)) == 0) break;
        const interaction_t *interaction = trace_interaction(tracer, &rays, hits_from(traversal, first), &path);
        traversal->crossings.count = first;
        lanes &= ~add_own_hits(samples, surfels, number, tracer, interaction, PI * square(radius) / BATCH_SIZE);
        EACH_VECTOR(i, lanes) {
            vreal_t t = vload(&interaction->surfaces->distance, i);
            vstore(&list->store.t_min, i, t + RAY_CLEARANCE * (vload(rays.scale, i) + t));
        }
    }
}

const patch_samples_t *sample_patch(const work_t *work, tracer_t *tracer, uint32_t number) {
    const surfels_t *surfels = &work->solution->surfels;
    patch_samples_t *samples = ARENA_BATCH(&tracer->traversal.scratch, patch_samples_t);
    samples->count = 0;
    samples->patch = (patch_t){0};
    samples->medium_stack = medium_stack_above(tracer, surfels->list.items[number].surface_point);
    ray_list_t list;
    uint64_t batches = 0, seed = tracer->key;
    const surfel_t *surfel = &surfels->list.items[number];
    for (; batches < MAX_BATCHES && samples->count < FEW_SAMPLES; batches++) {
        surfel_list_rays_down(surfel, surfel->radius, batches * BATCH_SIZE, seed, tracer, &list);
        sample_along(samples, surfels, number, tracer, &list, surfel->radius);
    }
    patch_t *patch = &samples->patch;
    patch->area /= (double)batches;
    // A patch on something very small is sampled closer and closer to its surfel.
    double radius = surfel->radius;
    for (int tries = 0; tries < MAX_BATCHES && samples->count == 0; tries++) {
        surfel_list_rays_down(surfel, radius /= RADIUS_SHRINK, 0, seed, tracer, &list);
        sample_along(samples, surfels, number, tracer, &list, radius);
    }
    for (int i = 0; i < samples->count; i++) {
        patch->albedo = rgb_step(patch->albedo, rgbs_get(&samples->albedos, i), 1.0 / samples->count);
        patch->direct = rgb_step(patch->direct, rgbs_get(&samples->direct, i), 1.0 / samples->count);
    }
    return samples;
}

void patch_samples_list_rays(const patch_samples_t *samples, uint64_t first, uint64_t seed, tracer_t *tracer,
                             ray_list_t *list, vec3s_t *normals) {
    ray_list_make_room(list, tracer, BATCH_SIZE);
    for (int i = 0, point = (int)(first % (uint64_t)samples->count); i < BATCH_SIZE; i++) {
        vec3s_set(&list->store.origin, i, vec3s_get(&samples->points.point, point));
        vec3s_set(normals, i, vec3s_get(&samples->points.normal, point));
        list->store.scale.lane[i] = samples->points.scale.lane[point];
        if (++point == samples->count) point = 0;
    }
    EACH_VECTOR(i, LANES_ALL) {
        v3_t normal = v3_load(normals, i);
        v3_t direction =
            hemisphere_to_world(normal, v3_perpendicular(normal), hemisphere_sobol_point(first + (uint64_t)i, seed));
        vray_store(&list->store, i,
                   vray_leaving(v3_load(&list->store.origin, i), direction, vload(&list->store.scale, i)));
    }
}
