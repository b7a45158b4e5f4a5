// How much of a light gets past what stands between it and a point.
#ifndef SCNRAY_RENDER_SHADING_SHADOW_H
#define SCNRAY_RENDER_SHADING_SHADOW_H

#include "render/tracer.h"

typedef struct {
    const light_t *light;
    size_t number; // the light's place in its list
    vec3_t point;
    double scale;
    medium_stack_t medium_stack; // on the light's side of the surface
    bool has_caustics;           // so what comes through a target is left to the photons
} shadow_query_t;

// It stops just short of the light, which may sit on a wall.
static inline ray_t shadow_ray(vec3_t point, double scale, light_sample_t sample_to_light) {
    ray_t ray = ray_leaving(point, sample_to_light.direction, scale);
    ray.t_max = sample_to_light.distance - RAY_CLEARANCE * (scale + sample_to_light.distance);
    return ray;
}

// The share of light that gets along a ray. Rays towards one `source` are expected to meet the same obstacles.
rgb_t shadow_of_ray(tracer_t *tracer, const ray_t *ray, unsigned ray_mask, size_t source, medium_stack_t medium_stack);

// The share that arrives along one bearing.
rgb_t shadow_along(tracer_t *tracer, const shadow_query_t *query, light_sample_t sample_to_light);

// The same, averaged over an area light. `brightness` is its colour at the point, which decides how finely to look.
rgb_t shadow_of_area(tracer_t *tracer, const shadow_query_t *query, light_sample_t centre, rgb_t brightness);

// Where sample (i, j) of an area light lies, from its centre.
vec3_t shadow_area_offset(const tracer_t *tracer, const shadow_query_t *query, light_sample_t centre, int i, int j);

#endif
