// POV-Ray's constant fog and ground fog, and its sky_sphere: the environment that a ray sees when it hits nothing.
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

// The transmittance and in-scattered light of a segment of each ray in a batch.
typedef struct {
    rgbs_t transmittance, in_scattering;
} volume_effect_t;

static inline void volume_effect_clear(volume_effect_t *effect, lanes_t lanes) {
    EACH_VECTOR(i, lanes) {
        v3_store(&effect->transmittance, i, vrgb_white());
        v3_store(&effect->in_scattering, i, v3_zero());
    }
}

// From `start` to `end` along rays whose directions are unit vectors. `end` may be infinite.
typedef struct {
    const vec3s_t *origin, *direction;
    const reals_t *start, *end;
} segments_t;

// Adds a fog to an effect. Fogs do not hide one another: their transmittances multiply, and their light adds.
void fog_add_effect(const fog_t *fog, const segments_t *segments, lanes_t lanes, int generator,
                    volume_effect_t *effect);

// Pigments on an infinitely large sphere, the last on top.
typedef struct {
    const pigment_t *const *pigments;
    size_t count;
    const transform_t *transform;
    rgb_t emission;
} sky_t;

// The transmittance is the fraction of the background that shows through.
void sky_effect(const sky_t *sky, const pattern_settings_t *settings, const vec3s_t *directions, lanes_t lanes,
                bool legacy, volume_effect_t *effect);

#endif
