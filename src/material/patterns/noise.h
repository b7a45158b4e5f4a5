// Gradient noise and turbulence (Perlin, 1985): smooth random fields with features about one unit across. They have
// POV-Ray's statistics but not its values.
#ifndef SCNRAY_MATERIAL_PATTERNS_NOISE_H
#define SCNRAY_MATERIAL_PATTERNS_NOISE_H

#include "base/simd/batch.h"
#include "base/simd/elementary.h"

enum { NOISE_MAX_OCTAVES = 10 };

// POV-Ray's `noise_generator`: 1 is clipped at both ends, 2 is the same field with half the contrast, and 3 is
// Perlin's.
enum { NOISE_CLIPPED = 1, NOISE_USUAL = 2, NOISE_PERLIN = 3 };

// Fractional Brownian motion: each octave is `lambda` (the lacunarity) times finer and `omega` (the gain) times as
// strong as the one before. The defaults are POV-Ray's.
typedef struct {
    int count;
    double lambda, omega;
} octaves_t;

#define OCTAVES_DEFAULT ((octaves_t){6, 2, 0.5})

// Sets `values[k]` to the noise, between 0 and 1, at lambda^k times the points.
void noise_octaves(const vec3s_t *points, lanes_t lanes, int generator, int count, double lambda, reals_t *values);

// The sum over the octaves of three unrelated fields, each within about -1 and 1; or of their `sizes`, without signs.
void noise_vector_octaves(const vec3s_t *points, lanes_t lanes, octaves_t octaves, bool sizes, vec3s_t *sums);

static inline void noise_at(const vec3s_t *points, lanes_t lanes, int generator, reals_t *values) {
    noise_octaves(points, lanes, generator, 1, 1, values);
}

static inline void noise_vector(const vec3s_t *points, lanes_t lanes, vec3s_t *vectors) {
    noise_vector_octaves(points, lanes, (octaves_t){1, 1, 1}, false, vectors);
}

// A sum over the octaves, with a mean near 1.
void noise_turbulence(const vec3s_t *points, lanes_t lanes, int generator, octaves_t octaves, reals_t *sums);

// The vector sum at one point, for the scene language's vturbulence().
vec3_t noise_vector_turbulence(vec3_t point, octaves_t octaves);

// ---- Each unit cube has a random point and a random number. Its hash is the sum of a term for each axis.

INLINED vbits_t noise_cell_term(int axis, vreal_t cell) {
    return vinteger(cell) * (axis == 0   ? UINT64_C(0xd1b54a32d192ed03)
                             : axis == 1 ? UINT64_C(0xabc98388fb8fac03)
                                         : UINT64_C(0x8cb92ba72f3d8dd7));
}

INLINED vbits_t noise_cell_hash(v3_t cell) {
    return noise_cell_term(0, cell.x) + noise_cell_term(1, cell.y) + noise_cell_term(2, cell.z);
}

// From the cube's low corner.
INLINED v3_t noise_cell_offset(vbits_t hash) {
    vbits_t key = vrandom_scramble(hash + RANDOM_GOLDEN_STEP);
    return v3_times(
        v3(vreal_of_bits(key & 0x1fffff), vreal_of_bits(key >> 21 & 0x1fffff), vreal_of_bits(key >> 42 & 0x1fffff)),
        0x1p-21);
}

// Between 0 and 1.
INLINED vreal_t noise_cell_value(vbits_t hash) {
    return vrandom_unit(vrandom_scramble(vrandom_scramble(hash + RANDOM_GOLDEN_STEP)));
}

#endif
