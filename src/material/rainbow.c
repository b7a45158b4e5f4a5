#include "material/rainbow.h"

#include "material/patterns/blend.h"

static vreal_t degrees_between(v3_t a, v3_t b) {
    return vatan2(v3_length(v3_cross(a, b)), v3_dot(a, b)) / to_radians(1);
}

lanes_t rainbow_effect(const rainbow_t *rainbow, const bands_t *bands, const segments_t *segments,
                       const reals_t *randoms, lanes_t lanes, volume_effect_t *effect) {
    blend_t blend;
    colours_t colours;
    reals_t arcs;
    lanes_t within = 0;
    EACH_VECTOR(i, lanes) {
        v3_t direction = v3_load(segments->direction, i), axis = v3_of(rainbow->direction);
        vreal_t across = (degrees_between(direction, axis) - rainbow->angle) / rainbow->width + 0.5 +
                         rainbow->jitter * (2 * vload(randoms, i) - 1);
        vreal_t arc = 2 * degrees_between(v3_cross(direction, axis), v3_cross(v3_of(rainbow->up), axis));
        within |= lanes & lanes_where((across >= 0) & (across <= 1) & (arc <= rainbow->arc), i);
        vstore(&blend.value, i, across);
        vstore(&arcs, i, arc);
        vcolour_store(&colours, i, vcolour_of((colour_t){0}));
    }
    for (blend_begin_at_values(&blend, rainbow->map, within); blend_next(&blend);) {
        colour_t colour = blend.entry->colour;
        colour.rgb = bands_of(bands, colour.rgb);
        EACH_VECTOR(i, blend.lanes) blend_add_colour(&blend, i, vcolour_of(colour), &colours);
    }
    EACH_VECTOR(i, within) {
        vcolour_t colour = vcolour_load(&colours, i);
        vreal_t arc = vload(&arcs, i), length = vload(segments->end, i) - vload(segments->start, i);
        vreal_t faded =
            vonly(arc > rainbow->falloff, vsmoothstep((arc - rainbow->falloff) / (rainbow->arc - rainbow->falloff)));
        vreal_t passed = vmax(vexp(-length / rainbow->distance), vlerp(colour.transmit, vsplat(1), faded));
        // Unlike a fog's, the filter tints only as far as the rainbow shows.
        v3_store(&effect->transmittance, i,
                 v3_scale(v3_lerp(vrgb_white(), colour.rgb, colour.filter * (1 - passed)), passed));
        v3_store(&effect->in_scattering, i, v3_scale(colour.rgb, 1 - passed));
    }
    return within;
}
