// A lens whose opening is a pigment's brightness over the unit square. Its points are chosen in proportion to that, by
// inverting a piecewise-constant distribution (Pharr, Jakob and Humphreys, "Physically Based Rendering",
// Distribution2D).
#ifndef SCNRAY_SCENE_BOKEH_H
#define SCNRAY_SCENE_BOKEH_H

#include "material/pigment.h"

typedef struct bokeh bokeh_t;

// NULL if the pigment is black all over.
const bokeh_t *bokeh_create(arena_t *arena, const pigment_t *pigment, const pattern_settings_t *patterns);

// Takes uniform points of the unit square to points of the lens, which are in the same square.
void bokeh_sample(const bokeh_t *bokeh, const reals_t *u, const reals_t *v, lanes_t lanes, reals_t *x, reals_t *y);

#endif
