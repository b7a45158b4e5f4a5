// Bumps: a pattern that tilts the normal of a surface without moving the surface.
#ifndef SCNRAY_MATERIAL_NORMAL_H
#define SCNRAY_MATERIAL_NORMAL_H

#include "material/patterns/mapping.h"

typedef struct {
    traits_t traits;
    mapping_t mapping;
    double amount, accuracy;
    bool no_bump_scale;
} normal_t;

extern const normal_t NORMAL_DEFAULT;

// Takes and gives a unit vector, in the same space as the point.
vec3_t normal_perturb(const normal_t *bumps, const context_t *context, vec3_t point, vec3_t normal);

// `bumps` may be NULL.
const normal_t *normal_transformed(arena_t *arena, const normal_t *bumps, const transform_t *transform);

#endif
