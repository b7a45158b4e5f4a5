// The bodies that a ray is inside, oldest first. The newest is the one it travels through.
#ifndef SCNRAY_RENDER_VOLUME_MEDIUM_STACK_H
#define SCNRAY_RENDER_VOLUME_MEDIUM_STACK_H

#include "scene/surface.h"

// A ray enters every clear sheet and never leaves it. Beyond this many, the oldest entry is forgotten.
enum { SURROUNDINGS_MAX = 64 };

typedef struct {
    filling_t filling;
    double ior;
} body_t;

// The array is never changed, so rays share it.
typedef struct {
    const body_t *bodies;
    int count;
} surroundings_t;

// What passing through a surface would mean.
typedef struct {
    int leaving;             // the index of the body that is left, or -1 if one is entered
    double index_ratio;      // beyond the surface over before it
    double dispersion_ratio; // likewise
    int hues;                // how many rays white light is split into
    body_t body;
} passage_t;

surroundings_t surroundings_at(const scene_t *scene, vec3_t point, arena_t *arena);

// At the probe's moment and in its scratch; `holders` comes from `surface_changing_holders`.
surroundings_t surroundings_now(const scene_t *scene, const solid_list_t *holders, vec3_t point, probe_t *probe);

passage_t surroundings_passage(surroundings_t surroundings, const surface_t *surface);
surroundings_t surroundings_after(surroundings_t surroundings, const passage_t *passage, arena_t *scratch);

// There is no fog or medium within a solid, unless it is hollow.
static inline bool surroundings_are_hollow(surroundings_t surroundings) {
    for (int i = 0; i < surroundings.count; i++)
        if (!surroundings.bodies[i].filling.is_hollow) return false;
    return true;
}

// What is left of light after `distance` through the newest body.
static inline rgb_t surroundings_absorb(surroundings_t surroundings, rgb_t light, double distance) {
    const interior_t *interior =
        surroundings.count > 0 ? surroundings.bodies[surroundings.count - 1].filling.interior : NULL;
    return interior && !rgb_is_black(interior->absorption) ? rgb_mul(light, interior_absorb(interior, distance))
                                                           : light;
}

#endif
