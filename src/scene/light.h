// Light sources, and their unshadowed intensity towards a point. Spotlights, cylindrical and parallel lights, area
// lights and distance attenuation follow POV-Ray's formulas.
#ifndef SCNRAY_SCENE_LIGHT_H
#define SCNRAY_SCENE_LIGHT_H

#include "base/diag/source.h"
#include "base/math/colour.h"
#include "base/simd/elementary.h"
#include "geometry/solid.h"
#include "scene/photon_rules.h"

// One of these excludes the others, as in POV-Ray.
typedef enum { LIGHT_POINT, LIGHT_SPOT, LIGHT_CYLINDER, LIGHT_SHADOWLESS } light_kind_t;

// Warn's studio light ("Lighting Controls for Synthetic Images", 1983): the cosine off its axis raised to a power, cut
// off by a cone and by the flaps of a box.
typedef struct {
    bool present;
    vec3_t point_at, axis;
    double exponent, cone_cosine;
    bounds_t flaps;
    const transform_t *flaps_frame;
} warn_t;

enum { AREA_MAX_SIZE = 1025 }; // samples along one side; a million in all

// An area light: a grid of points, over which shadows are averaged.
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
    bool media_attenuation, media_interaction;
    vec3_t position, point_at;
    rgb_t colour;
    double radius, falloff, tightness; // degrees for a spot, lengths for a cylinder
    double fade_distance, fade_power;
    bool zero_distance_fades; // as in POV-Ray 3.8, a `fade_distance` of 0 then means a true inverse power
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

// A light sample: the direction and distance from points to a light.
typedef struct {
    v3_t direction;
    vreal_t distance; // negative behind a parallel light
} vlight_sample_t;

typedef struct {
    vec3s_t direction;
    reals_t distance;
} light_samples_t;

INLINED vlight_sample_t vlight_sample_load(const light_samples_t *samples, int i) {
    return (vlight_sample_t){v3_load(&samples->direction, i), vload(&samples->distance, i)};
}
INLINED void vlight_sample_store(light_samples_t *samples, int i, vlight_sample_t sample) {
    v3_store(&samples->direction, i, sample.direction);
    vstore(&samples->distance, i, sample.distance);
}

void light_transform(light_t *light, const transform_t *transform, arena_t *arena);
void light_prepare(light_t *light, arena_t *arena, const thread_pool_t *thread_pool);

// `offset` picks a point of an area light.
INLINED vlight_sample_t vlight_sample(const light_t *light, v3_t offset, v3_t point) {
    v3_t source = v3_add(v3_of(light->position), offset), way = v3_sub(source, point);
    if (light->parallel) {
        v3_t direction = v3_unit(v3_sub(source, v3_of(light->point_at)));
        return (vlight_sample_t){direction, v3_dot(way, direction)};
    }
    vreal_t distance = v3_length(way);
    return (vlight_sample_t){v3_scale(way, vonly(distance > 0, 1 / distance)), distance};
}

// The factors on the light's colour from its angular falloff and its distance attenuation.
void light_strengths(const light_t *light, const vec3s_t *points, const light_samples_t *samples, lanes_t lanes,
                     reals_t *strengths);

// ---- The grid of an area light

#define AREA_NEARLY_ALONG_Z 0.99 // beyond this cosine, z is too near the direction to give a tangent
#define AREA_CIRCLE_NUDGE 0.001  // keeps the grid's centre from dividing by zero

// Its sides, as seen from points whose direction to its centre is `direction`.
INLINED void area_axes(const area_t *area, v3_t direction, v3_t axes[2]) {
    axes[0] = v3_of(area->axes[0]);
    axes[1] = v3_of(area->axes[1]);
    if (!area->orient) return;
    v3_t aside = v3_select(vabs(direction.z) > AREA_NEARLY_ALONG_Z, v3_of(vec3(0, 1, 0)), v3_of(vec3(0, 0, 1)));
    axes[0] = v3_times(v3_unit(v3_cross(direction, aside)), vec3_length(area->axes[0]));
    axes[1] = v3_cross(direction, axes[0]);
}

// Where the point in this column and row lies, from the centre. `key` decides the jitter.
INLINED v3_t area_offset(const area_t *area, const v3_t axes[2], vreal_t column, vreal_t row, vbits_t key) {
    if (area->jitter) {
        column += vrandom_first(key) - 0.5;
        row += vrandom_second(key) - 0.5;
    }
    vreal_t a = area->size[0] > 1 ? column * (1.0 / (area->size[0] - 1)) - 0.5 : vsplat(0);
    vreal_t b = area->size[1] > 1 ? row * (1.0 / (area->size[1] - 1)) - 0.5 : vsplat(0);
    if (area->circular || area->orient) {
        a += AREA_CIRCLE_NUDGE;
        b += AREA_CIRCLE_NUDGE;
        vreal_t shrink = vmax(vabs(a), vabs(b)) / vsqrt(a * a + b * b);
        a *= shrink;
        b *= shrink;
    }
    return v3_step(v3_scale(axes[0], a), axes[1], b);
}

// Holds every point of the grid, whatever the jitter.
bounds_t light_area_bounds(const light_t *light);

// ---- The same for one point

typedef struct {
    vec3_t direction;
    double distance;
} light_sample_t;

light_sample_t light_sample(const light_t *light, vec3_t offset, vec3_t point);
double light_strength(const light_t *light, vec3_t point, light_sample_t sample);

#endif
