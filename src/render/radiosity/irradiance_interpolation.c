// Interpolation in the irradiance cache, with gradients (after Ward and Heckbert, 1992). A plain mean of the records
// would show as flat spots on a slope, and would keep each one's noise as a blotch. So each record is extrapolated by
// its gradients. The rotation gradient comes from its own rays; the translation gradient, unlike the paper's, from a
// plane fitted to its neighbours by least squares.
#include <stdlib.h>

#include "render/radiosity/irradiance_cache.h"

enum { SMOOTHINGS = 3 };

#define REGULARISATION 0.01 // levels a plane in a direction with no neighbours; a fraction of radius^2
#define MAX_CORRECTION 4.0  // how many times its own error a record may be moved towards its neighbours'

// Falls smoothly to nothing at the radius. A record with a smaller radius is more local, and weighs more.
INLINED vreal_t weight_of(const surfel_t *surfel, vreal_t squared) { return vsquare(1 - squared) * (1 / surfel->radius); }

INLINED vrgb_t change_along(const vec3_t gradient[3], v3_t offset) {
    return v3(v3_dot(v3_of(gradient[0]), offset), v3_dot(v3_of(gradient[1]), offset), v3_dot(v3_of(gradient[2]), offset));
}

// An extrapolation never goes below zero or above double.
INLINED vrgb_t changed_by(vrgb_t light, vrgb_t change) {
    vrgb_t most = v3_abs(light);
    return v3_add(light, v3(vmin(vmax(change.x, -most.x), most.x), vmin(vmax(change.y, -most.y), most.y),
                            vmin(vmax(change.z, -most.z), most.z)));
}

// Weighted sums over the records that cover each point.
typedef struct {
    rgbs_t light;
    vec3s_t half_offset, gradient[3];
    reals_t weight, grey, grey_squared;
    const irradiance_cache_t *cache;
    const vec3s_t *point, *facing;
    reals_t *nearest;
    lanes_t covered;
} sums_t;

static void add_record(void *context, uint32_t number, lanes_t lanes, const reals_t *squared) {
    sums_t *sums = context;
    const surfel_t *surfel = &sums->cache->surfels.list.items[number];
    const irradiance_fit_t *fit = &sums->cache->fits[number];
    const vec3_t *rotation_gradient = sums->cache->samples.items[number].rotation_gradient;
    sums->covered |= lanes;
    EACH_VECTOR(i, lanes) {
        vmask_t mask = lanes_mask(lanes, i);
        v3_t half_offset = v3_only(mask, v3_times(v3_sub(v3_load(sums->point, i), v3_of(surfel->surface_point.point)), 0.5));
        v3_t turn = v3_only(mask, v3_sub(v3_load(sums->facing, i), v3_of(surfel->surface_point.normal)));
        vrgb_t slope = change_along(fit->gradient, half_offset);
        vrgb_t light = changed_by(vrgb_of(fit->light), v3_add(slope, change_along(rotation_gradient, turn)));
        vreal_t weight = vonly(mask, weight_of(surfel, vload(squared, i))), predicted = vrgb_grey(light) + slope.y;
        v3_store(&sums->light, i, v3_step(v3_load(&sums->light, i), light, weight));
        v3_store(&sums->half_offset, i, v3_step(v3_load(&sums->half_offset, i), half_offset, weight));
#pragma GCC unroll 3
        for (int c = 0; c < 3; c++)
            v3_store(&sums->gradient[c], i, v3_step(v3_load(&sums->gradient[c], i), v3_of(fit->gradient[c]), weight));
        vstore(&sums->weight, i, vload(&sums->weight, i) + weight);
        vstore(&sums->grey, i, vload(&sums->grey, i) + weight * predicted);
        vstore(&sums->grey_squared, i, vload(&sums->grey_squared, i) + weight * vsquare(predicted));
        vput(sums->nearest, i, lanes, vmin(vload(sums->nearest, i), vload(squared, i)));
    }
}

