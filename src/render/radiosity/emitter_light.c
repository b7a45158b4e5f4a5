// Light sampling of the emitters at a point. What would arrive without shadows is summed over the clusters, and has no
// noise. Rays then only have to find what fraction of it is hidden, and few are needed unless they disagree.
#include "render/radiosity/emitter.h"
#include "render/shading/shadow.h"

#define ALL_LIGHT_SAMPLED 0.3 // when near_distance_squared over the squared distance is below this
#define FAR_CLUSTER 4.0       // radii; a nearer cluster is summed point by point

enum { FIRST_RAYS = 16, PENUMBRA_RAYS = 192, RIM_RAYS = 8 }; // for an emitter that gives all of a pixel's light

#define RIM_IMPORTANCE 0.3     // a lesser emitter gets no rays to its rim
#define RIM_MIN_FRACTION 0.004 // nor does a cluster that gives less of its light

// A light this faint is not worth all of those rays, even if it is the only one.
#define FAINT_LIGHT 0.02

static double light_sampling_weight(const emitter_t *emitter, double distance_squared) {
    return 1 - smoothstep((emitter->near_distance_squared / distance_squared - ALL_LIGHT_SAMPLED) /
                          (1 - ALL_LIGHT_SAMPLED));
}

rgb_t emitters_hit_emission(const emitters_t *emitters, const interaction_t *interaction, const settings_t *settings) {
    rgb_t glow = material_glow(&interaction->material, settings);
    if (rgb_is_black(glow) || interaction->path->ray_mask & SOLID_HIDDEN_REFLECTION)
        return glow; // light sampling does not go by way of mirrors
    for (size_t i = 0; i < emitters->count; i++) {
        const emitter_t *emitter = &emitters->items[i];
        if (emitter->object == interaction->surface.outermost &&
            (emitter->two_sided || !interaction->surface.from_inside))
            return rgb_scale(
                glow, 1 - light_sampling_weight(emitter, square(interaction->path->travelled + interaction->distance)));
    }
    return glow;
}

// The form factor to a bit of the emitter, for each unit of its area: cos cos' / (pi r^2 + a). That is exact
// for a disc of area a seen head-on, and stays finite from close by.
static inline double point_form_factor(const emitter_t *emitter, const emitter_point_t *source,
                                       const surface_point_t *surface_point) {
    vec3_t way = vec3_sub(source->point, surface_point->point);
    double here = vec3_dot(way, surface_point->normal), there = -vec3_dot(way, source->normal),
           squared = vec3_dot(way, way);
    if (emitter->two_sided) there = fabs(there);
    return here > 0 && there > 0
               ? light_sampling_weight(emitter, squared) * here * there / ((PI * squared + source->area) * squared)
               : 0;
}

static inline rgb_t cluster_light(const emitter_t *emitter, const emitter_cluster_t *cluster,
                                  const surface_point_t *surface_point) {
    vec3_t way = vec3_sub(cluster->mean.point, surface_point->point);
    if (vec3_dot(way, way) > square(FAR_CLUSTER * cluster->radius))
        return rgb_scale(cluster->mean.power, point_form_factor(emitter, &cluster->mean, surface_point));
    rgb_t sum = rgb_all(0);
    for (const emitter_point_t *p = emitter->points.items + cluster->first;
         p < emitter->points.items + cluster->first + cluster->count; p++)
        sum = rgb_step(sum, p->power, point_form_factor(emitter, p, surface_point));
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
    if (light_sampling_weight(emitter, vec3_dot(farthest, farthest)) == 0) return;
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
    rgb_t sum;
    int count;
} visibility_t;

static void send_ray(visibility_t *visibility, const emitter_point_t *point) {
    if (point_form_factor(visibility->contribution->emitter, point, visibility->surface_point) == 0) return;
    vec3_t way = vec3_sub(point->point, visibility->surface_point->point);
    double distance = vec3_length(way);
    ray_t ray =
        ray_leaving(visibility->surface_point->point, vec3_scale(way, 1 / distance), visibility->surface_point->scale);
    ray.t_max = distance * (1 - 1e-5) - ray.t_min; // short of the emitter, however it is grazed
    visibility->sum = rgb_add(visibility->sum, shadow_of_ray(visibility->tracer, &ray, SOLID_HIDDEN_RADIOSITY,
                                                             visibility->source, visibility->medium_stack));
    visibility->count++;
}

// Stratified sampling: at even steps through the emitter's light, from a random start.
static void send_stratified(visibility_t *visibility, int count) {
    const contribution_t *contribution = visibility->contribution;
    const emitter_t *emitter = contribution->emitter;
    double step = contribution->total / count, at = step * random_next(&visibility->tracer->key);
    for (int c = 0; c < emitter->cluster_count; at -= contribution->weights[c++])
        while (at < contribution->weights[c]) {
            const emitter_cluster_t *cluster = &emitter->clusters[c];
            size_t within = (size_t)(at / contribution->weights[c] * (double)cluster->count);
            send_ray(visibility, &emitter->points.items[cluster->first + (within < cluster->count ? within : 0)]);
            at += step;
        }
}

// To the rim of the emitter, where the edge of a shadow reaches first and leaves last.
static void send_to_rim(visibility_t *visibility) {
    const contribution_t *contribution = visibility->contribution;
    const emitter_t *emitter = contribution->emitter;
    vec3_t way = vec3_unit(vec3_sub(vec3_scale(vec3_add(emitter->bounds.low, emitter->bounds.high), 0.5),
                                    visibility->surface_point->point));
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
        if (rim[i] && rim[i] != rim[(i + 1) % RIM_RAYS]) send_ray(visibility, rim[i]);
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
    for (size_t i = 0; i < emitters->count; i++) {
        const contribution_t *contribution = &contributions[i];
        if (!(contribution->total > 1e-300) || !isfinite(total)) continue;
        double importance = effort * sqrt(contribution->total / greater(total, FAINT_LIGHT));
        size_t source =
            TRACER_REMEMBERED_OCCLUDERS - 1 - i % TRACER_REMEMBERED_OCCLUDERS; // lights count from the other end
        const visibility_t fresh = {contribution, tracer, &surface_point, medium_stack, source};
        visibility_t visibility = fresh;
        send_stratified(&visibility, ray_count(FIRST_RAYS, importance));
        if (importance > RIM_IMPORTANCE) send_to_rim(&visibility);
        double passed = rgb_largest(visibility.sum);
        if (visibility.count == 0 || (passed > 0 && passed < visibility.count)) {
            visibility = fresh;
            send_stratified(&visibility, ray_count(PENUMBRA_RAYS, importance));
        }
        if (visibility.count > 0)
            sum = rgb_step(sum, finite_or_black(rgb_mul(contribution->unshadowed, visibility.sum)),
                           1.0 / visibility.count);
    }
    arena_release(&tracer->traversal.scratch, &mark);
    return sum;
}
