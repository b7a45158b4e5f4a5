// Cosine-weighted sampling of the hemisphere above a surface point.
#ifndef SCNRAY_RENDER_INDIRECT_HEMISPHERE_H
#define SCNRAY_RENDER_INDIRECT_HEMISPHERE_H

#include "render/ray_list.h"
#include "render/shading/brdf.h"

// A point from which rays are sent.
typedef struct {
    vec3_t point, normal;
    double scale;
} surface_point_t;

// A batch of them.
typedef struct {
    const vec3s_t *point, *normal;
    const reals_t *scale, *time;
} surface_points_t;

typedef struct {
    vec3s_t point, normal;
    reals_t scale;
} surface_point_store_t;

static inline surface_points_t surface_points_in(const surface_point_store_t *store, const reals_t *time) {
    return (surface_points_t){&store->point, &store->normal, &store->scale, time};
}

static inline void surface_points_set(surface_point_store_t *store, int lane, surface_point_t at) {
    vec3s_set(&store->point, lane, at.point);
    vec3s_set(&store->normal, lane, at.normal);
    store->scale.lane[lane] = at.scale;
}

static inline surface_points_t surface_points_of(const interaction_t *interaction) {
    const surfaces_t *surfaces = interaction->surfaces;
    return (surface_points_t){&surfaces->point, &surfaces->normal, &surfaces->scale,
                              &interaction->path->samplers->time};
}

// The same on either side. Normals that have to be turned round are put in `room`.
static inline surface_points_t surface_points_beside(const interaction_t *interaction, bool behind, vec3s_t *room) {
    surface_points_t points = surface_points_of(interaction);
    EACH_VECTOR(i, lanes_if(behind, interaction->lanes)) v3_store(room, i, v3_negate(v3_load(points.normal, i)));
    if (behind) points.normal = room;
    return points;
}

static inline surface_point_t surface_points_get(const surface_points_t *points, int lane) {
    return (surface_point_t){vec3s_get(points->point, lane), vec3s_get(points->normal, lane),
                             points->scale->lane[lane]};
}

// One of a batch of hits, on the side that the ray came from.
static inline surface_point_t surface_point_of(const surfaces_t *surfaces, int lane) {
    return (surface_point_t){vec3s_get(&surfaces->point, lane), vec3s_get(&surfaces->normal, lane),
                             surfaces->scale.lane[lane]};
}

// The medium stack behind some hits. The lanes are narrowed to those for which it is the same.
static inline medium_stack_t medium_stack_behind(tracer_t *tracer, const interaction_t *interaction, lanes_t *lanes) {
    medium_stack_t in_front = interaction->path->medium_stack;
    interface_t interface = medium_stack_interface(in_front, interaction->surfaces, *lanes);
    *lanes = interface.lanes;
    return medium_stack_after(in_front, &interface, &tracer->traversal.scratch);
}

// Takes the unit square to the unit disc, keeping areas and neighbours: the concentric map (Shirley and Chiu, "A Low
// Distortion Map Between Disk and Square", 1997). Then projects that disc up to the hemisphere about the z axis
// (Malley's method). Equal areas of the square have equal form factors (Nusselt's analogy), so the fraction of
// uniformly drawn rays that reach a patch is the form factor to it.
INLINED v3_t hemisphere_point(vreal_t u, vreal_t v) {
    vreal_t a = 2 * u - 1, b = 2 * v - 1;
    vmask_t sideways = vabs(a) > vabs(b);
    vreal_t radius = vselect(sideways, a, b), angle = vonly(radius != 0, PI / 4 * vselect(sideways, b, a) / radius);
    vreal_t squared = angle * angle, sine = angle * (1 - squared * (1.0 / 6) * (1 - squared * (1.0 / 20)));
    vreal_t cosine = vsqrt(1 - sine * sine); // the angle is within 45 degrees, so that series will do
    return v3(radius * vselect(sideways, cosine, sine), radius * vselect(sideways, sine, cosine),
              vsqrt(vmax(1 - radius * radius, vsplat(0))));
}

// From the frame whose x axis is `across` and whose z axis is the normal, to the world.
INLINED v3_t hemisphere_to_world(v3_t normal, v3_t across, v3_t local) {
    return v3_step(v3_step(v3_scale(across, local.x), v3_cross(normal, across), local.y), normal, local.z);
}

// Points `first` and on of a Sobol sequence, lifted to the hemisphere.
INLINED v3_t hemisphere_sobol_point(uint64_t first, uint64_t seed) {
    vbits_t bits = sobol_point(vbits_count_from(first), (vbits_t){0} + seed);
    return hemisphere_point(vrandom_first(bits), vrandom_second(bits));
}

// Makes the list that many rays, spread evenly over the hemisphere.
static inline void hemisphere_list_rays(surface_point_t from, int count, tracer_t *tracer, ray_list_t *list) {
    ray_list_make_room(list, tracer, count);
    v3_t normal = v3_of(from.normal), across = v3_perpendicular(normal);
    EACH_VECTOR(i, ray_list_lanes(list)) {
        v3_t direction = hemisphere_to_world(normal, across, hemisphere_sobol_point((uint64_t)i, tracer->key));
        vray_store(&list->store, i, vray_leaving(v3_of(from.point), direction, vsplat(from.scale)));
    }
}

// A branch of a ray between surfaces is dropped below this weight; POV-Ray's default for the same.
#define HEMISPHERE_BAILOUT 0.01

// The medium stack just above a surface point. It is put in the tracer's scratch arena.
static inline medium_stack_t medium_stack_above(tracer_t *tracer, surface_point_t surface_point) {
    vec3_t above = vec3_step(surface_point.point, surface_point.normal, RAY_CLEARANCE * surface_point.scale);
    return (tracer->scene->settings.radiosity.through_fog ? medium_stack_at : medium_stack_of_clear_at)(
        tracer->scene, above, &tracer->traversal.scratch);
}

#define MAX_FINITE_COLOUR 1e30 // sums of many such must still fit a float

// A colour that has overflowed, or is NaN, is not passed on, or one surface would spread it to all that can see it.
static inline rgb_t finite_or_black(rgb_t colour) {
    return fabs(colour.r + colour.g + colour.b) < MAX_FINITE_COLOUR ? colour : rgb_all(0);
}

INLINED vrgb_t vfinite_or_black(vrgb_t colour) { return v3_only(vabs(v3_sum(colour)) < MAX_FINITE_COLOUR, colour); }

#endif
