// How a surface answers to light.
#ifndef SCNRAY_MATERIAL_FINISH_H
#define SCNRAY_MATERIAL_FINISH_H

#include "base/colour.h"
#include "base/vec3.h"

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

static inline double finish_strongest_reflection(const finish_t *finish) {
    return greater(rgb_largest(finish->reflection.least), rgb_largest(finish->reflection.most));
}

// It needs no random numbers and no index of refraction, and takes light on its front only.
static inline bool finish_is_plain(const finish_t *finish) {
    return finish->diffuse_back == 0 && finish->crand == 0 && finish->iridescence.amount == 0 && finish->ior == 0 &&
           !finish->reflection.fresnel && finish->reflection.roughness == 0 && finish->reflection.exponent == 1;
}

// The share of its colour that shows with no light on it.
static inline rgb_t finish_glow(const finish_t *finish, rgb_t ambient_light) {
    return rgb_add(rgb_mul(finish->ambient, ambient_light), finish->emission);
}

// Lambert's law, or POV-Ray's power of it.
static inline double finish_lambert(const finish_t *finish, double cosine) {
    return finish->brilliance == 1 ? cosine : pow(cosine, finish->brilliance);
}

// cos^n is at most exp(-n (1 - cos)); beyond this exponent that is under 1e-5 and the power is not worth taking.
enum { FINISH_NEGLIGIBLE_HIGHLIGHT = 12 };

static inline double finish_highlight(double cosine, double exponent) {
    return cosine > 0 && exponent * (1 - cosine) < FINISH_NEGLIGIBLE_HIGHLIGHT ? pow(cosine, exponent) : 0;
}

// Phong's and Blinn's together, for a ray of this direction.
static inline double finish_highlights(const finish_t *finish, vec3_t normal, vec3_t direction, vec3_t to_light) {
    double sum = 0;
    if (finish->phong != 0)
        sum +=
            finish->phong * finish_highlight(vec3_dot(vec3_reflect(direction, normal), to_light), finish->phong_size);
    if (finish->specular != 0) {
        vec3_t halfway = vec3_sub(to_light, direction);
        double along = vec3_dot(halfway, normal), whole = vec3_dot(halfway, halfway);
        // 1 - cos is at least half of 1 - cos^2, which shows most highlights to be negligible without a root.
        if (finish->roughness <= 0 ||
            whole - square(along) < 2 * FINISH_NEGLIGIBLE_HIGHLIGHT * finish->roughness * whole)
            sum += finish->specular * finish_highlight(along / sqrt(whole), finish_specular_exponent(finish));
    }
    return sum;
}

// A metal tints what it reflects with its own colour, less so at grazing angles. `cosine` is that of incidence.
rgb_t finish_metal_tint(double metallic, rgb_t colour, double cosine);

// The factor that a film puts on light, for the sum of the cosines at which it comes and goes.
rgb_t finish_film_tint(double amount, double thickness, rgb_t wavelengths, double cosines);

// The share that a mirror reflects. `index_ratio` is the index beyond the surface over the index before it.
rgb_t finish_reflectance(const finish_t *finish, rgb_t colour, double cosine, double index_ratio);

#endif
