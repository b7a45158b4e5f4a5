// The observer that turns what the tracer does into nodes. It watches a batch of one ray, in lane 0.
#ifndef SCNRAY_INSPECT_RAY_TREE_RAY_TREE_RECORD_H
#define SCNRAY_INSPECT_RAY_TREE_RAY_TREE_RECORD_H

#include "inspect/ray_tree/ray_tree_node.h"
#include "render/observer.h"
#include "render/tracer.h"

// What is known of the ray that is being followed.
typedef struct {
    ray_t ray;
    ray_node_t *node;
    ray_node_t *end; // its hit, or the background; it joins the node last, behind any fog
    double distance;
    rgb_t transmittance; // of the fog and media in front of the end
    rgb_t direct;        // the direct light and caustics at the hit

    int hue; // of the next branch through the surface
    rgb_t hue_weight;
    ray_node_t *branch; // awaits its ray
    double exponent;    // of that branch's mirror
    bool told_total_reflection;
} ray_record_t;

// An object that shadow rays met.
typedef struct {
    ray_node_t *node;
    uint64_t rays, last_ray;
} obstacle_t;

// The shadow test that is under way.
typedef struct {
    const light_t *light;
    ray_node_t *node; // NULL between tests
    uint64_t rays_before;
    LIST(obstacle_t) obstacles;
    size_t unlisted;
    bool is_barred[BARRED_FOR_PHOTONS + 1];
} shadow_record_t;

typedef struct {
    trace_observer_t observer;
    tracer_t *tracer;
    const integrator_t *integrator; // the picture's; rays with any other are radiosity's own, and are not recorded
    bool has_bounces;
    bool folds_hues; // all but the first

    ray_node_t *sample; // takes the camera's ray
    double sample_weight;
    size_t rays_left; // further rays are single leaves
    ray_record_t *ray;
    shadow_record_t shadow;
    traversal_t traversal; // for questions that the tracer does not ask
} recorder_t;

static inline recorder_t *recorder_of(trace_observer_t *observer) { return (recorder_t *)observer; }

// The caller sets `sample`, its weight and `rays_left`, and makes this the tracer's observer.
recorder_t recorder_create(tracer_t *tracer, const integrator_t *integrator);
void recorder_free(recorder_t *recorder);

// ---- ray_tree_lights.c

void recorder_watch_lights(trace_observer_t *observer);

// ---- ray_tree_solids.c

// The word for a solid in a scene, and where the one that was hit is written.
const char *ray_solid_name(const solid_t *solid);
span_t ray_hit_span(const hit_t *hit);

// Adds the intervals of the ray that lie inside the whole object that was hit, and inside each of its parts.
void ray_add_intervals(ray_node_t *parent, const ray_t *ray, const hit_t *hit, traversal_t *traversal);

#endif
