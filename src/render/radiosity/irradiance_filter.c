// Fitting planes to the irradiance cache's records, which is how neighbours share their rays.
//
// A record's rotation gradient comes from its own rays. Its translation gradient, unlike Ward and Heckbert's, comes
// from a plane fitted to its neighbours by least squares. What noise is left would show as blotches. So a second plane
// is fitted over a wider circle, and the first is kept only so far as it differs by more than noise could make it: soft
// thresholding (Donoho and Johnstone, "Ideal Spatial Adaptation by Wavelet Shrinkage", 1994).

#include "render/radiosity/irradiance_cache.h"

enum { SMOOTHINGS = 2 };

#define REGULARISATION 0.01 // levels a plane in a direction with no neighbours; a fraction of radius^2
#define MAX_CORRECTION 4.0  // how many times its own error a record may be moved towards its neighbours'
#define THRESHOLD 1.0       // times a record's error

typedef struct {
    const irradiance_cache_t *cache;
    const surfels_t *surfels; // the cache's, or the same widened
    tracer_t *tracers;
    irradiance_fit_t *made;
} job_t;

// Each job has a batch of records, which lie close together.
static lanes_t records_of_job(const job_t *job, size_t number, surface_point_store_t *store) {
    lanes_t lanes = lanes_first((int)lesser((double)(job->cache->samples.count - number * BATCH_SIZE), BATCH_SIZE));
    EACH_LANE(i, lanes)
        surface_points_set(store, i, job->surfels->list.items[number * BATCH_SIZE + (size_t)i].surface_point);
    return lanes;
}

static irradiance_fit_t *run_jobs(const irradiance_cache_t *cache, const surfels_t *surfels, const cache_view_t *view,
                                  parallel_job_t *each) {
    job_t job = {cache, surfels, view->tracers, memory_alloc(cache->samples.count, sizeof(irradiance_fit_t))};
    parallel_run(view->thread_pool, NULL, (cache->samples.count + BATCH_SIZE - 1) / BATCH_SIZE, each, &job);
    return job.made;
}

// As near to `wanted` as the error allows.
static rgb_t within_error(rgb_t sampled, double error, rgb_t wanted) {
    double move = rgb_largest(rgb_sub(wanted, sampled)), most = MAX_CORRECTION * error;
    return rgb_lerp(sampled, wanted, move > most ? most / move : 1);
}

// ---- Planes

// Weighted sums over the neighbours, whose places in each record's tangent plane are (u, v), in its radii.
typedef struct {
    reals_t weight, u, v, uu, uv, vv, variance;
    rgbs_t irradiance, irradiance_u, irradiance_v;
    surface_point_store_t own;
    vec3s_t across, along; // the tangents, over the radius
    const job_t *job;
} moments_t;

INLINED void add_to(reals_t *sum, int i, lanes_t lanes, vreal_t more) { vput(sum, i, lanes, vload(sum, i) + more); }

static void add_neighbour(void *context, uint32_t number, lanes_t lanes, const reals_t *squared) {
    moments_t *m = context;
    const surfel_t *surfel = &m->job->surfels->list.items[number];
    const irradiance_sample_t *sample = &m->job->cache->samples.items[number];
    // In a narrow fit the most local records count most. In a wide one, the many small ones in a corner must not.
    double radius = m->job->cache->surfels.list.items[number].radius;
    double importance = m->job->surfels == &m->job->cache->surfels ? 1 / sqrt(radius) : radius;
    EACH_VECTOR(i, lanes) {
        v3_t offset = v3_sub(v3_of(surfel->surface_point.point), v3_load(&m->own.point, i));
        v3_t turn = v3_sub(v3_load(&m->own.normal, i), v3_of(surfel->surface_point.normal));
        vreal_t u = v3_dot(offset, v3_load(&m->across, i)), v = v3_dot(offset, v3_load(&m->along, i));
        vreal_t weight = importance * (1 - vload(squared, i)) / (1 + vsquare(u * u + v * v));
        vrgb_t irradiance = v3_scale(
            irradiance_changed(vrgb_of(sample->irradiance), irradiance_change(sample->rotation_gradient, turn)),
            weight);
        add_to(&m->weight, i, lanes, weight);
        add_to(&m->variance, i, lanes, weight * square(sample->error));
        add_to(&m->u, i, lanes, weight * u);
        add_to(&m->v, i, lanes, weight * v);
        add_to(&m->uu, i, lanes, weight * u * u);
        add_to(&m->uv, i, lanes, weight * u * v);
        add_to(&m->vv, i, lanes, weight * v * v);
        v3_add_to(&m->irradiance, i, lanes, irradiance);
        v3_add_to(&m->irradiance_u, i, lanes, v3_scale(irradiance, u));
        v3_add_to(&m->irradiance_v, i, lanes, v3_scale(irradiance, v));
    }
}

