#include "material/interior.h"

#include <float.h>

enum { EXPONENTIAL_FADE_POWER = 1000 }; // POV-Ray's sign that fading is exponential

const interior_t INTERIOR_DEFAULT = {.ior = 1, .dispersion = 1, .dispersion_samples = 7};

rgb_t interior_fade(const interior_t *interior, double distance) {
    if (interior->fade_distance == 0) return rgb_all(1);
    double depth = distance / fabs(interior->fade_distance);
    if (interior->fade_power >= EXPONENTIAL_FADE_POWER)
        return rgb_exp(rgb_scale(rgb_sub(interior->fade_colour, rgb_all(1)), depth));
    return rgb_lerp(interior->fade_colour, rgb_all(1), 1 / (1 + pow(depth, interior->fade_power)));
}

// An endless distance is made finite, so that a channel that absorbs nothing still passes whole.
rgb_t interior_absorb(const interior_t *interior, double distance) {
    return rgb_exp(rgb_scale(interior->absorption, -lesser(distance, FLT_MAX)));
}

const interior_t *interior_transformed(arena_t *arena, const interior_t *interior, const transform_t *transform) {
    if (!interior || interior->media.count == 0) return interior;
    medium_t *media = arena_copy(arena, interior->media.items, interior->media.count * sizeof *media);
    for (size_t i = 0; i < interior->media.count; i++) medium_transform(&media[i], transform, arena);
    interior_t *copy = ARENA_CLONE(arena, interior);
    copy->media.items = media;
    return copy;
}

const interior_t *interior_in_bands(const interior_t *interior, const bands_t *bands, arena_t *arena) {
    interior_t *copy = ARENA_CLONE(arena, interior);
    copy->fade_colour = bands_convert(bands, interior->fade_colour);
    copy->absorption = bands_convert(bands, interior->absorption);
    return copy;
}
