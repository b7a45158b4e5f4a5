// The interior of a solid: its index of refraction, absorption and participating media.
#ifndef SCNRAY_MATERIAL_INTERIOR_H
#define SCNRAY_MATERIAL_INTERIOR_H

#include "base/memory/arena.h"
#include "material/medium.h"
#include "material/spectrum/bands.h"

typedef struct {
    double ior;
    double dispersion; // the index for violet over that for red
    int dispersion_samples;
    double roughness; // the RMS slope of the microfacets
    double caustics;  // brightens the middle of a shadow, in imitation of focused light
    double fade_distance, fade_power;
    rgb_t fade_colour;
    rgb_t absorption; // per unit of length
    media_t media;
} interior_t;

extern const interior_t INTERIOR_DEFAULT;

// Multiplies light by what is left of it after these distances inside: by POV-Ray's fading, and by the Beer-Lambert
// law.
void interior_fade(const interior_t *interior, const bands_t *bands, const reals_t *distances, lanes_t lanes,
                   rgbs_t *light);
void interior_absorb(const interior_t *interior, const bands_t *bands, const reals_t *distances, lanes_t lanes,
                     rgbs_t *light);

// Whether they do the same to light, and neither has media.
bool interior_is_like(const interior_t *a, const interior_t *b);

// The interior, which may be NULL, with its media moved. `transform` is kept, not copied.
const interior_t *interior_transformed(arena_t *arena, const interior_t *interior, const transform_t *transform);

#endif
