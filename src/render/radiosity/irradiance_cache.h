// The irradiance cache (Ward, Rubinstein and Clear, "A Ray Tracing Solution for Diffuse Interreflection", 1988), with
// gradients (after Ward and Heckbert, "Irradiance Gradients", 1992).
//
// A final gather at every pixel would be slow, and indirect irradiance changes little from one to the next. So it is
// gathered beforehand into records spread over what the camera sees, and interpolated between them.
#ifndef SCNRAY_RENDER_RADIOSITY_IRRADIANCE_CACHE_H
#define SCNRAY_RENDER_RADIOSITY_IRRADIANCE_CACHE_H

#include "render/radiosity/gather.h"

// The irradiance near a record, as a plane fitted to what it and its neighbours gathered.
typedef struct {
    rgb_t irradiance;
    vec3_t gradient[3]; // the translation gradient, for each channel
    double error;       // of the records around
} irradiance_fit_t;

typedef struct {
    surfels_t surfels;
    LIST(irradiance_sample_t) samples; // one for each surfel,
    irradiance_fit_t *fits;            // and one of these
} irradiance_cache_t;

// The view that a cache is built for.
typedef struct {
    const scene_t *scene;
    const solution_t *solution;
    const thread_pool_t *thread_pool;
    tracer_t *tracers;
    medium_stack_t at_camera;
    int width, height;
} cache_view_t;

#define CACHE_NORMAL_LIMIT 0.15 // 32 degrees

// A surface with less weight than this in its pixel gets no record, and takes its light from the patches.
#define CACHE_MIN_WEIGHT 0.03

// Those of the hits with at least that weight.
static inline lanes_t irradiance_cache_serves(const interaction_t *interaction, const rgbs_t *albedos, lanes_t lanes) {
    lanes_t significant = 0;
    EACH_VECTOR(i, lanes)
        significant |= lanes_where(
            v3_magnitude(v3_mul(v3_load(interaction->throughput, i), v3_load(albedos, i))) >= CACHE_MIN_WEIGHT, i);
    return lanes & significant;
}

void irradiance_cache_build(irradiance_cache_t *cache, const cache_view_t *view);
void irradiance_cache_free(irradiance_cache_t *cache);

// ---- irradiance_interpolation.c

INLINED vrgb_t irradiance_change(const vec3_t gradient[3], v3_t offset) {
    return v3(v3_dot(v3_of(gradient[0]), offset), v3_dot(v3_of(gradient[1]), offset),
              v3_dot(v3_of(gradient[2]), offset));
}

// An extrapolation changes the light by no more than two thirds.
INLINED vrgb_t irradiance_changed(vrgb_t irradiance, vrgb_t change) {
    vrgb_t most = v3_times(v3_abs(irradiance), 2.0 / 3);
    return v3_add(irradiance, v3(vmin(vmax(change.x, -most.x), most.x), vmin(vmax(change.y, -most.y), most.y),
                                 vmin(vmax(change.z, -most.z), most.z)));
}

typedef struct {
    rgbs_t irradiance;
    reals_t nearest;   // the distance to a record that covers the point, as a fraction of its radius, squared; or 1
    reals_t deviation; // the standard deviation of their predictions
} interpolation_t;

// Returns the points that some record covers, and keeps the results of the lanes that are not asked for. `facing` is
// the normal for which the light is wanted, which bumps may have turned from the surface's own.
lanes_t irradiance_cache_interpolate(const irradiance_cache_t *cache, tracer_t *tracer, const surface_points_t *points,
                                     const vec3s_t *facing, double normal_limit, lanes_t lanes,
                                     interpolation_t *estimate);

// ---- irradiance_filter.c

// Fits every record's plane afresh. The `last` time, noise is also filtered out.
void irradiance_cache_fit_gradients(irradiance_cache_t *cache, const cache_view_t *view, bool last);

#endif
