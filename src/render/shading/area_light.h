// Soft shadows: the grid of an area light, as a batch of points sees it.
#ifndef SCNRAY_RENDER_SHADING_AREA_LIGHT_H
#define SCNRAY_RENDER_SHADING_AREA_LIGHT_H

#include "render/shading/shadow.h"

enum { AREA_MIN_RAYS = 4 }; // to the corners of the grid

// The light that would go along the rays from one sample of a light for each lane, if nothing were in the way.
// `number` tells the samples apart. Returns the lanes that the light is aimed at, and sets only those.
typedef lanes_t unshadowed_light_t(void *context, const light_samples_t *samples, uint64_t number, lanes_t lanes,
                                   rgbs_t *light);

typedef struct {
    const shadow_query_t *query;
    const light_samples_t *centre;
    unshadowed_light_t *unshadowed;
    void *context;
} area_view_t;

// One point of the grid for each lane, at random.
void area_choose_samples(const area_view_t *view, lanes_t lanes, light_samples_t *samples);

// For `area_illumination`: the mean of the unshadowed light over all the grid. Returns the lanes that any is aimed at.
lanes_t area_unshadowed_mean(const area_view_t *view, lanes_t lanes, rgbs_t *mean);

// Adds the lanes to `visibility`, with the fraction of the grid that each sees. With `area_illumination`, each point of
// the grid counts by its own part in `mean`. `strengths` are the light's at the points, and decide how finely to
// sample.
void area_shadow(tracer_t *tracer, const area_view_t *view, const reals_t *strengths, const rgbs_t *mean, lanes_t lanes,
                 visibility_t *visibility);

#endif
