#include "material/medium.h"

rgb_t medium_density(const medium_t *medium, const context_t *context, vec3_t point) {
    rgb_t density = rgb_all(1);
    for (size_t i = 0; i < medium->density_count && !rgb_is_black(density); i++)
        density = rgb_mul(density, pigment_colour(medium->densities[i], context, point).rgb);
    return density;
}

static double eighth_power(double x) { return square(square(square(x))); }

// The leading factors are those that POV-Ray is measured to have.
double medium_phase(const medium_t *medium, double cosine) {
    double g = medium->eccentricity;
    switch (medium->phase) {
    case PHASE_HAZY: return 0.576655 * (1 + 9 * eighth_power((1 + cosine) / 2));
    case PHASE_MURKY: return 0.495715 * (1 + 50 * square(square(eighth_power((1 + cosine) / 2))));
    case PHASE_RAYLEIGH: return 0.799372 * (1 + square(cosine));
    case PHASE_HENYEY_GREENSTEIN: {
        double spread = 1 + g * g - 2 * g * cosine;
        return spread > 0 ? (1 - g * g) / (spread * sqrt(spread)) : 0;
    }
    default: return 1;
    }
}

bool medium_dims(const medium_t *medium) {
    return !rgb_is_black(medium->absorption) || (medium->extinction != 0 && !rgb_is_black(medium->scattering));
}

void medium_transform(medium_t *medium, const transform_t *transform, arena_t *arena) {
    if (!medium->varies) return;
    const pigment_t **moved = ARENA_ARRAY(arena, const pigment_t *, medium->density_count);
    for (size_t i = 0; i < medium->density_count; i++)
        moved[i] = pigment_transformed(arena, medium->densities[i], transform);
    medium->densities = moved;
}

media_t media_with(arena_t *arena, media_t media, const medium_t *medium) {
    medium_t *items = ARENA_ARRAY(arena, medium_t, media.count + 1);
    for (size_t i = 0; i < media.count; i++) items[i] = media.items[i];
    items[media.count] = *medium;
    return (media_t){items, media.count + 1};
}
