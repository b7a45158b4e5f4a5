// Following rays through a scene.
#ifndef SCNRAY_RENDER_TRACER_H
#define SCNRAY_RENDER_TRACER_H

#include "base/sobol.h"
#include "render/shading/layered_material.h"
#include "render/volume/medium_stack.h"

enum { TRACER_REMEMBERED_OCCLUDERS = 16 };

typedef struct {
    uint64_t rays, shadow_rays;
} ray_counts_t;

// Which of a blurred pixel's samples is being traced.
typedef struct {
    uint64_t seed; // the pixel's; 0 for other rays, which draw plain random numbers
    uint32_t index;
    bool is_one_of_many; // something blurs the pixel, so one point of an area light will do
} sampler_state_t;

// What a sample has to choose. Each choice has a sequence of its own, and so has each further surface
// (counting up) and each further light (counting down).
typedef enum { CHOICE_LAMP, CHOICE_PLACE, CHOICE_LENS, CHOICE_TIME, CHOICE_SLOPE } choice_t;

// One thread's means of tracing.
typedef struct {
    _Alignas(64) const scene_t *scene; // aligned so that threads share no cache line
    bool alpha;                        // whether the background may be transparent
    traversal_t traversal;
    uint64_t key; // for random numbers; set from the place in the picture
    sampler_state_t draw;
    // What last blocked each light is likely to block it at the next pixel too.
    const member_t *occluders[TRACER_REMEMBERED_OCCLUDERS];
    ray_counts_t counts;
    struct observer *observer; // NULL unless a ray tree is being recorded; see observer.h
} tracer_t;

typedef struct interaction interaction_t;
typedef struct path path_t;

// What a ray tree does at each surface, apart from following mirrors and glass. It is the first member of a struct
// that holds whatever else `light` needs. It is called before the branches are followed, and may end them by darkening
// the sight's skin.
typedef struct shader {
    rgb_t (*light)(const struct shader *shader, tracer_t *tracer, const interaction_t *interaction);
    double bailout; // a branch with less weight is not followed
    bool is_rough;  // for light on its way between surfaces: no highlights, and one sample of an area light
    // If not NULL, it is told of each interval of hazy air, which then has no other effect.
    void (*travel)(const struct shader *shader, tracer_t *tracer, const ray_t *ray, double length, const path_t *path);
} shader_t;

// A ray's place in the ray tree.
struct path {
    const shader_t *shader;
    int level;    // 1 for the first ray, and one more for each bounce or bend
    int surfaces; // passed so far, bending or not
    unsigned ray_mask;
    double weight;    // the most that it can add to the first ray, by POV-Ray's reckoning
    rgb_t throughput; // exactly what share it adds
    double travelled; // before this ray began
    medium_stack_t medium_stack;
    double wavelength; // in nanometres, once a prism has split the ray; 0 before
};

// A surface as one ray sees it.
struct interaction {
    surface_t surface;
    layered_material_t material;
    interface_t interface;
    vec3_t direction; // of the ray
    double distance;  // along it
    rgb_t throughput; // the path's, less what was absorbed along the ray
    const path_t *path;
};

typedef struct {
    rgb_t colour;
    double transparency; // how much of what lies behind the picture shows: 1 - alpha
} radiance_t;

static inline path_t path_begin(const shader_t *shader, unsigned ray_mask, medium_stack_t medium_stack) {
    return (path_t){shader, 1, 0, ray_mask, 1, rgb_all(1), 0, medium_stack, 0};
}

// One tracer for each thread. Freeing them gives their counts.
tracer_t *tracers_create(const scene_t *scene, int threads, bool alpha);
ray_counts_t tracers_free(tracer_t *tracers, int threads);

// A point of the unit square.
pair_t tracer_choose(tracer_t *tracer, int choice);

// The light that comes back along a ray, whose direction is a unit vector.
radiance_t trace_ray(tracer_t *tracer, const ray_t *ray, const path_t *path);

// The same without handing the ray to the observer, who calls this in turn.
radiance_t trace_ray_itself(tracer_t *tracer, const ray_t *ray, const path_t *path);

// The light that leaves the surface that a ray has hit, back along the ray.
radiance_t trace_hit(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path);

// Looks at the surface that a ray has hit. What this makes lasts until the tracer's scratch arena is released.
void trace_interaction(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path,
                       interaction_t *interaction);

#endif
