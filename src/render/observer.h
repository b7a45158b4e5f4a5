// The trace observer, through which ray trees are recorded. A sample is traced again as a batch of one, in lane 0, by
// the code that made the picture, which tells its observer of each decision. Without an observer, each of those places
// costs one test.
#ifndef SCNRAY_RENDER_OBSERVER_H
#define SCNRAY_RENDER_OBSERVER_H

#include "render/integrator.h"

typedef enum { BRANCH_MIRRORED, BRANCH_REFRACTED, BRANCH_STRAIGHT, BRANCH_TOTALLY_REFLECTED } branch_kind_t;

// A secondary ray from a surface.
typedef struct {
    branch_kind_t kind;
    const interaction_t *interaction;
    const mirror_t *mirror; // NULL for a ray that passes
    vec3_t normal;          // after bumps and roughness
    rgb_t factor;           // on what the next ray sees
    double wavelength;      // as in path_t
    vec3_t refracted;       // for a ray that passes
} branch_t;

// Why a light is ignored without a shadow test.
typedef enum { UNLIT_OUTSIDE_BEAM, UNLIT_NO_RESPONSE, UNLIT_WRONG_COLOUR } unlit_t;

// Why a shadow ray counts as dark without being sent.
typedef enum { BARRED_BY_PROJECTOR, BARRED_FOR_PHOTONS } barred_t;

// The first member of a struct that holds whatever else these need. They are listed in the order of their calls.
typedef struct observer trace_observer_t;
struct observer {
    // Stands in for trace_rays, and must call trace_rays_unobserved. All the rest happen within this.
    void (*rays)(trace_observer_t *observer, const ray_store_t *rays, lanes_t lanes, const path_t *path,
                 radiances_t *radiance);
    void (*missed)(trace_observer_t *observer, rgb_t background);
    void (*hit)(trace_observer_t *observer, const interaction_t *interaction);

    void (*subsurface)(trace_observer_t *observer, rgb_t light);
    void (*caustics)(trace_observer_t *observer, rgb_t light);
    void (*unlit)(trace_observer_t *observer, const interaction_t *interaction, const light_t *light, unlit_t why);
    void (*testing)(trace_observer_t *observer, const interaction_t *interaction, const light_t *light,
                    double strength);
    // These three also tell of the shadow rays of media and radiosity, which come outside any test.
    void (*barred)(trace_observer_t *observer, barred_t why);
    void (*blocked)(trace_observer_t *observer, const rays_t *rays);
    void (*tinted)(trace_observer_t *observer, const crossing_t *crossing, rgb_t tint);
    void (*tested)(trace_observer_t *observer, rgb_t unshadowed, rgb_t passed);
    // `light` is all that the integrator gave. No branch leaves the last surface of a path.
    void (*shaded)(trace_observer_t *observer, const interaction_t *interaction, rgb_t light, bool is_last);

    // The next branch through the surface is that of one hue, numbered from 0.
    void (*hue)(trace_observer_t *observer, int number, rgb_t part);
    void (*too_faint)(trace_observer_t *observer, branch_kind_t kind, double weight);
    void (*branch)(trace_observer_t *observer, const branch_t *branch); // its ray comes next

    void (*effect)(trace_observer_t *observer, const char *kind, const volume_effect_t *effect); // the nearest first
};

// Tells the tracer's observer, if there is one. The arguments are not evaluated otherwise.
#define OBSERVE(tracer, event, ...)                                                                               \
    (__builtin_expect((tracer)->observer != NULL, 0) ? (tracer)->observer->event((tracer)->observer, __VA_ARGS__) \
                                                     : (void)0)

#endif
