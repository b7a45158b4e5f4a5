#include "material/fog.h"

// Times a fog's own distance. It hides everything long before this, or else has thinned out to nothing.
#define FARTHEST 1e12

// Relative to the height. A ray that rises less is taken as level, since a difference of integrals would cancel.
#define MIN_RISE 1e-6

// The integral of a ground fog's density, which is 1 below the height 0 and 1 / (1 + h^2) above it.
static vreal_t column_density(vreal_t height) { return vselect(height > 0, vatan2(height, vsplat(1)), height); }

static vreal_t mean_density(const fog_t *fog, v3_t origin, v3_t direction, vreal_t length) {
    double altitude = fog->altitude != 0 ? fog->altitude : fog->distance / FARTHEST;
    vreal_t start = (v3_dot(origin, v3_of(fog->up)) - fog->offset) / altitude,
            rise = v3_dot(direction, v3_of(fog->up)) * length / altitude;
    return vselect(vabs(rise) > MIN_RISE * (1 + vabs(start)),
                   (column_density(start + rise) - column_density(start)) / rise,
                   1 / (1 + vsquare(vmax(start, vsplat(0)))));
}

INLINED vreal_t length_in(const fog_t *fog, const segments_t *segments, int i) {
    return vmin(vload(segments->end, i) - vload(segments->start, i), vsplat(FARTHEST * fabs(fog->distance)));
}

INLINED v3_t point_of(const segments_t *segments, int i, vreal_t beyond_start) {
    return v3_step(v3_load(segments->origin, i), v3_load(segments->direction, i),
                   vload(segments->start, i) + beyond_start);
}

void fog_add_effect(const fog_t *fog, const segments_t *segments, lanes_t lanes, int generator,
                    volume_effect_t *effect) {
    bool is_turbulent = !vec3_is_zero(fog->turbulence.amount);
    reals_t turbulence;
    if (is_turbulent) {
        vec3s_t middles;
        EACH_VECTOR(i, lanes)
            v3_store(&middles, i,
                     v3_mul(point_of(segments, i, length_in(fog, segments, i) / 2), v3_of(fog->turbulence.amount)));
        noise_turbulence(&middles, lanes, generator, fog->turbulence.octaves, &turbulence);
    }
    vrgb_t tint = vrgb_of(rgb_lerp(rgb_all(1), fog->colour.rgb, fog->colour.filter));
    EACH_VECTOR(i, lanes) {
        vreal_t length = length_in(fog, segments, i), depth = length / fog->distance;
        if (is_turbulent) depth *= 1 - vexp(-depth) * vmin(vsplat(1), fog->turbulence_depth * vload(&turbulence, i));
        if (fog->type == FOG_GROUND)
            depth *= mean_density(fog, point_of(segments, i, vsplat(0)), v3_load(segments->direction, i), length);
        vreal_t passed = vmax(vexp(-depth), vsplat(fog->colour.transmit));
        v3_store(&effect->transmittance, i, v3_mul(v3_load(&effect->transmittance, i), v3_scale(tint, passed)));
        v3_store(&effect->in_scattering, i,
                 v3_step(v3_load(&effect->in_scattering, i), vrgb_of(fog->colour.rgb), 1 - passed));
    }
}

// Before POV-Ray 3.7, upper layers dimmed lower ones without tinting them.
void sky_effect(const sky_t *sky, const pattern_settings_t *settings, const vec3s_t *directions, lanes_t lanes,
                bool legacy, volume_effect_t *effect) {
    vec3s_t points;
    colours_t colours, products;
    context_t context = context_in_space(settings, directions);
    volume_effect_clear(effect, lanes);
    EACH_VECTOR(i, lanes) {
        v3_store(&points, i, vtransform_point_back(sky->transform, v3_load(directions, i)));
        vcolour_store(&products, i, vcolour_of((colour_t){rgb_all(1), 1, 1}));
    }
    for (size_t k = sky->count; k-- > 0;) {
        pigment_colours(sky->pigments[k], &context, &points, lanes, &colours);
        EACH_VECTOR(i, lanes) {
            vcolour_t colour = vcolour_load(&colours, i), product = vcolour_load(&products, i);
            vrgb_t passed = v3_load(&effect->transmittance, i);
            vrgb_t transmittance =
                legacy && k + 1 < sky->count ? v3_all(vabs(product.filter) + vabs(product.transmit)) : passed;
            v3_store(&effect->in_scattering, i,
                     v3_step(v3_load(&effect->in_scattering, i),
                             v3_mul(v3_mul(transmittance, colour.rgb), vrgb_of(sky->emission)),
                             1 - colour.filter - colour.transmit));
            product = (vcolour_t){v3_mul(product.rgb, colour.rgb), product.filter * colour.filter,
                                  product.transmit * colour.transmit};
            vcolour_store(&products, i, product);
            v3_store(&effect->transmittance, i,
                     legacy ? vcolour_transmission(product) : v3_mul(passed, vcolour_transmission(colour)));
        }
    }
}
