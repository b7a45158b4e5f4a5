// Interpolation in the irradiance cache, with gradients (after Ward and Heckbert, 1992). A plain mean of the records
// would show as flat spots on a slope, and would keep each one's noise as a blotch. So each record is extrapolated by
// its gradients. The rotation gradient comes from its own rays; the translation gradient, unlike the paper's, from a
// plane fitted to its neighbours by least squares.
#include <stdlib.h>

#include "render/radiosity/irradiance_cache.h"

enum { RECORDS_PER_JOB = 256, SMOOTHINGS = 3 };

#define REGULARISATION 0.01 // levels a plane in a direction with no neighbours; a fraction of radius^2
#define MAX_CORRECTION 4.0  // how many times its own error a record may be moved towards its neighbours'

static const vec3_t NO_GRADIENT[3] = {0};

// Falls smoothly to nothing at the radius. A record with a smaller radius is more local, and weighs more.
static double weight_of(const surfel_t *surfel, const neighbour_t *neighbour) {
    return square(1 - neighbour->squared) / surfel->radius;
}

// What a record's irradiance comes to at an offset and with a turn of the normal; never below zero or above double.
INLINED rgb_t extrapolated(rgb_t light, const vec3_t gradient[3], vec3_t offset, const vec3_t rotation_gradient[3],
                           vec3_t turn) {
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++)
        light.channel[c] += clamp(vec3_dot(gradient[c], offset) + vec3_dot(rotation_gradient[c], turn),
                                  -fabs(light.channel[c]), fabs(light.channel[c]));
    return light;
}

// A plane overshoots a curve by as much as a level line falls short of it. So each record is extrapolated by the mean
// of its own gradient and the gradient at the point, which is exact for a parabola.
interpolation_t irradiance_cache_interpolate(const irradiance_cache_t *cache, tracer_t *tracer, vec3_t point,
                                             vec3_t normal, vec3_t facing, double normal_limit) {
    interpolation_t estimate = {.nearest = 1};
    double greys = 0, squares = 0;
    vec3_t gradient[3] = {0}, offsets = vec3_all(0);
    surfel_search_t search;
    surfels_search(&search, &cache->surfels, point, normal, normal_limit);
    for (neighbour_t next; surfels_next(&search, &next);) {
        const surfel_t *surfel = &cache->surfels.list.items[next.number];
        if (surfel_is_occluded_from(surfel, tracer, point, normal)) continue;
        const irradiance_fit_t *fit = &cache->fits[next.number];
        vec3_t half_offset = vec3_scale(vec3_sub(point, surfel->surface_point.point), 0.5);
        rgb_t light =
            extrapolated(fit->light, fit->gradient, half_offset, cache->samples.items[next.number].rotation_gradient,
                         vec3_sub(facing, surfel->surface_point.normal));
        double weight = weight_of(surfel, &next), predicted = rgb_grey(light) + vec3_dot(fit->gradient[1], half_offset);
        estimate.light = rgb_step(estimate.light, light, weight);
        estimate.weight += weight;
        estimate.nearest = lesser(estimate.nearest, next.squared);
        offsets = vec3_step(offsets, half_offset, weight);

#pragma GCC unroll 3
        for (int c = 0; c < 3; c++) gradient[c] = vec3_step(gradient[c], fit->gradient[c], weight);
        greys += weight * predicted;
        squares += weight * square(predicted);
    }
    if (estimate.weight == 0) return estimate;
    estimate.light = extrapolated(rgb_scale(estimate.light, 1 / estimate.weight), gradient,
                                  vec3_scale(offsets, 1 / square(estimate.weight)), NO_GRADIENT, vec3_all(0));
    estimate.deviation = sqrt(greater(squares / estimate.weight - square(greys / estimate.weight), 0));
    return estimate;
}

// As near to `wanted` as a record's own error allows.
static rgb_t within_error(const irradiance_sample_t *sample, rgb_t wanted) {
    double move = rgb_largest(rgb_sub(wanted, sample->light)),
           most = lesser(MAX_CORRECTION * sample->error, rgb_largest(sample->light));
    return rgb_lerp(sample->light, wanted, move > most ? most / move : 1);
}

// Weighted sums over the neighbours, whose places in the record's tangent plane are (u, v).
typedef struct {
    double weight, u, v, uu, uv, vv;
    rgb_t light, light_u, light_v;
} moments_t;

