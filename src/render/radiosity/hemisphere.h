// Cosine-weighted sampling of the hemisphere above a surface point.
#ifndef SCNRAY_RENDER_RADIOSITY_HEMISPHERE_H
#define SCNRAY_RENDER_RADIOSITY_HEMISPHERE_H

#include "render/ray_list.h"
#include "render/shading/brdf.h"

// A point from which rays are sent.
typedef struct {
    vec3_t point, normal;
    double scale;
} surface_point_t;

typedef struct {
    surface_point_t surface_point;
    vec3_t across, along; // with the normal, three unit vectors at right angles
} hemisphere_t;

// One of a batch of hits, on the side that the ray came from or `behind`.
static inline surface_point_t surface_point_of(const surfaces_t *surfaces, int lane, bool behind) {
    vec3_t normal = vec3s_get(&surfaces->normal, lane);
    return (surface_point_t){vec3s_get(&surfaces->point, lane), behind ? vec3_negate(normal) : normal,
                             surfaces->scale.lane[lane]};
}

// The glass and water on that side.
static inline medium_stack_t medium_stack_beside(tracer_t *tracer, const interaction_t *interaction, int lane,
                                                 bool behind) {
    medium_stack_t in_front = interaction->path->medium_stack;
    if (!behind) return in_front;
    interface_t interface = medium_stack_interface(in_front, interaction->surfaces, lanes_one(lane));
    return medium_stack_after(in_front, &interface, &tracer->traversal.scratch);
}

static inline hemisphere_t hemisphere_over(surface_point_t surface_point) {
    vec3_t across = vec3_perpendicular(surface_point.normal);
    return (hemisphere_t){surface_point, across, vec3_cross(surface_point.normal, across)};
}

// Takes the unit square to the unit disc in the tangent plane, keeping areas and neighbours: the concentric map
// (Shirley and Chiu, 1997).
static inline vec3_t hemisphere_disc(const hemisphere_t *hemisphere, double u, double v) {
    double a = 2 * u - 1, b = 2 * v - 1;
    bool sideways = fabs(a) > fabs(b);
    double radius = sideways ? a : b, angle = radius != 0 ? PI / 4 * (sideways ? b : a) / radius : 0,
           squared = angle * angle;
    double sine = angle * (1 - squared / 6 * (1 - squared / 20)), cosine = sqrt(1 - sine * sine); // within 45 degrees
    return vec3_step(vec3_scale(hemisphere->across, radius * (sideways ? cosine : sine)), hemisphere->along,
                     radius * (sideways ? sine : cosine));
}

// Lifts that disc to the hemisphere. Equal areas of the square then have equal form factors (Nusselt's analogy), so
// the fraction of uniformly drawn rays that reach a patch is the form factor to it.
static inline ray_t hemisphere_ray(const hemisphere_t *hemisphere, double u, double v) {
    vec3_t flat = hemisphere_disc(hemisphere, u, v);
    vec3_t direction = vec3_step(flat, hemisphere->surface_point.normal, sqrt(greater(1 - vec3_dot(flat, flat), 0)));
    return ray_leaving(hemisphere->surface_point.point, direction, hemisphere->surface_point.scale);
}

// The same, through a random point of cell number `cell` in a grid with `side` cells each way.
static inline ray_t hemisphere_cell_ray(const hemisphere_t *hemisphere, int cell, int side, uint64_t *key) {
    int column = cell % side, row = cell / side;
    double u = (column + random_next(key)) / side;
    return hemisphere_ray(hemisphere, u, (row + random_next(key)) / side);
}

// Adds a ray for each cell, to a list that has room for them.
static inline void hemisphere_list_rays(surface_point_t surface_point, int side, tracer_t *tracer, ray_list_t *list) {
    hemisphere_t hemisphere = hemisphere_over(surface_point);
    for (int cell = 0; cell < side * side; cell++) {
        ray_t ray = hemisphere_cell_ray(&hemisphere, cell, side, &tracer->key);
        ray_list_add(list, tracer, &ray);
    }
}

// A branch of a ray between surfaces is dropped below this weight; POV-Ray's default for the same.
#define HEMISPHERE_BAILOUT 0.01

// The glass and water that light must get through to reach a surface point. They are put in the tracer's scratch arena.
static inline medium_stack_t medium_stack_above(tracer_t *tracer, surface_point_t surface_point) {
    if (tracer->scene->clear_objects.count == 0) return (medium_stack_t){0};
    return medium_stack_at(tracer->scene,
                           vec3_step(surface_point.point, surface_point.normal, RAY_CLEARANCE * surface_point.scale),
                           &tracer->traversal.scratch);
}

#define MAX_FINITE_COLOUR 1e30 // sums of many such must still fit a float

// A colour that has overflowed, or is NaN, is not passed on, or one surface would spoil all that can see it.
static inline rgb_t finite_or_black(rgb_t colour) {
    return fabs(colour.r + colour.g + colour.b) < MAX_FINITE_COLOUR ? colour : rgb_all(0);
}

#endif
