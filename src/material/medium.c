#include "material/medium.h"

void medium_densities(const medium_t *medium, const context_t *context, const vec3s_t *points, lanes_t lanes,
                      rgbs_t *densities) {
    EACH_VECTOR(i, lanes) v3_store(densities, i, vrgb_white());
    for (size_t k = 0; k < medium->density_count && (lanes = rgbs_nonzero(densities, lanes)) != 0; k++) {
        colours_t colours;
        pigment_colours(medium->densities[k], context, points, lanes, &colours);
        rgbs_multiply(densities, lanes, &colours.rgb);
    }
}

INLINED vreal_t eighth_power(vreal_t x) { return vsquare(vsquare(vsquare(x))); }

// POV-Ray's five phase functions: isotropic, two approximations of Mie scattering, Rayleigh's, and that of Henyey and
// Greenstein (1941). The leading factors are those that POV-Ray is measured to have.
vreal_t medium_phase(const medium_t *medium, vreal_t cosine) {
    double g = medium->eccentricity;
    switch (medium->phase) {
    case PHASE_HAZY: return 0.576655 * (1 + 9 * eighth_power((1 + cosine) / 2));
    case PHASE_MURKY: return 0.495715 * (1 + 50 * vsquare(vsquare(eighth_power((1 + cosine) / 2))));
    case PHASE_RAYLEIGH: return 0.799372 * (1 + vsquare(cosine));
    case PHASE_HENYEY_GREENSTEIN: {
        vreal_t spread = 1 + g * g - 2 * g * cosine;
        return vonly(spread > 0, (1 - g * g) / (spread * vsqrt(spread)));
    }
    default: return vsplat(1);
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
