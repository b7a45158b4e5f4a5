#include "material/rainbow.h"

static double degrees_between(vec3_t a, vec3_t b) {
    return atan2(vec3_length(vec3_cross(a, b)), vec3_dot(a, b)) / to_radians(1);
}

bool rainbow_colour(const rainbow_t *rainbow, vec3_t direction, double chance, colour_t *colour) {
    double across = (degrees_between(direction, rainbow->direction) - rainbow->angle) / rainbow->width + 0.5;
    across += rainbow->jitter * (2 * chance - 1);
    if (!(across >= 0 && across <= 1)) return false;
    double arc =
        2 * degrees_between(vec3_cross(direction, rainbow->direction), vec3_cross(rainbow->up, rainbow->direction));
    if (arc > rainbow->arc) return false;

    pick_t pick = map_pick(rainbow->map, across);
    *colour = colour_step((colour_t){0}, pick.entry->colour, 1 - pick.share);
    if (pick.share > 0) *colour = colour_step(*colour, pick.entry[1].colour, pick.share);
    if (arc > rainbow->falloff)
        colour->transmit +=
            (1 - colour->transmit) * smoothstep((arc - rainbow->falloff) / (rainbow->arc - rainbow->falloff));
    return true;
}

// Unlike a fog's, the filter tints only as far as the rainbow shows.
volume_effect_t rainbow_effect(const rainbow_t *rainbow, colour_t colour, double length) {
    double share = greater(exp(-length / rainbow->distance), colour.transmit);
    return (volume_effect_t){rgb_scale(rgb_lerp(rgb_all(1), colour.rgb, colour.filter * (1 - share)), share),
                             rgb_scale(colour.rgb, 1 - share)};
}
