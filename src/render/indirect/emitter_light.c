// Light sampling of the emitters at a point. What would arrive without shadows is summed over the clusters, and has no
// noise. Rays then only have to find what fraction of it is hidden, and few are needed unless they disagree.
#include "render/indirect/emitter.h"
#include "render/shading/shadow.h"

#define ALL_LIGHT_SAMPLED 0.3 // when near_distance_squared over the squared distance is below this
#define FAR_CLUSTER 4.0       // radii; a nearer cluster is summed point by point

enum { FIRST_RAYS = 16, PENUMBRA_RAYS = 192, RIM_RAYS = 8 }; // for an emitter that gives all of a pixel's light

#define RIM_IMPORTANCE 0.3     // a lesser emitter gets no rays to its rim
#define RIM_MIN_FRACTION 0.004 // nor does a cluster that gives less of its light

// A light this faint is not worth all of those rays, even if it is the only one.
#define FAINT_LIGHT 0.02

#define SHADOW_EPSILON 1e-5     // a shadow ray stops this fraction short of the emitter, however it grazes it
#define MIN_CONTRIBUTION 1e-300 // the strata of a smaller total would be subnormal, and flushed to zero

static double light_sampling_weight(const emitter_t *emitter, emitter_sampling_t sampling, double distance_squared) {
    return 1 - smoothstep((emitter->near_distance_squared[sampling] / distance_squared - ALL_LIGHT_SAMPLED) /
                          (1 - ALL_LIGHT_SAMPLED));
}

void emitters_hit_emission(const emitters_t *emitters, emitter_sampling_t sampling, const interaction_t *interaction,
                           rgbs_t *emitted) {
    brdf_emission(interaction, emitted);
    if (interaction->path->ray_mask & SOLID_HIDDEN_REFLECTION) return; // light sampling does not go by way of mirrors
    EACH_LANE(i, rgbs_nonzero(emitted, lanes_if(emitters->count > 0, interaction->lanes))) {
        const object_t *object = surfaces_at(interaction->surfaces, i)->outermost;
        const emitter_t *emitter = emitters->items, *end = emitter + emitters->count;
        while (emitter < end && emitter->object != object) emitter++;
        if (emitter < end && (emitter->two_sided || !lanes_have(interaction->surfaces->from_inside, i)))
            rgbs_set(emitted, i,
                     rgb_scale(rgbs_get(emitted, i),
                               1 - light_sampling_weight(emitter, sampling, square(interaction->travelled.lane[i]))));
    }
}

// The form factor to an element of the emitter, for each unit of its area: cos cos' / (pi r^2 + a). That is exact for a
// disc of area a seen head-on, and stays finite from close by.
static inline double point_form_factor(const emitter_t *emitter, emitter_sampling_t sampling,
                                       const emitter_point_t *source, const surface_point_t *surface_point) {
    vec3_t way = vec3_sub(source->point, surface_point->point);
    double here = vec3_dot(way, surface_point->normal), there = -vec3_dot(way, source->normal),
           squared = vec3_dot(way, way);
    if (emitter->two_sided) there = fabs(there);
    return here > 0 && there > 0 ? light_sampling_weight(emitter, sampling, squared) * here * there /
                                       ((PI * squared + source->area) * squared)
                                 : 0;
}

static ray_t ray_towards(const surface_point_t *from, const emitter_point_t *point) {
    vec3_t way = vec3_sub(point->point, from->point);
    double distance = vec3_length(way);
    ray_t ray = ray_leaving(from->point, vec3_scale(way, 1 / distance), from->scale);
    ray.t_max = distance * (1 - SHADOW_EPSILON) - ray.t_min;
    return ray;
}

// ---- One sample for each of a batch of points

// Picks an emitter in proportion to about how much light it would give. Sets `probability` to that of choosing it.
static const emitter_t *choose_emitter(const emitters_t *emitters, vec3_t point, double choice, double *probability) {
    double weights[EMITTERS_MAX], total = 0;
    for (size_t k = 0; k < emitters->count; k++) {
        const emitter_t *emitter = &emitters->items[k];
        vec3_t way = vec3_sub(vec3_scale(vec3_add(emitter->bounds.low, emitter->bounds.high), 0.5), point);
        total += weights[k] = emitter->power / (vec3_dot(way, way) + emitter->area);
    }
    for (size_t k = 0; k < emitters->count; k++) {
        *probability = weights[k] / total;
        if ((choice -= *probability) < 0) return &emitters->items[k];
    }
    return NULL;
}

