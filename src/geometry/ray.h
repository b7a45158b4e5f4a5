// Rays, and how near two distances along one must be to count as the same.
#ifndef SCNRAY_GEOMETRY_RAY_H
#define SCNRAY_GEOMETRY_RAY_H

#include "base/math/transform.h"

// The points origin + t * direction with t_min < t < t_max. The direction need not be a unit vector: a ray taken into
// an object's own space keeps its values of t, so that hits in different spaces can be compared.
typedef struct {
    vec3_t origin, direction;
    double t_min, t_max;
    double scale; // the size, in units of t, of the numbers from which the origin was computed
} ray_t;

// Both tolerances are relative to the numbers at hand, so a scene behaves alike at any scale. Doubles round at 1e-16;
// the margin covers chains of transforms and grazing angles.
#define RAY_COINCIDENCE 1e-10 // surfaces closer together than this are one surface
#define RAY_CLEARANCE 1e-9    // against self-intersection: a ray that leaves a surface ignores hits closer than this

static inline vec3_t ray_at(const ray_t *ray, double t) { return vec3_step(ray->origin, ray->direction, t); }

static inline double ray_tolerance(const ray_t *ray, double t) { return RAY_COINCIDENCE * (fabs(t) + ray->scale); }

// `direction` is a unit vector.
static inline ray_t ray_leaving(vec3_t origin, vec3_t direction, double scale) {
    return (ray_t){origin, direction, RAY_CLEARANCE * scale, INFINITY, scale};
}

static inline ray_t ray_transformed(const ray_t *ray, const matrix_t *matrix) {
    return (ray_t){matrix_point(matrix, ray->origin), matrix_direction(matrix, ray->direction), ray->t_min, ray->t_max,
                   ray->scale};
}

// The t at which the ray's line passes closest to a point. Equations set up from there keep their precision
// however far away the ray started.
static inline double ray_closest_to(const ray_t *ray, vec3_t point) {
    return vec3_dot(vec3_sub(point, ray->origin), ray->direction) / vec3_dot(ray->direction, ray->direction);
}

#endif
