// The colour of a surface, point by point.
#ifndef SCNRAY_MATERIAL_PIGMENT_H
#define SCNRAY_MATERIAL_PIGMENT_H

#include "material/patterns/mapping.h"

struct pigment {
    traits_t traits;
    colour_t colour; // if it does not vary
    mapping_t mapping;
};

colour_t pigment_varying_colour(const pigment_t *pigment, const context_t *context, vec3_t point);

static inline colour_t pigment_in_bands(colour_t colour, const context_t *context) {
    colour.rgb = bands_of(context->settings->bands, colour.rgb);
    return colour;
}

static inline colour_t pigment_colour(const pigment_t *pigment, const context_t *context, vec3_t point) {
    return pigment->traits.varies ? pigment_varying_colour(pigment, context, point)
                                  : pigment_in_bands(pigment->colour, context);
}

// The grey of its RGB colour, whatever the bands.
double pigment_grey(const pigment_t *pigment, const context_t *context, vec3_t point);

const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform);

#endif
