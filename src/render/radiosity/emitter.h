// Glowing objects as lights.
//
// Rays sent at random seldom find a small glowing panel, and its light would be all noise. So points are found on each
// glowing object and shadow rays are aimed at them. From close by that fails in turn, as a few points are no longer
// like a surface; but then the object is large in the sky and random rays do well. The light of each bit of glowing
// surface is therefore shared between the two ways by its distance, in shares that add up to one.
#ifndef SCNRAY_RENDER_RADIOSITY_EMITTER_H
#define SCNRAY_RENDER_RADIOSITY_EMITTER_H

#include "render/radiosity/hemisphere.h"

enum {
    EMITTERS_MAX = 64, // the strongest; every one is weighed at every pixel. The others are left to random rays.
    EMITTER_CLUSTERS = 64,
};

typedef struct {
    vec3_t point, normal;
    rgb_t power; // glow times area
    double area;
} glow_point_t;

// Neighbouring points that face one way. From afar they shine as their mean does.
typedef struct {
    glow_point_t mean; // with the whole cluster's power
    double radius;
    size_t outermost; // its point farthest from the middle of the emitter
    size_t first, count;
} glow_cluster_t;

typedef struct {
    const object_t *object;
    bounds_t bounds;
    double area, power;
    double nearness; // the squared distance within which none of its light is aimed at
    bool two_sided;  // if not, only its outside is a light
    LIST(glow_point_t) points;
    glow_cluster_t clusters[EMITTER_CLUSTERS];
    int cluster_count;
} emitter_t;

typedef LIST(emitter_t) emitters_t;

emitters_t emitters_find(tracer_t *tracer);
void emitters_free(emitters_t *emitters);

// The aimed share of the light at a surface point, as the mean brightness of its sky. `effort` is 1 for a pixel, and
// less for a result that will be averaged with others.
rgb_t emitters_light(const emitters_t *emitters, tracer_t *tracer, surface_point_t surface_point,
                     medium_stack_t medium_stack, double effort);

// The other share: as much of a surface's glow as a random ray that finds it should count.
rgb_t emitters_unaimed_glow(const emitters_t *emitters, const interaction_t *interaction, const settings_t *settings);

#endif
