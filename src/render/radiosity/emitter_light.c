// The light of glowing objects at a point. What would arrive without shadows is summed over the clusters, and has no
// noise. Rays then only have to find what share of it is hidden, and few are needed unless they disagree.
#include "render/radiosity/emitter.h"
#include "render/shading/shadow.h"

#define ALL_AIMED 0.3   // when the emitter's nearness over the squared distance is below this
#define FAR_CLUSTER 4.0 // radii; a nearer cluster is summed point by point

enum { FIRST_RAYS = 16, PENUMBRA_RAYS = 192, RIM_RAYS = 8 }; // for an emitter that gives all of a pixel's light

#define RIM_IMPORTANCE 0.3 // a lesser emitter gets no rays to its rim
#define RIM_SHARE 0.004    // nor does a cluster that gives less of its light

// A light this faint is not worth all of those rays, even if it is the only one.
#define FAINT_LIGHT 0.02

static double aimed_share(const emitter_t *emitter, double distance_squared) {
    return 1 - smoothstep((emitter->nearness / distance_squared - ALL_AIMED) / (1 - ALL_AIMED));
}

rgb_t emitters_unaimed_glow(const emitters_t *emitters, const interaction_t *interaction, const settings_t *settings) {
    rgb_t glow = material_glow(&interaction->material, settings);
    if (rgb_is_black(glow) || interaction->path->ray_mask & SOLID_HIDDEN_REFLECTION)
        return glow; // nothing is aimed by way of a mirror
    for (size_t i = 0; i < emitters->count; i++) {
        const emitter_t *emitter = &emitters->items[i];
        if (emitter->object == interaction->surface.outermost &&
            (emitter->two_sided || !interaction->surface.from_inside))
            return rgb_scale(glow,
                             1 - aimed_share(emitter, square(interaction->path->travelled + interaction->distance)));
    }
    return glow;
}

// The form factor to a bit of the emitter, for each unit of its area: cos cos' / (pi r^2 + a). That is exact
// for a disc of area a seen head-on, and stays finite from close by.
static inline double coupling(const emitter_t *emitter, const glow_point_t *source,
                              const surface_point_t *surface_point) {
    vec3_t way = vec3_sub(source->point, surface_point->point);
    double here = vec3_dot(way, surface_point->normal), there = -vec3_dot(way, source->normal),
           squared = vec3_dot(way, way);
    if (emitter->two_sided) there = fabs(there);
    return here > 0 && there > 0
               ? aimed_share(emitter, squared) * here * there / ((PI * squared + source->area) * squared)
               : 0;
}

static inline rgb_t cluster_light(const emitter_t *emitter, const glow_cluster_t *cluster,
                                  const surface_point_t *surface_point) {
    vec3_t way = vec3_sub(cluster->mean.point, surface_point->point);
    if (vec3_dot(way, way) > square(FAR_CLUSTER * cluster->radius))
        return rgb_scale(cluster->mean.power, coupling(emitter, &cluster->mean, surface_point));
    rgb_t sum = rgb_all(0);
    for (const glow_point_t *p = emitter->points.items + cluster->first;
         p < emitter->points.items + cluster->first + cluster->count; p++)
        sum = rgb_step(sum, p->power, coupling(emitter, p, surface_point));
    return sum;
}

// One emitter as one point sees it.
typedef struct {
    const emitter_t *emitter;
    rgb_t unshadowed;
    double shares[EMITTER_CLUSTERS], total; // the clusters' parts in that
} prospect_t;

static void weigh(prospect_t *prospect, const emitter_t *emitter, const surface_point_t *surface_point) {
    prospect->emitter = emitter;
    prospect->unshadowed = rgb_all(0);
    prospect->total = 0;
    vec3_t farthest = vec3_max(vec3_sub(emitter->bounds.high, surface_point->point),
                               vec3_sub(surface_point->point, emitter->bounds.low));
    if (aimed_share(emitter, vec3_dot(farthest, farthest)) == 0) return;
    for (int c = 0; c < emitter->cluster_count; c++) {
        rgb_t light = cluster_light(emitter, &emitter->clusters[c], surface_point);
        prospect->unshadowed = rgb_add(prospect->unshadowed, light);
        prospect->total += prospect->shares[c] = rgb_largest(light);
    }
}

// The rays from one point to one emitter.
typedef struct {
    const prospect_t *prospect;
    tracer_t *tracer;
    const surface_point_t *surface_point;
    medium_stack_t medium_stack;
    size_t source;
    rgb_t sum;
    int count;
} tally_t;

