// All the media that a ray is in, taken as one.
#ifndef SCNRAY_RENDER_VOLUME_MIXTURE_H
#define SCNRAY_RENDER_VOLUME_MIXTURE_H

#include "render/integrator.h"

// The extinction, emission and scattering coefficients, per unit of length.
typedef struct {
    rgb_t extinction, emission, scattering;
} coefficients_t;

typedef struct {
    rgbs_t extinction, emission, scattering;
} coefficient_batch_t;

typedef struct component {
    const medium_t *medium;
    const instance_path_t *frame; // the groups whose transforms move its densities
    coefficients_t coefficients;  // where the density is 1
    const struct component *next;
} component_t;

typedef struct {
    const pattern_settings_t *settings;
    const component_t *components; // NULL if there are no media
    int count;
    coefficients_t homogeneous; // the sum over the homogeneous ones
    bool varies;
    const light_list_t *lights; // NULL if none of them scatters
    medium_sampling_t sampling;
} mixture_t;

typedef enum {
    MIXTURE_ATMOSPHERE = 1, // takes in the media that fill the whole scene, as well as those of bodies
    MIXTURE_SHADOW = 2,     // leaves out everything but extinction
} mixture_option_t;

// It lasts until `scratch` is released.
mixture_t mixture_gather(const scene_t *scene, medium_stack_t medium_stack, unsigned options, arena_t *scratch);

void mixture_at(const mixture_t *mixture, const vec3s_t *points, lanes_t lanes, coefficient_batch_t *coefficients);
vreal_t mixture_phase(const mixture_t *mixture, vreal_t cosine);

#endif
