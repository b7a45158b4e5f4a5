// Bump mapping (Blinn, "Simulation of Wrinkled Surfaces", 1978): a pattern that perturbs the normal of a surface
// without moving the surface.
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

// Takes and gives unit vectors, in the same space as the points. `tilted` may be `normals`.
void normal_perturb(const normal_t *bumps, const context_t *context, const vec3s_t *points, const vec3s_t *normals,
                    lanes_t lanes, vec3s_t *tilted);

// `bumps` may be NULL.
const normal_t *normal_transformed(arena_t *arena, const normal_t *bumps, const transform_t *transform);

#endif
