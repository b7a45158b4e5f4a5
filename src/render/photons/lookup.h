// The photons whose kernels cover a batch of points. Neighbours meet mostly the same photons, so one search serves all.
#ifndef SCNRAY_RENDER_PHOTONS_LOOKUP_H
#define SCNRAY_RENDER_PHOTONS_LOOKUP_H

#include "base/simd/batch.h"
#include "render/photons/map.h"

// The points' places are in the map's space. A point is given its photons in the same order whichever go with it.
typedef void photon_visitor_t(void *context, const photon_t *photon, const floats_t places[3], lanes_t covered);

void photon_lookup(const photon_map_t *map, const vec3s_t *points, lanes_t lanes, photon_visitor_t *visit,
                   void *context);

static inline vec3_t photon_unpack(const int8_t packed[3]) {
    return vec3_scale(vec3(packed[0], packed[1], packed[2]), 1.0 / PHOTON_UNIT);
}

static inline rgb_t photon_power(const photon_t *photon) {
    float4_t power = photon_powers(photon);
    return rgb(power[0], power[1], power[2]);
}

// The squared distances of the points from a photon, as fractions of its squared radius.
INLINED vfloat_t photon_relative_distance(const photon_t *photon, const floats_t places[3], int i) {
    vfloat_t x = photon->place[0] - vfloat_load(&places[0], i), y = photon->place[1] - vfloat_load(&places[1], i),
             z = photon->place[2] - vfloat_load(&places[2], i);
    return (x * x + y * y + z * z) * photon->inverse_radius_squared;
}

#endif