static irradiance_fit_t fit_plane(const irradiance_cache_t *cache, tracer_t *tracer, size_t number) {
    const surfel_t *own = &cache->surfels.list.items[number];
    hemisphere_t frame = hemisphere_over(own->surface_point);
    moments_t m = {0};
    surfel_search_t search;
    surfels_search(&search, &cache->surfels, own->surface_point.point, own->surface_point.normal, CACHE_NORMAL_LIMIT);
    for (neighbour_t next; surfels_next(&search, &next);) {
        const surfel_t *surfel = &cache->surfels.list.items[next.number];
        if (surfel_is_occluded_from(surfel, tracer, own->surface_point.point, own->surface_point.normal)) continue;
        const irradiance_sample_t *sample = &cache->samples.items[next.number];
        vec3_t offset = vec3_scale(vec3_sub(surfel->surface_point.point, own->surface_point.point), 1 / own->radius);
        rgb_t light = extrapolated(sample->light, NO_GRADIENT, offset, sample->rotation_gradient,
                                   vec3_sub(own->surface_point.normal, surfel->surface_point.normal));
        double u = vec3_dot(offset, frame.across), v = vec3_dot(offset, frame.along),
               w = sqrt(weight_of(surfel, &next) * own->radius) / (1 + square(u * u + v * v));
        m = (moments_t){m.weight + w,
                        m.u + w * u,
                        m.v + w * v,
                        m.uu + w * u * u,
                        m.uv + w * u * v,
                        m.vv + w * v * v,
                        rgb_step(m.light, light, w),
                        rgb_step(m.light_u, light, w * u),
                        rgb_step(m.light_v, light, w * v)};
    }
    irradiance_fit_t fit = {.light = cache->samples.items[number].light};
    if (!(m.weight > 0)) return fit;

    double u = m.u / m.weight, v = m.v / m.weight;
    double uu = m.uu / m.weight - u * u + REGULARISATION, uv = m.uv / m.weight - u * v,
           vv = m.vv / m.weight - v * v + REGULARISATION;
    for (int c = 0; c < 3; c++) {
        double mean = m.light.channel[c] / m.weight, with_u = m.light_u.channel[c] / m.weight - mean * u,
               with_v = m.light_v.channel[c] / m.weight - mean * v;
        double gradient_u = (with_u * vv - with_v * uv) / (uu * vv - uv * uv),
               gradient_v = (with_v * uu - with_u * uv) / (uu * vv - uv * uv);
        fit.light.channel[c] = mean - gradient_u * u - gradient_v * v;
        fit.gradient[c] =
            vec3_step(vec3_scale(frame.across, gradient_u / own->radius), frame.along, gradient_v / own->radius);
    }
    fit.light = within_error(&cache->samples.items[number], fit.light);
    return fit;
}

static irradiance_fit_t smooth_fit(const irradiance_cache_t *cache, tracer_t *tracer, size_t number) {
    const surface_point_t *own = &cache->surfels.list.items[number].surface_point;
    interpolation_t estimate =
        irradiance_cache_interpolate(cache, tracer, own->point, own->normal, own->normal, CACHE_NORMAL_LIMIT);
    irradiance_fit_t fit = cache->fits[number];
    if (estimate.weight > 0) fit.light = within_error(&cache->samples.items[number], estimate.light);
    return fit;
}

typedef struct {
    const irradiance_cache_t *cache;
    tracer_t *tracers;
    irradiance_fit_t (*make)(const irradiance_cache_t *cache, tracer_t *tracer, size_t number);
    irradiance_fit_t *made;
} job_t;

static void make_fits(void *context, size_t number, int worker) {
    const job_t *job = context;
    for (size_t i = number * RECORDS_PER_JOB; i < job->cache->samples.count && i < (number + 1) * RECORDS_PER_JOB; i++)
        job->made[i] = job->make(job->cache, &job->tracers[worker], i);
}

void irradiance_cache_fit_gradients(irradiance_cache_t *cache, const cache_view_t *view, bool last) {
    size_t count = cache->samples.count;
    for (int round = 0; round <= (last ? SMOOTHINGS : 0); round++) {
        job_t job = {cache, view->tracers, round == 0 ? fit_plane : smooth_fit,
                     memory_alloc(count, sizeof(irradiance_fit_t))};
        parallel_run(view->thread_pool, NULL, (count + RECORDS_PER_JOB - 1) / RECORDS_PER_JOB, make_fits, &job);
        free(cache->fits);
        cache->fits = job.made;
    }
}
