// The final gather: one more bounce, from the patches to a point of the picture. It is what hides the patches, for
// their edges are lost in the mean over a whole hemisphere.
#ifndef SCNRAY_RENDER_RADIOSITY_GATHER_H
#define SCNRAY_RENDER_RADIOSITY_GATHER_H

#include "render/radiosity/radiosity.h"

enum { GATHER_MAX_SIDE = 48 };

typedef struct {
    rgb_t light;                   // the irradiance, less what emitters_light gives
    vec3_t rotation_gradient[3];   // for each channel, how that changes as the normal does
    double harmonic_mean_distance; // to the surfaces that the rays hit
    double nearest;
    double error; // about how far the light may be off
    int rays;
} irradiance_sample_t;

// Starts with a stratified grid of `side` by `side` rays, and sends more where neighbours disagree.
irradiance_sample_t gather_light(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point,
                                 medium_stack_t medium_stack, int side);

#endif
