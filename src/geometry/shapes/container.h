// The box or sphere within which a shape given by functions is drawn.
#ifndef SCNRAY_GEOMETRY_SHAPES_CONTAINER_H
#define SCNRAY_GEOMETRY_SHAPES_CONTAINER_H

#include "geometry/shape.h"

typedef struct {
    bounds_t bounds;
    bool is_sphere; // the one that just fits in the bounds
} container_t;

static inline vec3_t container_size(const container_t *c) { return vec3_sub(c->bounds.high, c->bounds.low); }
static inline vec3_t container_centre(const container_t *c) { return vec3_step(c->bounds.low, container_size(c), 0.5); }

static inline bool container_holds(const container_t *c, vec3_t point) {
    if (!c->is_sphere) return bounds_holds(c->bounds, point);
    return vec3_length(vec3_sub(point, container_centre(c))) <= container_size(c).x / 2;
}

// The parts are 0 for a sphere, and for a box twice the axis, plus one on the high side.
static inline interval_t container_interval(const container_t *c, const ray_t *ray) {
    interval_t interval = INTERVAL_WHOLE_LINE;
    if (c->is_sphere) {
        double middle = ray_closest_to(ray, container_centre(c));
        vec3_t miss = vec3_sub(ray_at(ray, middle), container_centre(c));
        double room = square(container_size(c).x / 2) - vec3_dot(miss, miss);
        if (!(room > 0)) return (interval_t){INFINITY, -INFINITY, 0, 0};
        double half = sqrt(room / vec3_dot(ray->direction, ray->direction));
        return (interval_t){middle - half, middle + half, 0, 0};
    }
    for (uint32_t i = 0; i < 3; i++)
        interval_narrow(&interval, interval_of_slab(ray->origin.axis[i], ray->direction.axis[i], c->bounds.low.axis[i],
                                                    c->bounds.high.axis[i], 2 * i, 2 * i + 1));
    return interval;
}

static inline vec3_t container_normal(const container_t *c, vec3_t point, uint32_t part) {
    if (c->is_sphere) return vec3_sub(point, container_centre(c));
    vec3_t normal = vec3_all(0);
    normal.axis[part / 2] = part % 2 ? 1 : -1;
    return normal;
}

#endif
