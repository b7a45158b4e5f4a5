// The dipole approximation to diffusion in a translucent material (Jensen, Marschner, Levoy and Hanrahan, "A Practical
// Model for Subsurface Light Transport", 2001), for one colour channel. Scattering is isotropic, so the reduced
// coefficients are the plain ones.
#ifndef SCNRAY_MATERIAL_DIPOLE_H
#define SCNRAY_MATERIAL_DIPOLE_H

#include "base/simd/elementary.h"

// The Fresnel reflectance for diffuse light within, by the paper's fit for an index ratio of 1 or more.
INLINED vreal_t dipole_internal_reflectance(vreal_t index_ratio) {
    return -1.440 / vsquare(index_ratio) + 0.710 / index_ratio + 0.668 + 0.0636 * index_ratio;
}

// A: how far that reflectance moves the boundary. The fit passes 1 at an index near 3.8.
INLINED vreal_t dipole_boundary(vreal_t reflectance) {
    reflectance = vclamp(reflectance, 0, 0.99);
    return (1 + reflectance) / (1 - reflectance);
}

// The effective transport coefficient over the extinction coefficient, for a single-scattering albedo.
INLINED vreal_t dipole_decay(vreal_t albedo) { return vsqrt(3 * (1 - albedo)); }

// The total diffuse reflectance: the integral of the profile over a plane.
INLINED vreal_t dipole_reflectance(vreal_t albedo, vreal_t boundary) {
    vreal_t decay = dipole_decay(albedo);
    return albedo / 2 * (1 + vexp(-4.0 / 3 * boundary * decay)) * vexp(-decay);
}

// The single-scattering albedo at which the diffuse reflectance, plus `single` times that albedo, is `reflectance`
// (Jensen and Buhler, "A Rapid Hierarchical Rendering Technique for Translucent Materials", 2002). It is found by
// bisection on the decay, in which the reflectance is nearly linear towards white.
INLINED vreal_t dipole_albedo_for(vreal_t reflectance, vreal_t boundary, vreal_t single) {
    enum { STEPS = 22 };
    double step = sqrt(3) / 2;
    vreal_t decay = vsplat(step);
    for (int k = 0; k < STEPS; k++) {
        vreal_t albedo = 1 - vsquare(decay) / 3;
        step /= 2;
        decay +=
            vselect(dipole_reflectance(albedo, boundary) + single * albedo > reflectance, vsplat(step), vsplat(-step));
    }
    return 1 - vsquare(decay) / 3;
}

INLINED vreal_t dipole_source_flux(vreal_t depth, vreal_t decay, vreal_t distance_squared) {
    vreal_t squared = distance_squared + vsquare(depth), reach = vsqrt(squared);
    return depth * (1 + decay * reach) * vexp(-decay * reach) / (squared * reach);
}

// The diffusion profile R_d: of the light that enters at a point, the fraction that leaves per unit area at a distance.
// Lengths are in mean free paths.
INLINED vreal_t dipole_profile(vreal_t albedo, vreal_t boundary, vreal_t distance_squared) {
    vreal_t decay = dipole_decay(albedo);
    return albedo / (4 * PI) *
           (dipole_source_flux(vsplat(1), decay, distance_squared) +
            dipole_source_flux(1 + 4.0 / 3 * boundary, decay, distance_squared));
}

#endif
