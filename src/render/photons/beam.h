// The photons that one light sends at one target.
#ifndef SCNRAY_RENDER_PHOTONS_BEAM_H
#define SCNRAY_RENDER_PHOTONS_BEAM_H

#include "render/photons/map.h"
#include "render/ray_list.h"

// A cone of directions from a point, or for a parallel light a disc of starting points.
typedef struct {
    vec3_t origin, axis, across[2];
    double size; // the cone's solid angle, or the disc's area
} aim_t;

typedef struct {
    const light_t *light;
    const object_t *target; // as it stands in the scene's lists; it may only hold the real targets among its parts
    vec3_t centre;          // of their bounding sphere
    double radius;
    double spacing; // the target's factor
    aim_t aim;
    double hit_fraction; // the fraction of the beam that is lit and meets the target
    size_t count;
} beam_t;

// False if the object takes no photons from this light. An unbounded target has an infinite radius and no aim.
bool beam_between(beam_t *beam, const scene_t *scene, const light_t *light, const object_t *object);

// The beam's cross-section at the target.
double beam_section(const beam_t *beam);

// Sets `hit_fraction`.
void beam_estimate_hit_fraction(beam_t *beam, tracer_t *tracer);

// Photons lie on a Fibonacci spiral. Of a Fibonacci number of them in a row, those whose numbers differ by the
// Fibonacci number before it are neighbours. They are taken in that order, so that the rays of a batch are coherent.
enum { BEAM_RUN = 4181, BEAM_STRIDE = 2584 };

// Up to BEAM_RUN photons, and how many places of that order have been gone through.
typedef struct {
    size_t begin, end, done;
} beam_run_t;

// Fills a list with the run's next photons, and sets their parts of the aim's size. Returns those that are lit and meet
// the target.
lanes_t beam_rays(const beam_t *beam, tracer_t *tracer, beam_run_t *run, ray_list_t *list, reals_t *sizes);

// Traces photons `begin` to `end`, at most BEAM_RUN, and appends the records that they leave.
void beam_trace(const beam_t *beam, tracer_t *tracer, size_t begin, size_t end, vec3_t origin, photon_list_t *stored);

#endif
