// The laws of Snell and Fresnel. `index_ratio` is the index of refraction beyond a surface over the index before it.
#ifndef SCNRAY_MATERIAL_OPTICS_H
#define SCNRAY_MATERIAL_OPTICS_H

#include "base/vec3.h"
#include "material/spectrum/spectrum.h"

// The squared cosine of the angle of refraction; not positive beyond the critical angle.
static inline double optics_refracted_cosine_squared(double cosine, double index_ratio) {
    return 1 - (1 - square(cosine)) / square(index_ratio);
}

// Both vectors are units, and the normal faces the ray. False if the ray is totally reflected.
static inline bool optics_refract(vec3_t direction, vec3_t normal, double index_ratio, vec3_t *refracted) {
    double cosine = -vec3_dot(direction, normal), squared = optics_refracted_cosine_squared(cosine, index_ratio);
    if (squared < 0) return false;
    *refracted = vec3_step(vec3_scale(direction, 1 / index_ratio), normal, cosine / index_ratio - sqrt(squared));
    return true;
}

// The share of unpolarised light that glass reflects: the mean over the two polarisations.
static inline double optics_fresnel(double cosine, double index_ratio) {
    if (index_ratio == 1) return 0;
    double squared = optics_refracted_cosine_squared(cosine, index_ratio);
    if (squared <= 0) return 1;
    double beyond = sqrt(squared);
    double across = (cosine - index_ratio * beyond) / (cosine + index_ratio * beyond);
    double along = (index_ratio * cosine - beyond) / (index_ratio * cosine + beyond);
    return (square(across) + square(along)) / 2;
}

// The factor on an index at a wavelength. `dispersion` is the factor for violet over that for red.
static inline double optics_dispersion(double dispersion, double wavelength) {
    return pow(dispersion, 0.5 - (wavelength - SPECTRUM_VIOLET) / (SPECTRUM_RED - SPECTRUM_VIOLET));
}

// Bumps can send a mirrored ray into the true surface. It is turned back out, or the bumps are ignored if they face
// away.
static inline vec3_t optics_mirror(vec3_t direction, vec3_t normal, vec3_t true_normal) {
    vec3_t mirrored = vec3_reflect(direction, normal);
    if (vec3_dot(mirrored, true_normal) >= 0) return mirrored;
    return vec3_reflect(vec3_dot(mirrored, normal) < 0 ? direction : mirrored, true_normal);
}

#endif
