// The sphere: |origin + t direction - centre| = radius, a quadratic in t.
#include "geometry/shapes.h"

typedef struct {
    shape_t shape;
    vec3_t centre;
    double radius;
} sphere_t;

// The two hits lie equally far before and after the line's closest approach to the centre.
static inline bool sphere_stretch(const sphere_t *sphere, const ray_t *ray, stretch_t *stretch) {
    vec3_t to_centre = vec3_sub(sphere->centre, ray->origin);
    double per_length_squared = 1 / vec3_dot(ray->direction, ray->direction);
    double closest = vec3_dot(to_centre, ray->direction) * per_length_squared;
    vec3_t miss = vec3_step(to_centre, ray->direction, -closest);
    double half_chord_squared = square(sphere->radius) - vec3_dot(miss, miss);
    if (!(half_chord_squared > 0)) return false;
    double half = sqrt(half_chord_squared * per_length_squared);
    *stretch = (stretch_t){closest - half, closest + half, 0, 0};
    return true;
}

static bool sphere_cross(const shape_t *shape, const ray_t *ray, probe_t *probe) {
    stretch_t stretch;
    return sphere_stretch((const sphere_t *)shape, ray, &stretch) && probe_add_stretch(probe, ray, stretch);
}

static bool sphere_first_hit(const shape_t *shape, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    (void)any;
    (void)probe;
    stretch_t stretch;
    return sphere_stretch((const sphere_t *)shape, ray, &stretch) && stretch_first_hit(stretch, ray, hit);
}

static bool sphere_contains(const shape_t *shape, vec3_t point) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return vec3_length(vec3_sub(point, sphere->centre)) < sphere->radius;
}

static vec3_t sphere_normal(const shape_t *shape, vec3_t point, spot_t spot) {
    (void)spot;
    return vec3_sub(point, ((const sphere_t *)shape)->centre);
}

static extents_t sphere_extents(const shape_t *shape) {
    const sphere_t *sphere = (const sphere_t *)shape;
    return extents_of_solid(bounds_around(sphere->centre, vec3_all(sphere->radius)));
}

static shape_t *sphere_moved(const shape_t *shape, const transform_t *transform, arena_t *arena) {
    const sphere_t *sphere = (const sphere_t *)shape;
    double scale = transform_uniform_scale(transform);
    return scale > 0 ? sphere_create(arena, transform_point(transform, sphere->centre), sphere->radius * scale) : NULL;
}

static const shape_ops_t SPHERE_OPS = {
    .name = "sphere",
    .cross = sphere_cross,
    .contains = sphere_contains,
    .normal = sphere_normal,
    .extents = sphere_extents,
    .first_hit = sphere_first_hit,
    .moved = sphere_moved,
};

shape_t *sphere_create(arena_t *arena, vec3_t centre, double radius) {
    sphere_t sphere = {{&SPHERE_OPS}, centre, fabs(radius)};
    return ARENA_CLONE(arena, &sphere);
}
