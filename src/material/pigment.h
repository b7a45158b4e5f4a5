// The colour of a surface, point by point.
#ifndef SCNRAY_MATERIAL_PIGMENT_H
#define SCNRAY_MATERIAL_PIGMENT_H

#include "material/patterns/mapping.h"

struct pigment {
    traits_t traits;
    colour_t colour; // if it does not vary
    mapping_t mapping;
    const uv_pigment_t *of_model; // if it is set, it gives the RGB, and `colour` the filter and transmit
};

void pigment_colours(const pigment_t *pigment, const context_t *context, const vec3s_t *points, lanes_t lanes,
                     colours_t *colours);

// The greys of its RGB colours, whatever the bands.
void pigment_greys(const pigment_t *pigment, const context_t *context, const vec3s_t *points, lanes_t lanes,
                   reals_t *greys);

const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform);

#endif
