// Fog, and the sky that a ray sees when it hits nothing.
#ifndef SCNRAY_MATERIAL_FOG_H
#define SCNRAY_MATERIAL_FOG_H

#include "material/pigment.h"

enum { FOG_CONSTANT = 1, FOG_GROUND = 2 };

typedef struct {
    int type;
    colour_t colour;
    double distance;         // over which light falls to 1/e
    double offset, altitude; // a ground fog thins out above the first, over the second
    vec3_t up;
    turbulence_t turbulence;
    double turbulence_depth;
} fog_t;

// What an interval of air does to light: it passes this share of it, and adds some of its own.
typedef struct {
    rgb_t transmittance, in_scattering;
} volume_effect_t;

// `direction` is a unit vector, and `length` may be infinite.
volume_effect_t fog_effect(const fog_t *fog, vec3_t origin, vec3_t direction, double length, int generator);

// Pigments on a sphere without end, the last on top.
typedef struct {
    const pigment_t *const *pigments;
    size_t count;
    const transform_t *transform;
    rgb_t emission;
} sky_t;

// What is passed is the share of the background that shows through.
volume_effect_t sky_effect(const sky_t *sky, const pattern_settings_t *settings, vec3_t direction, bool legacy);

#endif