void emitters_sample(const emitters_t *emitters, tracer_t *tracer, const surface_points_t *points, const path_t *path,
                     lanes_t lanes, rgbs_t *light) {
    rgbs_fill(light, lanes, rgb_all(0));
    if (emitters->count == 0) return;
    reals_t u, v;
    ray_store_t store;
    lanes_t aimed = 0;
    samplers_choose(path->samplers, path->branch, CHOICE_LIGHT, lanes, &u, &v);
    EACH_LANE(i, lanes) {
        surface_point_t at = surface_points_get(points, i);
        double probability;
        const emitter_t *emitter = choose_emitter(emitters, at.point, v.lane[i], &probability);
        if (!emitter) continue;
        double count = (double)emitter->points.count;
        const emitter_point_t *source = &emitter->points.items[(size_t)(u.lane[i] * count)];
        double form_factor = point_form_factor(emitter, EMITTER_ONE_SAMPLE, source, &at);
        if (form_factor == 0) continue;
        ray_t ray = ray_towards(&at, source);
        rays_set(&store, i, &ray);
        rgbs_set(light, i, finite_or_black(rgb_scale(source->power, form_factor * count / probability)));
        aimed |= lanes_one(i);
    }
    if (aimed == 0) return;
    rays_t rays = rays_in(&store, points->time);
    visibility_t passed = {0};
    shadow_of_rays(tracer, &rays, aimed, SOLID_HIDDEN_RADIOSITY, TRACER_SHADOW_CACHES - 1, path->medium_stack, &passed);
    EACH_VECTOR(i, aimed) v3_put(light, i, aimed, v3_mul(v3_load(light, i), visibility_at(&passed, i)));
}

// ---- All the light at one point

static inline rgb_t cluster_light(const emitter_t *emitter, const emitter_cluster_t *cluster,
                                  const surface_point_t *surface_point) {
    vec3_t way = vec3_sub(cluster->mean.point, surface_point->point);
    if (vec3_dot(way, way) > square(FAR_CLUSTER * cluster->radius))
        return rgb_scale(cluster->mean.power,
                         point_form_factor(emitter, EMITTER_SUMMED, &cluster->mean, surface_point));
    rgb_t sum = rgb_all(0);
    for (const emitter_point_t *p = emitter->points.items + cluster->first;
         p < emitter->points.items + cluster->first + cluster->count; p++)
        sum = rgb_step(sum, p->power, point_form_factor(emitter, EMITTER_SUMMED, p, surface_point));
    return sum;
}

// One emitter as one point sees it.
typedef struct {
    const emitter_t *emitter;
    rgb_t unshadowed;
    double weights[EMITTER_CLUSTERS], total; // each cluster's part in that
} contribution_t;

static void sum_unshadowed(contribution_t *contribution, const emitter_t *emitter,
                           const surface_point_t *surface_point) {
    contribution->emitter = emitter;
    contribution->unshadowed = rgb_all(0);
    contribution->total = 0;
    vec3_t farthest = vec3_max(vec3_sub(emitter->bounds.high, surface_point->point),
                               vec3_sub(surface_point->point, emitter->bounds.low));
    if (light_sampling_weight(emitter, EMITTER_SUMMED, vec3_dot(farthest, farthest)) == 0) return;
    for (int c = 0; c < emitter->cluster_count; c++) {
        rgb_t light = cluster_light(emitter, &emitter->clusters[c], surface_point);
        contribution->unshadowed = rgb_add(contribution->unshadowed, light);
        contribution->total += contribution->weights[c] = rgb_largest(light);
    }
}

// The shadow rays from one point to one emitter.
typedef struct {
    const contribution_t *contribution;
    tracer_t *tracer;
    const surface_point_t *surface_point;
    medium_stack_t medium_stack;
    size_t source;
    ray_list_t *waiting;
    rgb_t sum;
    int count;
} shadow_rays_t;

static void trace_waiting(shadow_rays_t *shadows) {
    if (shadows->waiting->count == 0) return;
    rays_t rays = ray_list_rays(shadows->waiting);
    visibility_t passed = {0};
    shadow_of_rays(shadows->tracer, &rays, ray_list_lanes(shadows->waiting), SOLID_HIDDEN_RADIOSITY, shadows->source,
                   shadows->medium_stack, &passed);
    shadows->sum = rgb_add(shadows->sum, rgb_all(lanes_count(passed.lit & ~passed.dimmed)));
    EACH_LANE(i, passed.dimmed) shadows->sum = rgb_add(shadows->sum, rgbs_get(passed.fraction, i));
    shadows->count += shadows->waiting->count;
    ray_list_clear(shadows->waiting);
}

