// The box or sphere within which a shape given by functions is drawn.
#ifndef SCNRAY_GEOMETRY_SHAPES_CONTAINER_H
#define SCNRAY_GEOMETRY_SHAPES_CONTAINER_H

#include "geometry/interval.h"
#include "geometry/shape.h"

typedef struct {
    bounds_t bounds;
    bool is_sphere; // the one that just fits in the bounds
} container_t;

static inline vec3_t container_size(const container_t *c) { return vec3_sub(c->bounds.high, c->bounds.low); }
static inline vec3_t container_centre(const container_t *c) { return vec3_step(c->bounds.low, container_size(c), 0.5); }

static inline bool container_contains(const container_t *c, vec3_t point) {
    if (!c->is_sphere) return bounds_contains(c->bounds, point);
    return vec3_length(vec3_sub(point, container_centre(c))) <= container_size(c).x / 2;
}

INLINED vinterval_t container_interval(const container_t *c, const vray_t *ray) {
    return c->is_sphere ? vinterval_of_sphere(container_centre(c), container_size(c).x / 2, ray)
                        : vinterval_of_box(&c->bounds, ray);
}

INLINED v3_t container_normal(const container_t *c, v3_t point, vreal_t part) {
    return c->is_sphere ? v3_sub(point, v3_of(container_centre(c))) : vbox_normal(part);
}

#endif
