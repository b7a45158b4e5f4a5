// A batch of rays. The members mean what those of ray_t do.
#ifndef SCNRAY_GEOMETRY_RAY_BATCH_H
#define SCNRAY_GEOMETRY_RAY_BATCH_H

#include "base/simd/batch.h"
#include "geometry/ray.h"

// It only points to its batches, so rays that are transformed or cut short share the rest.
typedef struct {
    const vec3s_t *origin, *direction;
    const reals_t *t_min, *t_max, *scale;
    const reals_t *time; // NULL if all are at the traversal's time
} rays_t;

// Room for the batches of new rays.
typedef struct {
    vec3s_t origin, direction;
    reals_t t_min, t_max, scale;
} ray_store_t;

// The rays of one SIMD vector.
typedef struct {
    v3_t origin, direction;
    vreal_t t_min, t_max, scale;
} vray_t;

static inline rays_t rays_in(const ray_store_t *store, const reals_t *time) {
    return (rays_t){&store->origin, &store->direction, &store->t_min, &store->t_max, &store->scale, time};
}

INLINED vray_t vray_load(const rays_t *rays, int i) {
    return (vray_t){v3_load(rays->origin, i), v3_load(rays->direction, i), vload(rays->t_min, i), vload(rays->t_max, i),
                    vload(rays->scale, i)};
}

INLINED void vray_store(ray_store_t *store, int i, vray_t ray) {
    v3_store(&store->origin, i, ray.origin);
    v3_store(&store->direction, i, ray.direction);
    vstore(&store->t_min, i, ray.t_min);
    vstore(&store->t_max, i, ray.t_max);
    vstore(&store->scale, i, ray.scale);
}

static inline ray_t rays_get(const rays_t *rays, int i) {
    return (ray_t){vec3s_get(rays->origin, i), vec3s_get(rays->direction, i), rays->t_min->lane[i],
                   rays->t_max->lane[i], rays->scale->lane[i]};
}

static inline void rays_set(ray_store_t *store, int i, const ray_t *ray) {
    vec3s_set(&store->origin, i, ray->origin);
    vec3s_set(&store->direction, i, ray->direction);
    store->t_min.lane[i] = ray->t_min;
    store->t_max.lane[i] = ray->t_max;
    store->scale.lane[i] = ray->scale;
}

// A batch whose lane 0 is the ray.
static inline rays_t rays_of_one(ray_store_t *store, const ray_t *ray) {
    vray_store(store, 0,
               (vray_t){v3_of(ray->origin), v3_of(ray->direction), vsplat(ray->t_min), vsplat(ray->t_max),
                        vsplat(ray->scale)});
    return rays_in(store, NULL);
}

INLINED v3_t vray_at(const vray_t *ray, vreal_t t) { return v3_step(ray->origin, ray->direction, t); }
INLINED vmask_t vray_spans(const vray_t *ray, vreal_t t) { return (t > ray->t_min) & (t < ray->t_max); }
INLINED vreal_t vray_tolerance(vreal_t scale, vreal_t t) { return RAY_COINCIDENCE * (vabs(t) + scale); }

INLINED vray_t vray_leaving(v3_t origin, v3_t direction, vreal_t scale) {
    return (vray_t){origin, direction, RAY_CLEARANCE * scale, vsplat(INFINITY), scale};
}

INLINED vreal_t vray_closest_to(const vray_t *ray, v3_t point) {
    return v3_dot(v3_sub(point, ray->origin), ray->direction) / v3_dot(ray->direction, ray->direction);
}

#endif
