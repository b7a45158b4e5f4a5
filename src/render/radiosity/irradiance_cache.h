// Gathering at every pixel would be slow, and the gathered light changes little from one to the next. So it is gathered
// beforehand at stations spread over what the camera sees, and blended between them.
#ifndef SCNRAY_RENDER_RADIOSITY_IRRADIANCE_CACHE_H
#define SCNRAY_RENDER_RADIOSITY_IRRADIANCE_CACHE_H

#include "render/radiosity/gather.h"

// The light near a station, as a plane fitted to what it and its neighbours gathered.
typedef struct {
    rgb_t light;
    vec3_t slope[3]; // for each channel, along the surface
} trend_t;

typedef struct {
    sites_t sites;
    LIST(gathered_t) gathered; // one for each site,
    trend_t *trends;           // and one of these
    int side;                  // of the grid of rays that this scene needs
} stations_t;

// What they are placed for.
typedef struct {
    const scene_t *scene;
    const solution_t *solution;
    const workforce_t *thread_pool;
    tracer_t *tracers;
    medium_stack_t at_camera;
    int width, height;
} outlook_t;

#define STATION_TURN_LIMIT 0.15 // 32 degrees

// A surface with less part than this in its pixel gets no station, and takes its light from the patches.
#define STATION_LEAST_PART 0.03

void stations_place(stations_t *stations, const outlook_t *outlook);
void stations_free(stations_t *stations);

// ---- blend.c

typedef struct {
    rgb_t light;
    double weight;  // of the stations that reach the point; 0 if none does
    double nearest; // the distance to one of them, as a share of its reach, squared
    double spread;  // the standard deviation among them
} blend_t;

// `facing` is the normal for which the light is wanted, which bumps may have turned from the surface's own.
blend_t stations_blend(const stations_t *stations, tracer_t *tracer, vec3_t point, vec3_t normal, vec3_t facing,
                       double turn_limit);

// Fits the trends afresh. The `last` time, they are also smoothed against one another.
void stations_fit(stations_t *stations, const outlook_t *outlook, bool last);

#endif
