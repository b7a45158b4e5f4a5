// POV-Ray's rainbow: a fog that is seen only in a ring of directions, and whose colour changes across the ring.
#ifndef SCNRAY_MATERIAL_RAINBOW_H
#define SCNRAY_MATERIAL_RAINBOW_H

#include "material/fog.h"

// Angles are in degrees.
typedef struct {
    vec3_t direction, up; // to the ring's centre, and from there to the middle of the arc
    double angle, width;  // the ring's mean radius, and its thickness
    double arc, falloff;  // how much of the ring is drawn, and how much of that at full strength
    double distance;      // as a fog's
    double jitter;
    const map_t *map; // of colours, from the inner edge to the outer
} rainbow_t;

// Returns the rays that meet the arc, and sets their transmittance and in-scattering. `randoms`, between 0 and 1,
// decide the jitter.
lanes_t rainbow_effect(const rainbow_t *rainbow, const bands_t *bands, const segments_t *segments,
                       const reals_t *randoms, lanes_t lanes, volume_effect_t *effect);

#endif
