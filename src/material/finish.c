#include "material/finish.h"

// POV-Ray's defaults.
const finish_t FINISH_DEFAULT = {
    .ambient = {{0.1, 0.1, 0.1}},
    .diffuse = 0.6,
    .brilliance = 1,
    .phong_size = 40,
    .roughness = 0.05,
    .reflection = {.falloff = 1, .exponent = 1},
    .refraction = 1,
};

// The curve is POV-Ray's fit to the Fresnel term, in the angle as a fraction of 90 degrees.
vreal_t finish_metal_fraction(vreal_t cosine) {
    vreal_t angle = vacos(vclamp01(vabs(cosine))) * (2 / PI);
    return 1 - vclamp01(0.014567225 / vsquare(angle - 1.12) - 0.011612903);
}

vrgb_t finish_film_tint(double amount, vreal_t thickness, rgb_t wavelengths, vreal_t cosines) {
    vreal_t phase = 2 * PI * thickness * cosines;
    return v3_step(vrgb_white(),
                   v3(vcos(phase / wavelengths.r), vcos(phase / wavelengths.g), vcos(phase / wavelengths.b)),
                   vsplat(amount));
}
