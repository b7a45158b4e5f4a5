// A finish: the parameters of a surface's BRDF. The terms and their formulas are POV-Ray's: ambient, Lambertian
// diffuse, Phong and Blinn-Phong highlights, specular reflection and iridescence.
#ifndef SCNRAY_MATERIAL_FINISH_H
#define SCNRAY_MATERIAL_FINISH_H

#include "base/simd/elementary.h"
#include "material/optics.h"

// Specular reflection. It is `least` head-on and `most` at a grazing angle.
typedef struct {
    rgb_t least, most;
    double falloff, exponent, metallic;
    double roughness; // the RMS slope of the microfacets
    bool fresnel;
} reflection_t;

// Thin-film interference: a film whose two sides reflect light that interferes. Its thickness is in micrometres.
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
    double fresnel;     // how far the Fresnel equations divide light between the highlights and the other terms
    bool use_alpha;     // highlights and reflection fade with the pigment's transparency
    rgb_t translucency; // the mean free path of subsurface scattering, in millimetres

    // Old scenes put these here and not in an interior. Zero is "not given" for the first two.
    double ior, caustics, refraction;
} finish_t;

extern const finish_t FINISH_DEFAULT;

// As in POV-Ray, a reflection with no channel above 0 is none.
static inline bool finish_reflects(const finish_t *finish) {
    const reflection_t *r = &finish->reflection;
    return r->most.r > 0 || r->most.g > 0 || r->most.b > 0 || r->least.r > 0 || r->least.g > 0 || r->least.b > 0;
}

static inline bool finish_is_translucent(const finish_t *finish) {
    return finish->translucency.r > 0 || finish->translucency.g > 0 || finish->translucency.b > 0;
}

// With `fresnel`, the fraction of light that crosses the surface at this cosine to or from the diffuse material below.
INLINED vreal_t finish_fresnel_transmittance(const finish_t *finish, vreal_t cosine, vreal_t index_ratio) {
    return 1 - finish->fresnel * optics_fresnel(vclamp01(vabs(cosine)), index_ratio);
}

static inline double finish_specular_exponent(const finish_t *finish) {
    return finish->roughness != 0 ? 1 / finish->roughness : 0;
}

static inline double finish_strongest_reflection(const finish_t *finish) {
    return greater(rgb_largest(finish->reflection.least), rgb_largest(finish->reflection.most));
}

// Emission and ambient: the fraction of its colour that shows with no light on it.
static inline rgb_t finish_emitted(const finish_t *finish, rgb_t ambient_light) {
    return rgb_add(rgb_mul(finish->ambient, ambient_light), finish->emission);
}

// Lambert's law, or POV-Ray's power of it.
INLINED vreal_t finish_lambert(const finish_t *finish, vreal_t cosine) {
    return finish->brilliance == 1 ? cosine : vpow(cosine, finish->brilliance);
}

// Its integral over the hemisphere, over pi. That diverges for a power of -1, so a negative one counts as 0.
static inline double finish_lambert_mean(const finish_t *finish) { return 2 / (greater(finish->brilliance, 0) + 1); }

// cos^n is at most exp(-n (1 - cos)); beyond this exponent that is under 1e-5 and the power is not worth taking.
#define FINISH_NEGLIGIBLE_HIGHLIGHT 12.0

INLINED vreal_t finish_highlight(vreal_t cosine, double exponent) {
    vmask_t shows = (cosine > 0) & (exponent * (1 - cosine) < FINISH_NEGLIGIBLE_HIGHLIGHT);
    return vany(shows) ? vonly(shows, vpow(cosine, exponent)) : vsplat(0);
}

// The specular highlights of Phong ("Illumination for Computer Generated Pictures", 1975) and Blinn ("Models of Light
// Reflection for Computer Synthesized Pictures", 1977) together, for rays of this direction.
INLINED vreal_t finish_highlights(const finish_t *finish, v3_t normal, v3_t direction, v3_t to_light) {
    vreal_t sum = vsplat(0);
    if (finish->phong != 0)
        sum += finish->phong * finish_highlight(v3_dot(v3_reflect(direction, normal), to_light), finish->phong_size);
    if (finish->specular != 0) {
        v3_t halfway = v3_sub(to_light, direction);
        sum += finish->specular *
               finish_highlight(v3_dot(halfway, normal) / v3_length(halfway), finish_specular_exponent(finish));
    }
    return sum;
}

// How far a metal of `metallic 1` tints what it reflects with its own colour, which is less at grazing angles.
vreal_t finish_metal_fraction(vreal_t cosine);

INLINED vrgb_t finish_metal_tint(double metallic, vrgb_t colour, vreal_t cosine) {
    return v3_lerp(vrgb_white(), colour, metallic * finish_metal_fraction(cosine));
}

// POV-Ray's iridescence: the factor that a film puts on light, for the sum of the cosines at which it comes and goes.
vrgb_t finish_film_tint(double amount, vreal_t thickness, rgb_t wavelengths, vreal_t cosines);

// The specular reflectance, by the Fresnel equations or by POV-Ray's power of the angle. `index_ratio` is the index
// beyond the surface over the index before it.
INLINED vrgb_t finish_reflectance(const finish_t *finish, vrgb_t colour, vreal_t cosine, vreal_t index_ratio) {
    const reflection_t *r = &finish->reflection;
    vreal_t grazing = 1 - vclamp01(cosine);
    if (r->fresnel) grazing = optics_fresnel(vclamp01(cosine), index_ratio);
    else if (r->falloff != 1) grazing = vpow(grazing, r->falloff);
    vrgb_t reflectance = v3_lerp(vrgb_of(r->least), vrgb_of(r->most), grazing);
    return r->metallic != 0 ? v3_mul(reflectance, finish_metal_tint(r->metallic, colour, cosine)) : reflectance;
}

#endif
