// Light sources, and how much of their light heads for a point when nothing is in the way.
#ifndef SCNRAY_SCENE_LIGHT_H
#define SCNRAY_SCENE_LIGHT_H

#include "base/colour.h"
#include "base/source.h"
#include "geometry/solid.h"
#include "scene/photon_rules.h"

// One of these excludes the others, as in POV-Ray.
typedef enum { LIGHT_POINT, LIGHT_SPOT, LIGHT_CYLINDER, LIGHT_SHADOWLESS } light_kind_t;

// Warn's studio light: the cosine off its axis raised to a power, cut off by a cone and by the flaps of a box.
typedef struct {
    bool present;
    vec3_t point_at, axis;
    double exponent, cone_cosine;
    bounds_t flaps;
    const transform_t *flaps_frame;
} warn_t;

enum { AREA_MAX_SIZE = 1025 }; // samples along one side; a million in all

// A grid of points, over which shadows are averaged.
typedef struct {
    bool present;
    vec3_t axes[2];
    int size[2];
    int adaptive; // levels of subdivision that are always done
    bool jitter, circular, orient, illuminates;
} area_t;

typedef struct {
    light_kind_t kind;
    bool parallel;
    bool is_dimmed_by_air, lights_media;
    vec3_t position, point_at;
    rgb_t colour;
    double radius, falloff, tightness; // degrees for a spot, lengths for a cylinder
    double fade_distance, fade_power;
    warn_t warn;
    area_t area;
    const solid_t *projected_through;
    photon_switches_t photons;
    size_t number; // among all the lights of the scene
    span_t span;   // of its block, once it is in the scene

    // Set by light_prepare.
    vec3_t axis;
    double radius_cosine, falloff_cosine;
    bool is_uniform; // equally strong everywhere
} light_t;

// The way from a point to a light.
typedef struct {
    vec3_t direction;
    double distance; // negative behind a parallel light
} light_sample_t;

void light_transform(light_t *light, const transform_t *transform, arena_t *arena);
void light_prepare(light_t *light, arena_t *arena, const workforce_t *thread_pool);

// `offset` picks a point of an area light.
static inline light_sample_t light_sample(const light_t *light, vec3_t offset, vec3_t point) {
    vec3_t source = vec3_add(light->position, offset), way = vec3_sub(source, point);
    if (light->parallel) {
        vec3_t direction = vec3_unit(vec3_sub(source, light->point_at));
        return (light_sample_t){direction, vec3_dot(way, direction)};
    }
    double distance = vec3_length(way);
    return (light_sample_t){distance > 0 ? vec3_scale(way, 1 / distance) : way, distance};
}

double light_uneven_strength(const light_t *light, vec3_t point, light_sample_t sample_to_light);

// The factor on the light's colour from its beam and its fading.
static inline double light_strength(const light_t *light, vec3_t point, light_sample_t sample_to_light) {
    return light->is_uniform ? 1 : light_uneven_strength(light, point, sample_to_light);
}

#endif
