#include "material/fog.h"

// Times a fog's own distance. It hides everything long before this, or else has thinned out to nothing.
#define ENDLESS 1e12

// The integral of a ground fog's density, which is 1 below the height 0 and 1 / (1 + h^2) above it.
static double column(double height) { return height > 0 ? atan(height) : height; }

static double mean_density(const fog_t *fog, vec3_t origin, vec3_t direction, double length) {
    double altitude = fog->altitude != 0 ? fog->altitude : fog->distance / ENDLESS;
    double start = (vec3_dot(origin, fog->up) - fog->offset) / altitude,
           rise = vec3_dot(direction, fog->up) * length / altitude;
    if (fabs(rise) > 1e-6 * (1 + fabs(start))) return (column(start + rise) - column(start)) / rise;
    return 1 / (1 + square(greater(start, 0)));
}

volume_effect_t fog_effect(const fog_t *fog, vec3_t origin, vec3_t direction, double length, int generator) {
    length = lesser(length, ENDLESS * fabs(fog->distance));
    double density = fog->type == FOG_GROUND ? mean_density(fog, origin, direction, length) : 1;
    if (!vec3_is_zero(fog->turbulence.amount)) {
        vec3_t middle = vec3_mul(vec3_step(origin, direction, length / 2), fog->turbulence.amount);
        length *=
            1 - exp(-length / fog->distance) *
                    lesser(1, fog->turbulence_depth * noise_turbulence(middle, generator, fog->turbulence.octaves));
    }
    double share = greater(exp(-length * density / fog->distance), fog->colour.transmit);
    return (volume_effect_t){rgb_scale(rgb_lerp(rgb_all(1), fog->colour.rgb, fog->colour.filter), share),
                             rgb_scale(fog->colour.rgb, 1 - share)};
}

// Before POV-Ray 3.7, upper layers dimmed lower ones without tinting them.
volume_effect_t sky_effect(const sky_t *sky, const pattern_settings_t *settings, vec3_t direction, bool legacy) {
    vec3_t point = transform_point_back(sky->transform, direction);
    context_t context = {.settings = settings, .point = direction};
    volume_effect_t effect = {rgb_all(1), rgb_all(0)};
    colour_t product = {rgb_all(1), 1, 1};
    for (size_t i = sky->count; i-- > 0;) {
        colour_t colour = pigment_colour(sky->pigments[i], &context, point);
        rgb_t exposure = legacy && i + 1 < sky->count ? rgb_all(fabs(product.filter) + fabs(product.transmit))
                                                      : effect.transmittance;
        effect.in_scattering =
            rgb_step(effect.in_scattering, rgb_mul(exposure, colour.rgb), 1 - colour.filter - colour.transmit);
        product = (colour_t){rgb_mul(product.rgb, colour.rgb), product.filter * colour.filter,
                             product.transmit * colour.transmit};
        effect.transmittance =
            legacy ? colour_transmission(product) : rgb_mul(effect.transmittance, colour_transmission(colour));
    }
    effect.in_scattering = rgb_mul(effect.in_scattering, sky->emission);
    return effect;
}
