// How much of a light gets past what stands between it and a point.
#ifndef SCNRAY_RENDER_SHADING_SHADOW_H
#define SCNRAY_RENDER_SHADING_SHADOW_H

#include "render/tracer.h"

typedef struct {
    const light_t *light;
    size_t number; // the light's place in its list
    vec3_t point;
    double scale;
    surroundings_t surroundings; // on the light's side of the surface
    bool has_caustics;           // so what comes through a target is left to the photons
} shadow_query_t;

// It stops just short of the lamp, which may sit on a wall.
static inline ray_t shadow_ray(vec3_t point, double scale, bearing_t bearing) {
    ray_t ray = ray_leaving(point, bearing.direction, scale);
    ray.t_max = bearing.distance - RAY_CLEARANCE * (scale + bearing.distance);
    return ray;
}

// The share of light that gets along a ray. Rays towards one `source` are expected to meet the same obstacles.
rgb_t shadow_of_ray(tracer_t *tracer, const ray_t *ray, unsigned purpose, size_t source, surroundings_t surroundings);

// The share that arrives along one bearing.
rgb_t shadow_along(tracer_t *tracer, const shadow_query_t *query, bearing_t bearing);

// The same, averaged over an area light. `brightness` is its colour at the point, which decides how finely to look.
rgb_t shadow_of_area(tracer_t *tracer, const shadow_query_t *query, bearing_t centre, rgb_t brightness);

// Where sample (i, j) of an area light lies, from its centre.
vec3_t shadow_area_offset(const tracer_t *tracer, const shadow_query_t *query, bearing_t centre, int i, int j);

#endif