static void send_ray(tally_t *tally, const glow_point_t *point) {
    if (coupling(tally->prospect->emitter, point, tally->surface_point) == 0) return;
    vec3_t way = vec3_sub(point->point, tally->surface_point->point);
    double distance = vec3_length(way);
    ray_t ray = ray_leaving(tally->surface_point->point, vec3_scale(way, 1 / distance), tally->surface_point->scale);
    ray.t_max = distance * (1 - 1e-5) - ray.t_min; // short of the emitter, however it is grazed
    tally->sum = rgb_add(
        tally->sum, shadow_of_ray(tally->tracer, &ray, SOLID_HIDDEN_RADIOSITY, tally->source, tally->medium_stack));
    tally->count++;
}

// At even steps through the emitter's light, from a random start.
static void send_evenly(tally_t *tally, int count) {
    const prospect_t *prospect = tally->prospect;
    const emitter_t *emitter = prospect->emitter;
    double step = prospect->total / count, at = step * random_next(&tally->tracer->key);
    for (int c = 0; c < emitter->cluster_count; at -= prospect->shares[c++])
        while (at < prospect->shares[c]) {
            const glow_cluster_t *cluster = &emitter->clusters[c];
            size_t within = (size_t)(at / prospect->shares[c] * (double)cluster->count);
            send_ray(tally, &emitter->points.items[cluster->first + (within < cluster->count ? within : 0)]);
            at += step;
        }
}

// To the rim of the emitter, where the edge of a shadow reaches first and leaves last.
static void send_to_rim(tally_t *tally) {
    const prospect_t *prospect = tally->prospect;
    const emitter_t *emitter = prospect->emitter;
    vec3_t way = vec3_unit(
        vec3_sub(vec3_scale(vec3_add(emitter->bounds.low, emitter->bounds.high), 0.5), tally->surface_point->point));
    vec3_t across = vec3_perpendicular(way), along = vec3_cross(way, across);
    const glow_point_t *rim[RIM_RAYS] = {0};
    double farthest[RIM_RAYS];
    for (int c = 0; c < emitter->cluster_count; c++) {
        if (prospect->shares[c] < RIM_SHARE * prospect->total) continue;
        const glow_point_t *point = &emitter->points.items[emitter->clusters[c].outermost];
        double u = vec3_dot(point->point, across), v = vec3_dot(point->point, along);
        const double reaches[RIM_RAYS] = {u, u + v, v, v - u, -u, -u - v, -v, u - v};
        for (int i = 0; i < RIM_RAYS; i++)
            if (!rim[i] || reaches[i] > farthest[i]) {
                rim[i] = point;
                farthest[i] = reaches[i];
            }
    }
    for (int i = 0; i < RIM_RAYS; i++)
        if (rim[i] && rim[i] != rim[(i + 1) % RIM_RAYS]) send_ray(tally, rim[i]);
}

static int ray_count(int most, double importance) { return (int)ceil(most * importance); }

rgb_t emitters_light(const emitters_t *emitters, tracer_t *tracer, surface_point_t surface_point,
                     medium_stack_t medium_stack, double effort) {
    if (emitters->count == 0) return rgb_all(0);
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    prospect_t *prospects = ARENA_ARRAY(&tracer->traversal.scratch, prospect_t, emitters->count);
    double total = 0;
    for (size_t i = 0; i < emitters->count; i++) {
        weigh(&prospects[i], &emitters->items[i], &surface_point);
        total += prospects[i].total;
    }
    rgb_t sum = rgb_all(0);
    for (size_t i = 0; i < emitters->count; i++) {
        const prospect_t *prospect = &prospects[i];
        if (!(prospect->total > 1e-300) || !isfinite(total)) continue;
        double importance = effort * sqrt(prospect->total / greater(total, FAINT_LIGHT));
        size_t source =
            TRACER_REMEMBERED_OCCLUDERS - 1 - i % TRACER_REMEMBERED_OCCLUDERS; // lights count from the other end
        const tally_t fresh = {prospect, tracer, &surface_point, medium_stack, source};
        tally_t tally = fresh;
        send_evenly(&tally, ray_count(FIRST_RAYS, importance));
        if (importance > RIM_IMPORTANCE) send_to_rim(&tally);
        double passed = rgb_largest(tally.sum);
        if (tally.count == 0 || (passed > 0 && passed < tally.count)) {
            tally = fresh;
            send_evenly(&tally, ray_count(PENUMBRA_RAYS, importance));
        }
        if (tally.count > 0)
            sum = rgb_step(sum, sound_or_black(rgb_mul(prospect->unshadowed, tally.sum)), 1.0 / tally.count);
    }
    arena_release(&tracer->traversal.scratch, &mark);
    return sum;
}
