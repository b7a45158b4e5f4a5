// The colour of a surface, point by point.
#ifndef SCNRAY_MATERIAL_PIGMENT_H
#define SCNRAY_MATERIAL_PIGMENT_H

#include "base/colour.h"
#include "material/warp.h"

typedef struct pigment {
    colour_t colour;
    const struct pigment *const *squares; // the two pigments of a checker; NULL for a plain colour
    const warp_t *warps;
} pigment_t;

colour_t pigment_colour(const pigment_t *pigment, vec3_t point);
bool pigment_is_opaque(const pigment_t *pigment);
const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform);

#endif
