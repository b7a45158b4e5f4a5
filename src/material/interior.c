#include "material/interior.h"

#include <float.h>

enum { EXPONENTIAL_FADE_POWER = 1000 }; // POV-Ray's sign that fading is exponential

// POV-Ray's defaults.
const interior_t INTERIOR_DEFAULT = {.ior = 1, .dispersion = 1, .dispersion_samples = 7};

void interior_fade(const interior_t *interior, const bands_t *bands, const reals_t *distances, lanes_t lanes,
                   rgbs_t *light) {
    if (interior->fade_distance == 0) return;
    vrgb_t colour = vrgb_of(bands_of(bands, interior->fade_colour));
    EACH_VECTOR(i, lanes) {
        vreal_t depth = vload(distances, i) / fabs(interior->fade_distance);
        vrgb_t left = interior->fade_power >= EXPONENTIAL_FADE_POWER
                          ? vrgb_exp(v3_scale(v3_sub(colour, vrgb_white()), depth))
                          : v3_lerp(colour, vrgb_white(), 1 / (1 + vpow(depth, interior->fade_power)));
        v3_put(light, i, lanes, v3_mul(v3_load(light, i), left));
    }
}

// An infinite distance is made finite, so that a channel that absorbs nothing still passes whole.
void interior_absorb(const interior_t *interior, const bands_t *bands, const reals_t *distances, lanes_t lanes,
                     rgbs_t *light) {
    vrgb_t absorption = vrgb_of(bands_of(bands, interior->absorption));
    EACH_VECTOR(i, lanes) {
        vrgb_t left = vrgb_exp(v3_scale(absorption, -vmin(vload(distances, i), vsplat(FLT_MAX))));
        v3_put(light, i, lanes, v3_mul(v3_load(light, i), left));
    }
}

bool interior_is_like(const interior_t *a, const interior_t *b) {
    return a->media.count == 0 && b->media.count == 0 && a->ior == b->ior && a->dispersion == b->dispersion &&
           a->dispersion_samples == b->dispersion_samples && a->roughness == b->roughness &&
           a->caustics == b->caustics && a->fade_distance == b->fade_distance && a->fade_power == b->fade_power &&
           rgb_distance(a->fade_colour, b->fade_colour) == 0 && rgb_distance(a->absorption, b->absorption) == 0;
}

const interior_t *interior_transformed(arena_t *arena, const interior_t *interior, const transform_t *transform) {
    if (!interior || interior->media.count == 0) return interior;
    medium_t *media = arena_copy(arena, interior->media.items, interior->media.count * sizeof *media);
    for (size_t i = 0; i < interior->media.count; i++) medium_transform(&media[i], transform, arena);
    interior_t *copy = ARENA_CLONE(arena, interior);
    copy->media.items = media;
    return copy;
}
