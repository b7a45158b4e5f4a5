// The medium stack, for nested dielectrics: the bodies that a batch of rays is inside, oldest first. The newest is the
// one that they travel through.
#ifndef SCNRAY_RENDER_VOLUME_MEDIUM_STACK_H
#define SCNRAY_RENDER_VOLUME_MEDIUM_STACK_H

#include "scene/surface.h"

// A ray enters every clear sheet and never leaves it. Beyond this many, the oldest entry is forgotten.
enum { MEDIUM_STACK_MAX = 64 };

typedef struct {
    _Alignas(64) uint64_t lane[BATCH_SIZE];
} identities_t;

// The rays may be in different bodies, as among many glass balls, so long as the media are alike.
typedef struct {
    object_medium_t medium; // of any one of them
    double ior;
    const identities_t *identities;
} body_t;

// The array is never changed, so rays share it.
typedef struct {
    const body_t *bodies;
    int count;
} medium_stack_t;

// The interface between two media at a surface, for the rays that have the same one.
typedef struct {
    lanes_t lanes;
    int leaving;             // the index of the body that is left, or -1 if one is entered
    double index_ratio;      // beyond the surface over before it
    double dispersion_ratio; // likewise
    int hues;                // how many rays white light is split into
    body_t body;             // without its identities, which are next
    identities_t identities;
} interface_t;

medium_stack_t medium_stack_at(const scene_t *scene, vec3_t point, arena_t *arena);

// Without opaque bodies, which matter only to fog and media.
medium_stack_t medium_stack_of_clear_at(const scene_t *scene, vec3_t point, arena_t *arena);

// At the traversal's time and in its scratch; `containers` comes from `object_moving_containers`.
medium_stack_t medium_stack_now(const solid_list_t *containers, vec3_t point, traversal_t *traversal);

// The interface for the lowest of the lanes, and for all others of them that have the same one.
interface_t medium_stack_interface(medium_stack_t medium_stack, const surfaces_t *surfaces, lanes_t lanes);

// The ratio for one wavelength, in nanometres; or for white light, if that is 0.
static inline double interface_index_ratio(const interface_t *interface, double wavelength) {
    return interface->index_ratio *
           (interface->hues != 0 && wavelength != 0 ? optics_dispersion(interface->dispersion_ratio, wavelength) : 1);
}

medium_stack_t medium_stack_after(medium_stack_t medium_stack, const interface_t *interface, arena_t *scratch);

// For two results of medium_stack_at.
static inline bool medium_stacks_are_same(medium_stack_t a, medium_stack_t b) {
    for (int i = 0; i < a.count && a.count == b.count; i++)
        if (a.bodies[i].medium.identity != b.bodies[i].medium.identity) return false;
    return a.count == b.count;
}

// There is no fog or medium within a solid, unless it is hollow.
static inline bool medium_stack_is_hollow(medium_stack_t medium_stack) {
    for (int i = 0; i < medium_stack.count; i++)
        if (!medium_stack.bodies[i].medium.is_hollow) return false;
    return true;
}

// The interior of the newest body if it absorbs light, or else NULL.
static inline const interior_t *medium_stack_absorber(medium_stack_t medium_stack) {
    const interior_t *interior =
        medium_stack.count > 0 ? medium_stack.bodies[medium_stack.count - 1].medium.interior : NULL;
    return interior && !rgb_is_black(interior->absorption) ? interior : NULL;
}

// Multiplies light by what is left of it after these distances through the newest body.
static inline void medium_stack_absorb(medium_stack_t medium_stack, const bands_t *bands, const reals_t *distances,
                                       lanes_t lanes, rgbs_t *light) {
    const interior_t *interior = medium_stack_absorber(medium_stack);
    if (interior) interior_absorb(interior, bands, distances, lanes, light);
}

#endif