static irradiance_fit_t plane_of(const moments_t *m, int i, const irradiance_sample_t *sample) {
    irradiance_fit_t fit = {.irradiance = sample->irradiance, .error = sample->error};
    double weight = m->weight.lane[i];
    if (!(weight > 0)) return fit;
    double u = m->u.lane[i] / weight, v = m->v.lane[i] / weight;
    double uu = m->uu.lane[i] / weight - u * u + REGULARISATION, uv = m->uv.lane[i] / weight - u * v,
           vv = m->vv.lane[i] / weight - v * v + REGULARISATION;
    for (int c = 0; c < 3; c++) {
        double mean = m->irradiance.axis[c].lane[i] / weight,
               with_u = m->irradiance_u.axis[c].lane[i] / weight - mean * u,
               with_v = m->irradiance_v.axis[c].lane[i] / weight - mean * v;
        double gradient_u = (with_u * vv - with_v * uv) / (uu * vv - uv * uv),
               gradient_v = (with_v * uu - with_u * uv) / (uu * vv - uv * uv);
        fit.irradiance.channel[c] = mean - clamp(gradient_u * u + gradient_v * v, -fabs(mean), 0.5 * fabs(mean));
        fit.gradient[c] =
            vec3_step(vec3_scale(vec3s_get(&m->across, i), gradient_u), vec3s_get(&m->along, i), gradient_v);
    }
    // A record whose rays all missed a small bright object underestimates its error. Its neighbours' errors show
    // otherwise.
    fit.error = greater(fit.error, sqrt(m->variance.lane[i] / weight));
    fit.irradiance = within_error(sample->irradiance, fit.error, fit.irradiance);
    return fit;
}

static void fit_planes(void *context, size_t number, int worker) {
    const job_t *job = context;
    size_t first = number * BATCH_SIZE;
    moments_t m = {.job = job};
    lanes_t lanes = records_of_job(job, number, &m.own);
    EACH_LANE(i, lanes) {
        const surfel_t *own = &job->surfels->list.items[first + (size_t)i];
        vec3_t across = vec3_scale(vec3_perpendicular(own->surface_point.normal), 1 / own->radius);
        vec3s_set(&m.across, i, across);
        vec3s_set(&m.along, i, vec3_cross(own->surface_point.normal, across));
    }
    surface_points_t points = surface_points_in(&m.own, NULL);
    surfels_visit(job->surfels, &job->tracers[worker], &points, CACHE_NORMAL_LIMIT, lanes, add_neighbour, &m);
    EACH_LANE(i, lanes) job->made[first + (size_t)i] = plane_of(&m, i, &job->cache->samples.items[first + (size_t)i]);
}

// ---- Filtering

// Each record takes the value that interpolation gives at its place.
static void smooth_fits(void *context, size_t number, int worker) {
    const job_t *job = context;
    const irradiance_cache_t *cache = job->cache;
    size_t first = number * BATCH_SIZE;
    surface_point_store_t store;
    lanes_t lanes = records_of_job(job, number, &store);
    EACH_LANE(i, lanes) job->made[first + (size_t)i] = cache->fits[first + (size_t)i];
    surface_points_t points = surface_points_in(&store, NULL);
    interpolation_t estimate;
    EACH_LANE(i, irradiance_cache_interpolate(cache, &job->tracers[worker], &points, points.normal, CACHE_NORMAL_LIMIT,
                                              lanes, &estimate))
        job->made[first + (size_t)i].irradiance =
            within_error(cache->samples.items[first + (size_t)i].irradiance, cache->fits[first + (size_t)i].error,
                         rgbs_get(&estimate.irradiance, i));
}

typedef struct {
    surfel_t *surfels;
    const irradiance_sample_t *samples;
    tracer_t *tracers;
} widening_t;

static void widen(void *context, size_t number, int worker) {
    const widening_t *widening = context;
    surfel_t *surfel = &widening->surfels[number];
    if (widening->samples[number].filter_radius <= surfel->radius) return;
    surfel->radius = widening->samples[number].filter_radius;
    surfel_find_occluders(surfel, &widening->tracers[worker]);
}

static irradiance_fit_t *fit_wide_planes(const irradiance_cache_t *cache, const cache_view_t *view) {
    surfels_t wide = {0};
    for (size_t i = 0; i < cache->samples.count; i++) LIST_PUSH(wide.list, cache->surfels.list.items[i]);
    parallel_run(view->thread_pool, NULL, wide.list.count, widen,
                 &(widening_t){wide.list.items, cache->samples.items, view->tracers});
    surfels_index(&wide, view->thread_pool);
    irradiance_fit_t *fits = run_jobs(cache, &wide, view, fit_planes);
    surfels_free(&wide);
    return fits;
}

static void shrink_towards(irradiance_fit_t *fit, const irradiance_fit_t *wide, double radius) {
    double slope = 0;
    for (int c = 0; c < 3; c++) slope = greater(slope, vec3_length(vec3_sub(fit->gradient[c], wide->gradient[c])));
    // The planes are compared over the middle of the record's disc.
    double detail = square(rgb_largest(rgb_sub(fit->irradiance, wide->irradiance))) + square(slope * radius / 4);
    fit->error = greater(fit->error, wide->error);
    double noise = square(THRESHOLD * fit->error), kept = detail > noise ? 1 - noise / detail : 0;
    fit->irradiance = rgb_lerp(wide->irradiance, fit->irradiance, kept);
    for (int c = 0; c < 3; c++)
        fit->gradient[c] = vec3_step(wide->gradient[c], vec3_sub(fit->gradient[c], wide->gradient[c]), kept);
}

static void replace_fits(irradiance_cache_t *cache, irradiance_fit_t *fits) {
    memory_free(cache->fits);
    cache->fits = fits;
}

void irradiance_cache_fit_gradients(irradiance_cache_t *cache, const cache_view_t *view, bool last) {
    replace_fits(cache, run_jobs(cache, &cache->surfels, view, fit_planes));
    if (!last) return;
    irradiance_fit_t *wide = fit_wide_planes(cache, view);
    for (size_t i = 0; i < cache->samples.count; i++)
        shrink_towards(&cache->fits[i], &wide[i], cache->surfels.list.items[i].radius);
    memory_free(wide);
    for (int round = 0; round < SMOOTHINGS; round++)
        replace_fits(cache, run_jobs(cache, &cache->surfels, view, smooth_fits));
}
