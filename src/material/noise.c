// Each corner of the integer lattice holds a random value and a random slope. A point blends the eight planes of its
// cell's corners, with weights that level off at the cell's faces. The eight corners are worked out side by side in
// the lanes of a vector, and their numbers come from hashing the corner, so there is no table and no period.
#include "material/noise.h"

#include "base/cpu.h"
#include "base/lanes.h"
#include "base/random.h"

typedef float floats_t __attribute__((vector_size(32)));
typedef uint32_t words_t __attribute__((vector_size(32)));
typedef int32_t ints_t __attribute__((vector_size(32)));

// POV-Ray's field is not quite centred, and its turbulence drifts accordingly.
#define BIAS (-0.018F)

// Adding this pushes a double's fraction out, and leaves its integer in the low bits.
#define ROUNDER 0x1.8p52

// A point's cell, corner by corner.
typedef struct {
    words_t hash;
    floats_t offset[3], weight;
} corners_t;

INLINED void find_corners(vec3_t point, corners_t *corners) {
    static const words_t SIDES[3] = {{0, 1, 0, 1, 0, 1, 0, 1}, {0, 0, 1, 1, 0, 0, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1}};
    static const uint32_t STRIDES[3] = {0x8da6b343, 0xd8163841, 0xcb1ab31f}; // large, odd and unrelated
    words_t hash = (words_t){0} + 0x2545f491;
    corners->weight = (floats_t){0} + 1;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        double shifted = point.axis[i] - 0.5 + ROUNDER;
        uint64_t bits;
        memcpy(&bits, &shifted, sizeof bits);
        float fraction = (float)(point.axis[i] - (shifted - ROUNDER)), far = fraction * fraction * (3 - 2 * fraction);
        floats_t side = __builtin_convertvector((ints_t)SIDES[i], floats_t);
        hash += SIDES[i] * STRIDES[i] + (uint32_t)bits * STRIDES[i];
        corners->offset[i] = fraction - side;
        corners->weight *= (1 - side) + (2 * side - 1) * far;
    }
    hash = (hash ^ hash >> 16) * 0x7feb352d;
    corners->hash = hash ^ hash >> 15;
}

// Each byte of the salted hash in turn leads a signed number. `level` is the most that a corner's own value can be.
INLINED float blend_field(const corners_t *corners, uint32_t salt, float level) {
    words_t bits = corners->hash * salt;
    floats_t planes = __builtin_convertvector((ints_t)bits, floats_t) * level;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        planes += __builtin_convertvector((ints_t)(bits << (8 * i + 8) | 0x800000), floats_t) * corners->offset[i];
    floats_t p = planes * corners->weight;
    lanes_t half = (lanes_t){p[0], p[1], p[2], p[3]} + (lanes_t){p[4], p[5], p[6], p[7]};
    return ((half[0] + half[2]) + (half[1] + half[3])) * 0x1p-31F;
}

static const uint32_t SALTS[4] = {0x846ca68b, 0x9e3779b1, 0xc2b2ae3d, 0x27d4eb2f};

INLINED void scalar_octaves(vec3_t point, int generator, int count, double lambda, float *values) {
    bool perlin = generator == NOISE_PERLIN;
    float gain = perlin ? 0.795F : generator == NOISE_CLIPPED ? 1 : 0.490F;
    float mean = perlin ? 0.4925F : generator == NOISE_CLIPPED ? 0.5F + BIAS : 0.505F;
    for (int k = 0; k < count; k++, point = vec3_scale(point, lambda)) {
        corners_t corners;
        find_corners(point, &corners);
        float value = mean + gain * blend_field(&corners, SALTS[perlin ? 3 : 0], perlin ? 0 : 0.5F);
        value = value > 0 ? value : 0;
        values[k] = value < 1 ? value : 1;
    }
}

INLINED void vector_octaves(vec3_t point, int count, double lambda, vec3_t *values) {
    for (int k = 0; k < count; k++, point = vec3_scale(point, lambda)) {
        corners_t corners;
        find_corners(point, &corners);
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) values[k].axis[i] = BIAS + blend_field(&corners, SALTS[i], 0.5F);
    }
}

void noise_octaves_portable(vec3_t point, int generator, int count, double lambda, float *values) {
    scalar_octaves(point, generator, count, lambda, values);
}
FOR_AVX2 static void scalar_octaves_avx2(vec3_t point, int generator, int count, double lambda, float *values) {
    scalar_octaves(point, generator, count, lambda, values);
}
static void vector_octaves_portable(vec3_t point, int count, double lambda, vec3_t *values) {
    vector_octaves(point, count, lambda, values);
}
FOR_AVX2 static void vector_octaves_avx2(vec3_t point, int count, double lambda, vec3_t *values) {
    vector_octaves(point, count, lambda, values);
}

void noise_octaves(vec3_t point, int generator, int count, double lambda, float *values) {
    (cpu_has_avx2() ? scalar_octaves_avx2 : noise_octaves_portable)(point, generator, count, lambda, values);
}

void noise_vector_octaves(vec3_t point, int count, double lambda, vec3_t *values) {
    (cpu_has_avx2() ? vector_octaves_avx2 : vector_octaves_portable)(point, count, lambda, values);
}

// The later generators are stretched back to the first one's contrast.
double noise_turbulence(vec3_t point, int generator, octaves_t octaves) {
    float values[NOISE_MAX_OCTAVES];
    noise_octaves(point, generator, octaves.count, octaves.lambda, values);
    double sum = 0, strength = 1;
    for (int k = 0; k < octaves.count; k++) {
        double value = generator == NOISE_CLIPPED ? values[k] : 2 * values[k] - 0.5;
        sum += strength * (k == 0 ? clamp01(value) : value);
        strength *= octaves.omega;
    }
    return sum;
}

vec3_t noise_vector_turbulence(vec3_t point, octaves_t octaves) {
    vec3_t values[NOISE_MAX_OCTAVES], sum = vec3_all(0);
    noise_vector_octaves(point, octaves.count, octaves.lambda, values);
    double strength = 1;
    for (int k = 0; k < octaves.count; k++) {
        sum = vec3_step(sum, values[k], strength);
        strength *= octaves.omega;
    }
    return sum;
}

static uint64_t cell_key(const int64_t cell[3]) {
    return random_scramble((uint64_t)cell[0] * UINT64_C(0xd1b54a32d192ed03) +
                           (uint64_t)cell[1] * UINT64_C(0xabc98388fb8fac03) +
                           (uint64_t)cell[2] * UINT64_C(0x8cb92ba72f3d8dd7) + RANDOM_GOLDEN_STEP);
}

vec3_t noise_cell_point(const int64_t cell[3]) {
    uint64_t key = cell_key(cell);
    vec3_t point;
    for (int i = 0; i < 3; i++)
        point.axis[i] = (double)cell[i] + (double)(int64_t)(key >> (21 * i) & 0x1fffff) * 0x1p-21;
    return point;
}

double noise_cell_value(const int64_t cell[3]) { return random_unit(random_scramble(cell_key(cell))); }