static void send_ray(shadow_rays_t *shadows, const emitter_point_t *point) {
    if (point_form_factor(shadows->contribution->emitter, EMITTER_SUMMED, point, shadows->surface_point) == 0) return;
    ray_t ray = ray_towards(shadows->surface_point, point);
    ray_list_add(shadows->waiting, shadows->tracer, &ray);
    if (ray_list_is_full(shadows->waiting)) trace_waiting(shadows);
}

// Stratified sampling: at even steps through the emitter's light, from a random start.
static void send_stratified(shadow_rays_t *shadows, int count) {
    const contribution_t *contribution = shadows->contribution;
    const emitter_t *emitter = contribution->emitter;
    double step = contribution->total / count, at = step * random_next(&shadows->tracer->key);
    for (int c = 0; c < emitter->cluster_count; at -= contribution->weights[c++])
        while (at < contribution->weights[c]) {
            const emitter_cluster_t *cluster = &emitter->clusters[c];
            size_t within = (size_t)(at / contribution->weights[c] * (double)cluster->count);
            send_ray(shadows, &emitter->points.items[cluster->first + (within < cluster->count ? within : 0)]);
            at += step;
        }
}

// To the rim of the emitter, where the edge of a shadow reaches first and leaves last.
static void send_to_rim(shadow_rays_t *shadows) {
    const contribution_t *contribution = shadows->contribution;
    const emitter_t *emitter = contribution->emitter;
    vec3_t way = vec3_unit(
        vec3_sub(vec3_scale(vec3_add(emitter->bounds.low, emitter->bounds.high), 0.5), shadows->surface_point->point));
    vec3_t across = vec3_perpendicular(way), along = vec3_cross(way, across);
    const emitter_point_t *rim[RIM_RAYS] = {0};
    double farthest[RIM_RAYS];
    for (int c = 0; c < emitter->cluster_count; c++) {
        if (contribution->weights[c] < RIM_MIN_FRACTION * contribution->total) continue;
        const emitter_point_t *point = &emitter->points.items[emitter->clusters[c].outermost];
        double u = vec3_dot(point->point, across), v = vec3_dot(point->point, along);
        const double reaches[RIM_RAYS] = {u, u + v, v, v - u, -u, -u - v, -v, u - v};
        for (int i = 0; i < RIM_RAYS; i++)
            if (!rim[i] || reaches[i] > farthest[i]) {
                rim[i] = point;
                farthest[i] = reaches[i];
            }
    }
    for (int i = 0; i < RIM_RAYS; i++)
        if (rim[i] && rim[i] != rim[(i + 1) % RIM_RAYS]) send_ray(shadows, rim[i]);
}

static int ray_count(int most, double importance) { return (int)ceil(most * importance); }

rgb_t emitters_light(const emitters_t *emitters, tracer_t *tracer, surface_point_t surface_point,
                     medium_stack_t medium_stack, double effort) {
    if (emitters->count == 0) return rgb_all(0);
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    contribution_t *contributions = ARENA_ARRAY(&tracer->traversal.scratch, contribution_t, emitters->count);
    double total = 0;
    for (size_t i = 0; i < emitters->count; i++) {
        sum_unshadowed(&contributions[i], &emitters->items[i], &surface_point);
        total += contributions[i].total;
    }
    rgb_t sum = rgb_all(0);
    ray_list_t waiting;
    ray_list_clear(&waiting);
    for (size_t i = 0; i < emitters->count; i++) {
        const contribution_t *contribution = &contributions[i];
        if (!(contribution->total > MIN_CONTRIBUTION) || !isfinite(total)) continue;
        double importance = effort * sqrt(contribution->total / greater(total, FAINT_LIGHT));
        size_t source = TRACER_SHADOW_CACHES - 1 - i % TRACER_SHADOW_CACHES; // lights count from the other end
        const shadow_rays_t fresh = {contribution, tracer, &surface_point, medium_stack, source, &waiting};
        shadow_rays_t shadows = fresh;
        send_stratified(&shadows, ray_count(FIRST_RAYS, importance));
        if (importance > RIM_IMPORTANCE) send_to_rim(&shadows);
        trace_waiting(&shadows);
        double passed = rgb_largest(shadows.sum);
        if (shadows.count == 0 || (passed > 0 && passed < shadows.count)) {
            shadows = fresh;
            send_stratified(&shadows, ray_count(PENUMBRA_RAYS, importance));
            trace_waiting(&shadows);
        }
        if (shadows.count > 0)
            sum = rgb_step(sum, finite_or_black(rgb_mul(contribution->unshadowed, shadows.sum)), 1.0 / shadows.count);
    }
    arena_release(&tracer->traversal.scratch, &mark);
    return sum;
}
