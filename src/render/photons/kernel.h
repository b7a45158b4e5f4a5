// The kernel of the density estimate: how much a photon lights a point. It is a round Gaussian, lowered to meet zero at
// its radius so that it has no rim, and scaled so that it sums to the photon's power. It lights only the surface that
// it lies on.
#ifndef SCNRAY_RENDER_PHOTONS_KERNEL_H
#define SCNRAY_RENDER_PHOTONS_KERNEL_H

#include "base/cpu.h"
#include "render/photons/map.h"

// With q = (distance / radius)^2, the kernel is exp(-STEEPNESS q) - RIM.
#define STEEPNESS 2.0F
#define RIM 0.13533528F                                 // exp(-STEEPNESS)
#define KERNEL_SUM (PI * ((1 - RIM) / STEEPNESS - RIM)) // over a disc of radius 1

#define MIN_NORMAL_COSINE 0.6F // the cosine between two normals of one surface; 53 degrees
#define THICKNESS 0.2F         // of its radius: how far a photon may lie above or below the surface

// A photon's power is spread over the surface, and a light's across its rays; the cosine turns one into the other.
// As in POV-Ray it is kept above this, or a grazing photon would make a blinding highlight.
#define LEAST_COSINE 0.1F

static inline int32_t word_of(const int8_t bytes[3]) {
    int32_t word;
    memcpy(&word, (const char *)bytes - 1, sizeof word); // with the byte before, which is the photon's own too
    return word;
}

static inline float4_t unpacked(int4_t words, int axis) {
    typedef uint32_t words_t __attribute__((vector_size(16)));
    int to_top = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 16 - 8 * axis : 8 + 8 * axis;
    return __builtin_convertvector((int4_t)((words_t)words << to_top) >> 24, float4_t) * (1.0F / PHOTON_UNIT);
}

static inline float4_t magnitude(float4_t a) { return float4_max(a, -a); }

// exp(-x) for x up to STEEPNESS, as the eighth power of a short series; good to 1 part in 1,000.
static inline float4_t decay(float4_t x) {
    float4_t y = x * 0.125F, root = 1 - y * (1 - y * (0.5F - y * (1.0F / 6 - y * (1.0F / 24))));
    root *= root;
    root *= root;
    return root * root;
}

// Four photons and the points that they may light. The normals of the photons are those of their own surfaces.
typedef struct {
    float4_t way[3], normal[3], to_light[3], inverse_radius_squared, receiver_normal[3];
} kernel_inputs_t;

// The kernel, or 0 for a photon on another surface. Its height is measured along the mean of the two normals, which
// makes it zero on a ball as well as on a plane. `cosine` is set to that of the photon's incidence.
INLINED float4_t weights_of(const kernel_inputs_t *m, bool is_two_sided, float4_t *cosine) {
    const float4_t zero = {0};
    float4_t distance_squared = zero, turn = zero, over_ours = zero, over_theirs = zero, incidence = zero;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        distance_squared += m->way[i] * m->way[i];
        turn += m->normal[i] * m->receiver_normal[i];
        over_ours += m->way[i] * m->receiver_normal[i];
        over_theirs += m->way[i] * m->normal[i];
        incidence += m->to_light[i] * m->receiver_normal[i];
    }
    float4_t height = (over_ours + float4_pick(turn < 0, -over_theirs, over_theirs)) / 2,
             q = distance_squared * m->inverse_radius_squared;
    int4_t belongs = ((is_two_sided ? magnitude(turn) : turn) > MIN_NORMAL_COSINE) &
                     (height * height * m->inverse_radius_squared < THICKNESS * THICKNESS) & (q < 1);
    *cosine = magnitude(incidence);
    return float4_pick(belongs, float4_max(decay(STEEPNESS * q) - RIM, zero) * m->inverse_radius_squared, zero) /
           float4_max(*cosine, zero + LEAST_COSINE);
}

#endif
