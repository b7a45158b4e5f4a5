// Watching the tracer at work. It tells its witness of each thing that it decides, as it decides it, so a recorded ray
// tree cannot differ from the one that made the picture. Without a witness, each of those places costs one test.
#ifndef SCNRAY_RENDER_OBSERVER_H
#define SCNRAY_RENDER_OBSERVER_H

#include "render/tracer.h"

typedef enum { BRANCH_MIRRORED, BRANCH_REFRACTED, BRANCH_STRAIGHT, BRANCH_TOTALLY_REFLECTED } branch_kind_t;

// A way on from a surface.
typedef struct {
    branch_kind_t kind;
    const sight_t *sight;
    const layer_t *layer;
    vec3_t normal;      // after bumps and roughness
    rgb_t share;        // of what the next ray sees
    double index_ratio; // beyond the surface over before it
    vec3_t refracted;   // for a ray that passes
} branch_t;

// Why a light is passed over without a shadow test.
typedef enum { UNLIT_OUTSIDE_BEAM, UNLIT_NO_RESPONSE, UNLIT_WRONG_COLOUR, UNLIT_TOO_FAINT } unlit_t;

// Why a shadow ray counts as dark without being sent.
typedef enum { BARRED_BY_PROJECTOR, BARRED_FOR_PHOTONS } barred_t;

// The first member of a struct that holds whatever else these need. They are listed in the order of their calls.
typedef struct witness witness_t;
struct witness {
    // Stands in for trace_ray, and must return what trace_ray_itself does. All the rest happen within this.
    radiance_t (*ray)(witness_t *witness, const ray_t *ray, const path_t *path);
    void (*missed)(witness_t *witness, rgb_t background);
    void (*hit)(witness_t *witness, const hit_t *hit, const sight_t *sight);

    void (*caustics)(witness_t *witness, rgb_t light);
    void (*unlit)(witness_t *witness, const sight_t *sight, const light_t *light, unlit_t why);
    void (*testing)(witness_t *witness, const sight_t *sight, const light_t *light, double strength);
    // These three also tell of the shadow rays of media and radiosity, which come outside any test.
    void (*barred)(witness_t *witness, barred_t why);
    void (*blocked)(witness_t *witness, const ray_t *ray);
    void (*tinted)(witness_t *witness, const hit_t *hit, rgb_t tint);
    void (*tested)(witness_t *witness, rgb_t unshadowed, rgb_t passed);
    // `light` is all that the shader gave. No branch leaves the last surface of a path.
    void (*shaded)(witness_t *witness, const sight_t *sight, rgb_t light, bool is_last);

    // The next branch through the surface is that of one hue, numbered from 0.
    void (*hue)(witness_t *witness, int number, rgb_t share);
    void (*too_faint)(witness_t *witness, branch_kind_t kind, double weight);
    void (*branch)(witness_t *witness, const branch_t *branch); // its ray comes next

    void (*haze)(witness_t *witness, const char *kind, haze_t haze); // the nearest first
};

// Tells the tracer's witness, if there is one. The arguments are not evaluated otherwise.
#define WITNESS(tracer, event, ...)                                                                            \
    (__builtin_expect((tracer)->witness != NULL, 0) ? (tracer)->witness->event((tracer)->witness, __VA_ARGS__) \
                                                    : (void)0)

#endif
