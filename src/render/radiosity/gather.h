// The final gather, a Monte Carlo estimate of irradiance: one more bounce, from the patches to points of the picture.
// It is what hides the patches, for their edges are lost in the mean over a whole hemisphere.
#ifndef SCNRAY_RENDER_RADIOSITY_GATHER_H
#define SCNRAY_RENDER_RADIOSITY_GATHER_H

#include "render/radiosity/solution.h"

enum { GATHER_MAX_POINTS = 16 };

// Added to an irradiance before the error that it allows is worked out, so that black allows some too.
#define GATHER_BLACK_LEVEL 1e-3

typedef struct {
    rgb_t irradiance;              // less what emitters_light gives
    vec3_t rotation_gradient[3];   // for each channel, how that changes as the normal does
    double harmonic_mean_distance; // to the surfaces that the rays hit
    double nearest;
    double filter_radius; // over which noise is averaged; set by the cache
    double error;         // about how far the light may be off
} irradiance_sample_t;

// Gathers at several points at once. That takes fewest rays if they are neighbours and face alike. Unless it
// `refines`, it divides a cell of its first grid only once.
void gather_samples(const solution_t *solution, tracer_t *tracer, const surface_point_t *points, int count,
                    medium_stack_t medium_stack, bool refines, irradiance_sample_t *samples);

// The light alone, at one point and from so many rays; at most a batch.
rgb_t gather_irradiance(const solution_t *solution, tracer_t *tracer, surface_point_t point,
                        medium_stack_t medium_stack, int rays);

// The axis along which a normal is largest.
static inline int dominant_axis(vec3_t normal) {
    double x = fabs(normal.x), y = fabs(normal.y), z = fabs(normal.z);
    return x > y && x > z ? 0 : y > z ? 1 : 2;
}

#endif
