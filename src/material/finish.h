// How a surface answers to light.
#ifndef SCNRAY_MATERIAL_FINISH_H
#define SCNRAY_MATERIAL_FINISH_H

#include "base/colour.h"

// A mirror reflects `least` head-on and `most` at a grazing angle.
typedef struct {
    rgb_t least, most;
    double falloff, exponent, metallic;
    double roughness; // the typical slope of a glossy surface
    bool fresnel;
} reflection_t;

// A thin film, whose two sides reflect light that interferes. Its thickness is in micrometres.
typedef struct {
    double amount, thickness, turbulence;
} iridescence_t;

typedef struct {
    rgb_t ambient, emission;
    double diffuse, diffuse_back, brilliance;
    double phong, phong_size, specular, roughness, metallic;
    reflection_t reflection;
    bool conserve_energy;
    double crand; // the most by which diffuse light is dimmed at random
    iridescence_t iridescence;

    // Old scenes put these here and not in an interior. Zero is "not given" for the first two.
    double ior, caustics, refraction;
} finish_t;

extern const finish_t FINISH_DEFAULT;

static inline bool finish_reflects(const finish_t *finish) {
    return !rgb_is_black(finish->reflection.most) || !rgb_is_black(finish->reflection.least);
}

static inline double finish_specular_exponent(const finish_t *finish) {
    return finish->roughness != 0 ? 1 / finish->roughness : 0;
}

// A metal tints what it reflects with its own colour, less so at grazing angles. `cosine` is that of incidence.
rgb_t finish_metal_tint(double metallic, rgb_t colour, double cosine);

// The factor that a film puts on light, for the sum of the cosines at which it comes and goes.
rgb_t finish_film_tint(double amount, double thickness, rgb_t wavelengths, double cosines);

// The share that a mirror reflects. `index_ratio` is the index beyond the surface over the index before it.
rgb_t finish_reflectance(const finish_t *finish, rgb_t colour, double cosine, double index_ratio);

#endif
