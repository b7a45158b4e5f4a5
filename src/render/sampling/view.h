// What the samplers of pixels share: the integrator, the film, and the record of a sample.
#ifndef SCNRAY_RENDER_SAMPLING_VIEW_H
#define SCNRAY_RENDER_SAMPLING_VIEW_H

#include "render/integrator.h"
#include "render/options.h"

typedef struct {
    double u, v;
} pair_t;

// One of the samples that a pixel is made of, with all that is needed to trace it again.
typedef struct {
    double weight;
    double x, y, jitter;   // in pixels from the top left corner; for a blurred pixel, its column and row
    sampler_state_t state; // of a blurred pixel
} pixel_sample_t;

typedef LIST(pixel_sample_t) pixel_samples_t;

// What all tiles share.
typedef struct {
    const integrator_t *integrator;
    const antialias_t *antialias;
    film_t *film;
    medium_stack_t at_camera;
    double contrast_power;          // takes the scene's numbers to those that are compared
    solid_list_t camera_containers; // if there are any, `at_camera` changes while the shutter is open

    pixel_samples_t *samples; // if not NULL, the tile is one pixel, and its samples are listed here
} view_t;

#endif
