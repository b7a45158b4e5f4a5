// Participating media, with POV-Ray's parameters: smoke, dust or flame that absorbs, emits or scatters light.
#ifndef SCNRAY_MATERIAL_MEDIUM_H
#define SCNRAY_MATERIAL_MEDIUM_H

#include "material/pigment.h"

enum { PHASE_ISOTROPIC = 1, PHASE_HAZY, PHASE_MURKY, PHASE_RAYLEIGH, PHASE_HENYEY_GREENSTEIN };

// How finely a ray is sampled, in POV-Ray's terms.
typedef struct {
    int method, intervals, samples;
    int aa_level;
    double aa_threshold;
} medium_sampling_t;

typedef struct {
    rgb_t absorption, emission, scattering; // per unit of length in the world, where the density is 1
    double extinction;                      // the fraction of the scattered light that is taken from the ray
    int phase;
    double eccentricity;
    const pigment_t *const *densities; // they multiply
    size_t density_count;
    bool varies; // it is heterogeneous
    medium_sampling_t sampling;
} medium_t;

// Media that fill the same space. Their effects add.
typedef struct {
    const medium_t *items;
    size_t count;
} media_t;

void medium_densities(const medium_t *medium, const context_t *context, const vec3s_t *points, lanes_t lanes,
                      rgbs_t *densities);

// The phase function, for the scattering angle with this cosine. It is scaled so that isotropic scattering gives 1.
vreal_t medium_phase(const medium_t *medium, vreal_t cosine);

// Whether it has any extinction.
bool medium_dims(const medium_t *medium);

// Moves the densities. `transform` is kept, not copied.
void medium_transform(medium_t *medium, const transform_t *transform, arena_t *arena);

// A longer copy of the list.
media_t media_with(arena_t *arena, media_t media, const medium_t *medium);

#endif
