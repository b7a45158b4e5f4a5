// Snell's law and the Fresnel equations. `index_ratio` is the index of refraction beyond a surface over the index
// before it.
#ifndef SCNRAY_MATERIAL_OPTICS_H
#define SCNRAY_MATERIAL_OPTICS_H

#include "base/simd/vector3.h"
#include "material/spectrum/spectrum.h"

// The squared cosine of the angle of refraction; not positive beyond the critical angle.
INLINED vreal_t optics_refracted_cosine_squared(vreal_t cosine, vreal_t index_ratio) {
    return 1 - (1 - vsquare(cosine)) / vsquare(index_ratio);
}

// Both vectors are units, and the normal faces the ray. Returns the lanes with no total internal reflection.
INLINED vmask_t optics_refract(v3_t direction, v3_t normal, double index_ratio, v3_t *refracted) {
    vreal_t cosine = -v3_dot(direction, normal), squared = optics_refracted_cosine_squared(cosine, vsplat(index_ratio));
    *refracted = v3_step(v3_times(direction, 1 / index_ratio), normal, cosine * (1 / index_ratio) - vsqrt(squared));
    return ~(squared < 0);
}

// The Fresnel reflectance of a dielectric for unpolarised light: the mean over the two polarisations.
INLINED vreal_t optics_fresnel(vreal_t cosine, vreal_t index_ratio) {
    vreal_t squared = optics_refracted_cosine_squared(cosine, index_ratio), beyond = vsqrt(squared);
    vreal_t across = (cosine - index_ratio * beyond) / (cosine + index_ratio * beyond);
    vreal_t along = (index_ratio * cosine - beyond) / (index_ratio * cosine + beyond);
    return vonly(index_ratio != 1, vselect(squared <= 0, vsplat(1), (vsquare(across) + vsquare(along)) / 2));
}

// Dispersion: the factor on an index at a wavelength. `dispersion` is the factor for violet over that for red.
static inline double optics_dispersion(double dispersion, double wavelength) {
    return pow(dispersion, 0.5 - (wavelength - SPECTRUM_VIOLET) / (SPECTRUM_RED - SPECTRUM_VIOLET));
}

// Bumps can send a reflected ray below the geometric surface. It is turned back out, or the bumps are ignored if they
// face away.
INLINED v3_t optics_reflect(v3_t direction, v3_t normal, v3_t true_normal) {
    v3_t mirrored = v3_reflect(direction, normal);
    vmask_t is_inward = v3_dot(mirrored, true_normal) < 0;
    if (!vany(is_inward)) return mirrored;
    return v3_select(is_inward, v3_reflect(v3_select(v3_dot(mirrored, normal) < 0, direction, mirrored), true_normal),
                     mirrored);
}

#endif
