// Spheres and planes are so common and so simple that a union tests them itself, with no call.
#ifndef SCNRAY_GEOMETRY_SHAPES_PLAIN_H
#define SCNRAY_GEOMETRY_SHAPES_PLAIN_H

#include "geometry/shape.h"

// The two hits lie equally far before and after the line's closest approach to the centre.
static inline bool plain_sphere_interval(vec3_t centre, double radius, const ray_t *ray, double per_length_squared,
                                         interval_t *interval) {
    vec3_t to_centre = vec3_sub(centre, ray->origin);
    double closest = vec3_dot(to_centre, ray->direction) * per_length_squared;
    vec3_t miss = vec3_step(to_centre, ray->direction, -closest);
    double half_chord_squared = square(radius) - vec3_dot(miss, miss);
    if (!(half_chord_squared > 0)) return false;
    double half = sqrt(half_chord_squared * per_length_squared);
    *interval = (interval_t){closest - half, closest + half, 0, 0};
    return true;
}

// The t of the hit; not positive if the plane is not ahead.
static inline double plain_plane_hit(vec3_t normal, double distance, const ray_t *ray) {
    double depth = distance - vec3_dot(ray->origin, normal), climb = vec3_dot(ray->direction, normal);
    return depth * climb > 0 ? depth / climb : -INFINITY;
}

#endif