// A plane overshoots a curve by as much as a level line falls short of it. So each record is extrapolated by the mean
// of its own gradient and the gradient at the point, which is exact for a parabola.
lanes_t irradiance_cache_interpolate(const irradiance_cache_t *cache, tracer_t *tracer, const surface_points_t *points,
                                     const vec3s_t *facing, double normal_limit, lanes_t lanes, interpolation_t *estimate) {
    if (lanes == 0) return 0;
    sums_t sums = {.cache = cache, .point = points->point, .facing = facing, .nearest = &estimate->nearest};
    reals_fill(&estimate->nearest, lanes, 1);
    surfels_visit(&cache->surfels, tracer, points, normal_limit, lanes, add_record, &sums);
    EACH_VECTOR(i, sums.covered) {
        vreal_t inverse = 1 / vload(&sums.weight, i);
        v3_t half_offset = v3_scale(v3_load(&sums.half_offset, i), inverse * inverse);
        vrgb_t slope = v3(v3_dot(v3_load(&sums.gradient[0], i), half_offset), v3_dot(v3_load(&sums.gradient[1], i), half_offset),
                          v3_dot(v3_load(&sums.gradient[2], i), half_offset));
        vreal_t variance = vload(&sums.grey_squared, i) * inverse - vsquare(vload(&sums.grey, i) * inverse);
        v3_put(&estimate->light, i, sums.covered, changed_by(v3_scale(v3_load(&sums.light, i), inverse), slope));
        vput(&estimate->deviation, i, sums.covered, vsqrt(vmax(variance, vall(0))));
    }
    return sums.covered;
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
    vec3_t across = vec3_perpendicular(own->surface_point.normal), along = vec3_cross(own->surface_point.normal, across);
    moments_t m = {0};
    surfel_search_t search;
    surfels_search(&search, &cache->surfels, own->surface_point.point, own->surface_point.normal, CACHE_NORMAL_LIMIT);
    for (neighbour_t next; surfels_next(&search, &next);) {
        const surfel_t *surfel = &cache->surfels.list.items[next.number];
        if (surfel_is_occluded_from(surfel, tracer, own->surface_point.point, own->surface_point.normal)) continue;
        const irradiance_sample_t *sample = &cache->samples.items[next.number];
        vec3_t offset = vec3_scale(vec3_sub(surfel->surface_point.point, own->surface_point.point), 1 / own->radius);
        v3_t turn = v3_of(vec3_sub(own->surface_point.normal, surfel->surface_point.normal));
        rgb_t light = vrgb_lane(changed_by(vrgb_of(sample->light), change_along(sample->rotation_gradient, turn)), 0);
        double u = vec3_dot(offset, across), v = vec3_dot(offset, along),
               w = sqrt(weight_of(surfel, vall(next.squared))[0] * own->radius) / (1 + square(u * u + v * v));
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
            vec3_step(vec3_scale(across, gradient_u / own->radius), along, gradient_v / own->radius);
    }
    fit.light = within_error(&cache->samples.items[number], fit.light);
    return fit;
}

typedef struct {
    const irradiance_cache_t *cache;
    tracer_t *tracers;
    irradiance_fit_t *made;
} job_t;

// Each job has a batch of records.
static int records_of_job(const irradiance_cache_t *cache, size_t number) {
    return (int)lesser((double)(cache->samples.count - number * BATCH_SIZE), BATCH_SIZE);
}

static void fit_planes(void *context, size_t number, int worker) {
    const job_t *job = context;
    for (size_t first = number * BATCH_SIZE, i = 0; (int)i < records_of_job(job->cache, number); i++)
        job->made[first + i] = fit_plane(job->cache, &job->tracers[worker], first + i);
}

static void smooth_fits(void *context, size_t number, int worker) {
    const job_t *job = context;
    const irradiance_cache_t *cache = job->cache;
    size_t first = number * BATCH_SIZE;
    lanes_t lanes = lanes_first(records_of_job(cache, number));
    surface_point_store_t store;
    EACH_LANE(i, lanes) {
        surface_points_set(&store, i, cache->surfels.list.items[first + (size_t)i].surface_point);
        job->made[first + (size_t)i] = cache->fits[first + (size_t)i];
    }
    surface_points_t points = surface_points_in(&store, NULL);
    interpolation_t estimate;
    EACH_LANE(i, irradiance_cache_interpolate(cache, &job->tracers[worker], &points, points.normal, CACHE_NORMAL_LIMIT,
                                              lanes, &estimate))
        job->made[first + (size_t)i].light =
            within_error(&cache->samples.items[first + (size_t)i], rgbs_get(&estimate.light, i));
}

void irradiance_cache_fit_gradients(irradiance_cache_t *cache, const cache_view_t *view, bool last) {
    size_t count = cache->samples.count;
    for (int round = 0; round <= (last ? SMOOTHINGS : 0); round++) {
        job_t job = {cache, view->tracers, memory_alloc(count, sizeof(irradiance_fit_t))};
        parallel_run(view->thread_pool, NULL, (count + BATCH_SIZE - 1) / BATCH_SIZE,
                     round == 0 ? fit_planes : smooth_fits, &job);
        free(cache->fits);
        cache->fits = job.made;
    }
}
