#include "material/finish.h"

#include "material/optics.h"

const finish_t FINISH_DEFAULT = {
    .ambient = {{0.1, 0.1, 0.1}},
    .diffuse = 0.6,
    .brilliance = 1,
    .phong_size = 40,
    .roughness = 0.05,
    .reflection = {.falloff = 1, .exponent = 1},
    .refraction = 1,
};

// The curve is POV-Ray's fit to the Fresnel term, in the angle as a share of 90 degrees.
rgb_t finish_metal_tint(double metallic, rgb_t colour, double cosine) {
    if (metallic == 0) return rgb_all(1);
    double angle = acos(clamp01(fabs(cosine))) * (2 / PI);
    double whiteness = clamp01(0.014567225 / square(angle - 1.12) - 0.011612903);
    return rgb_lerp(rgb_all(1), colour, metallic * (1 - whiteness));
}

rgb_t finish_reflectance(const finish_t *finish, rgb_t colour, double cosine, double index_ratio) {
    const reflection_t *r = &finish->reflection;
    double grazing = 1 - clamp01(cosine);
    if (r->fresnel) grazing = optics_fresnel(clamp01(cosine), index_ratio);
    else if (r->falloff != 1) grazing = pow(grazing, r->falloff);
    rgb_t share = rgb_lerp(r->least, r->most, grazing);
    return r->metallic != 0 ? rgb_mul(share, finish_metal_tint(r->metallic, colour, cosine)) : share;
}

rgb_t finish_film_tint(double amount, double thickness, rgb_t wavelengths, double cosines) {
    rgb_t tint;
    for (int c = 0; c < 3; c++)
        tint.channel[c] = 1 + amount * cos(2 * PI * thickness * cosines / wavelengths.channel[c]);
    return tint;
}
