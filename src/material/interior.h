// What a solid is filled with.
#ifndef SCNRAY_MATERIAL_INTERIOR_H
#define SCNRAY_MATERIAL_INTERIOR_H

#include "base/arena.h"
#include "material/medium.h"
#include "material/spectrum/bands.h"

typedef struct {
    double ior;
    double dispersion; // the index for violet over that for red
    int dispersion_samples;
    double roughness; // the typical slope of a frosted surface
    double caustics;  // brightens the middle of a shadow, in imitation of focused light
    double fade_distance, fade_power;
    rgb_t fade_colour;
    rgb_t absorption; // per unit of length
    media_t media;
} interior_t;

extern const interior_t INTERIOR_DEFAULT;

// What is left of light after `distance` inside, by POV-Ray's fading and by Beer's law.
rgb_t interior_fade(const interior_t *interior, double distance);
rgb_t interior_absorb(const interior_t *interior, double distance);

// The interior, which may be NULL, with its media moved. `transform` is kept, not copied.
const interior_t *interior_transformed(arena_t *arena, const interior_t *interior, const transform_t *transform);

// A copy whose colours are in the bands.
const interior_t *interior_in_bands(const interior_t *interior, const bands_t *bands, arena_t *arena);

#endif
