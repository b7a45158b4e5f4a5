// The irradiance cache (Ward, Rubinstein and Clear, 1988), with gradients (after Ward and Heckbert, 1992).
//
// A final gather at every pixel would be slow, and indirect irradiance changes little from one to the next. So it is
// gathered beforehand into records spread over what the camera sees, and interpolated between them.
#ifndef SCNRAY_RENDER_RADIOSITY_IRRADIANCE_CACHE_H
#define SCNRAY_RENDER_RADIOSITY_IRRADIANCE_CACHE_H

#include "render/radiosity/gather.h"

// The irradiance near a record, as a plane fitted to what it and its neighbours gathered.
typedef struct {
    rgb_t light;
    vec3_t gradient[3]; // the translation gradient, for each channel
} irradiance_fit_t;

typedef struct {
    surfels_t surfels;
    LIST(irradiance_sample_t) samples; // one for each surfel,
    irradiance_fit_t *fits;            // and one of these
    int side;                          // of the grid of rays that this scene needs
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

void irradiance_cache_build(irradiance_cache_t *cache, const cache_view_t *view);
void irradiance_cache_free(irradiance_cache_t *cache);

// ---- irradiance_interpolation.c

typedef struct {
    rgb_t light;
    double weight;    // of the records that cover the point; 0 if none does
    double nearest;   // the distance to one of them, as a fraction of its radius, squared
    double deviation; // the standard deviation of their predictions
} interpolation_t;

// `facing` is the normal for which the light is wanted, which bumps may have turned from the surface's own.
interpolation_t irradiance_cache_interpolate(const irradiance_cache_t *cache, tracer_t *tracer, vec3_t point,
                                             vec3_t normal, vec3_t facing, double normal_limit);

// Fits every record's plane afresh. The `last` time, they are also smoothed against one another.
void irradiance_cache_fit_gradients(irradiance_cache_t *cache, const cache_view_t *view, bool last);

#endif
