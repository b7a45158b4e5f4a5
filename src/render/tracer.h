// One thread's means of following rays through a scene.
#ifndef SCNRAY_RENDER_TRACER_H
#define SCNRAY_RENDER_TRACER_H

#include "render/surroundings.h"

enum { TRACER_REMEMBERED_OCCLUDERS = 16 };

typedef struct {
    uint64_t rays, shadow_rays;
} ray_counts_t;

typedef struct {
    _Alignas(64) const scene_t *scene; // aligned so that threads share no cache line
    bool alpha;                        // whether the background may be transparent
    probe_t probe;
    uint64_t key; // for random numbers; set from the place in the picture
    // What last blocked each light is likely to block it at the next pixel too.
    const solid_t *occluders[TRACER_REMEMBERED_OCCLUDERS];
    ray_counts_t counts;
} tracer_t;

// A ray's place in the ray tree.
typedef struct {
    int level;     // 1 for the camera's ray, and one more for each bounce or bend
    int surfaces;  // passed so far, bending or not
    double weight; // the most that it can add to its pixel
    unsigned purpose;
    surroundings_t surroundings;
} path_t;

typedef struct {
    rgb_t colour;
    double clearness; // how much of what lies behind the picture shows: 1 - alpha
} radiance_t;

// The light that comes back along a ray, whose direction is a unit vector.
radiance_t trace_ray(tracer_t *tracer, const ray_t *ray, const path_t *path);

#endif
