// Emissive objects as area lights: light sampling, combined with hemisphere sampling.
//
// Hemisphere sampling seldom finds a small emissive panel, and its light would be all noise. So points are found on
// each emitter and shadow rays are sent to them. From close by that fails in turn, as a few points are no longer like a
// surface; but then the emitter fills a large solid angle and hemisphere sampling does well. The two estimates are
// therefore combined by distance, with weights that sum to one. This is a form of multiple importance sampling (Veach
// and Guibas, "Optimally Combining Sampling Techniques for Monte Carlo Rendering", 1995).
#ifndef SCNRAY_RENDER_INDIRECT_EMITTER_H
#define SCNRAY_RENDER_INDIRECT_EMITTER_H

#include "render/indirect/hemisphere.h"

enum {
    EMITTERS_MAX =
        64, // the strongest; every one is weighed at every pixel. The others are left to hemisphere sampling.
    EMITTER_CLUSTERS = 64,
};

typedef struct {
    vec3_t point, normal;
    rgb_t power; // emission times area
    double area;
} emitter_point_t;

// Neighbouring points that face one way. From afar they shine as their mean does.
typedef struct {
    emitter_point_t mean; // with the whole cluster's power
    double radius;
    size_t outermost; // its point farthest from the middle of the emitter
    size_t first, count;
} emitter_cluster_t;

// A sum over the whole emitter has no noise, and so serves from closer than one sample does.
typedef enum { EMITTER_SUMMED, EMITTER_ONE_SAMPLE } emitter_sampling_t;

typedef struct {
    const object_t *object;
    bounds_t bounds;
    double area, power;
    double near_distance_squared[2]; // within which light sampling has no weight, for each way of sampling
    bool two_sided;                  // if not, only its outside is a light
    LIST(emitter_point_t) points;
    emitter_cluster_t clusters[EMITTER_CLUSTERS];
    int cluster_count;
} emitter_t;

typedef LIST(emitter_t) emitters_t;

emitters_t emitters_find(tracer_t *tracer);
void emitters_free(emitters_t *emitters);

// The light-sampled part of the irradiance at a surface point. `effort` is 1 for a pixel, and
// less for a result that will be averaged with others.
rgb_t emitters_light(const emitters_t *emitters, tracer_t *tracer, surface_point_t surface_point,
                     medium_stack_t medium_stack, double effort);

// The like from one shadow ray for each point: next-event estimation. The path is that of the rays that
// came there.
void emitters_sample(const emitters_t *emitters, tracer_t *tracer, const surface_points_t *points, const path_t *path,
                     lanes_t lanes, rgbs_t *light);

// The other part: the surfaces' emission, weighted for the hemisphere rays that hit them.
void emitters_hit_emission(const emitters_t *emitters, emitter_sampling_t sampling, const interaction_t *interaction,
                           rgbs_t *emitted);

#endif
