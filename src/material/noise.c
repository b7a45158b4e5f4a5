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
typedef double doubles_t __attribute__((vector_size(32)));
typedef uint64_t longs_t __attribute__((vector_size(32)));
typedef uint32_t hashes_t __attribute__((vector_size(16)));

// POV-Ray's field is not quite centred, and its turbulence drifts accordingly.
#define BIAS (-0.018F)

// Adding this pushes a double's fraction out, and leaves its integer in the low bits.
#define ROUNDER 0x1.8p52

// The cells that a point lies in at four octaves: each one's hash, and along each axis how far in the point is and the
// weight of the far corner.
typedef struct {
    uint32_t hash[4];
    float fraction[3][4], far[3][4];
} cells_t;

// One cell, corner by corner.
typedef struct {
    words_t hash;
    floats_t offset[3], weight;
} corners_t;

static const uint32_t STRIDES[3] = {0x8da6b343, 0xd8163841, 0xcb1ab31f}; // large, odd and unrelated

INLINED void find_cells(vec3_t point, const doubles_t *scales, cells_t *cells) {
    hashes_t hash = (hashes_t){0} + 0x2545f491;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        doubles_t place = point.axis[i] * *scales, shifted = place - 0.5 + ROUNDER;
        lanes_t fraction = __builtin_convertvector(place - (shifted - ROUNDER), lanes_t),
                far = fraction * fraction * (3 - 2 * fraction);
        hash += __builtin_convertvector((longs_t)shifted, hashes_t) * STRIDES[i];
        memcpy(cells->fraction[i], &fraction, sizeof fraction);
        memcpy(cells->far[i], &far, sizeof far);
    }
    memcpy(cells->hash, &hash, sizeof hash);
}

INLINED void find_corners(const cells_t *cells, int octave, corners_t *corners) {
    static const words_t SIDES[3] = {{0, 1, 0, 1, 0, 1, 0, 1}, {0, 0, 1, 1, 0, 0, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1}};
    words_t hash = SIDES[0] * STRIDES[0] + SIDES[1] * STRIDES[1] + SIDES[2] * STRIDES[2] + cells->hash[octave];
    floats_t weight = (floats_t){0} + 1;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        floats_t side = __builtin_convertvector((ints_t)SIDES[i], floats_t);
        corners->offset[i] = cells->fraction[i][octave] - side;
        weight *= cells->far[i][octave] - (1 - side); // negative for a near corner
    }
    corners->weight = (floats_t)((ints_t)weight & INT32_MAX);
    hash = (hash ^ hash >> 16) * 0x7feb352d;
    corners->hash = hash ^ hash >> 15;
}

// Each byte of the salted hash in turn leads a signed number. `level` is the most that a corner's own value can be.
// The field is the sum of the lanes, over 2^31.
INLINED lanes_t blend_field(const corners_t *corners, uint32_t salt, float level) {
    words_t bits = corners->hash * salt;
    floats_t planes = __builtin_convertvector((ints_t)bits, floats_t) * level;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        planes += __builtin_convertvector((ints_t)(bits << (8 * i + 8)), floats_t) * corners->offset[i];
    floats_t p = planes * corners->weight;
    return (lanes_t){p[0], p[1], p[2], p[3]} + (lanes_t){p[4], p[5], p[6], p[7]};
}

// The sum of each one's lanes, over 2^31.
INLINED lanes_t fields_of(lanes_t a, lanes_t b, lanes_t c, lanes_t d) {
    lanes_t ab = __builtin_shufflevector(a, b, 0, 4, 1, 5) + __builtin_shufflevector(a, b, 2, 6, 3, 7);
    lanes_t cd = __builtin_shufflevector(c, d, 0, 4, 1, 5) + __builtin_shufflevector(c, d, 2, 6, 3, 7);
    return (__builtin_shufflevector(ab, cd, 0, 1, 4, 5) + __builtin_shufflevector(ab, cd, 2, 3, 6, 7)) * 0x1p-31F;
}

static const uint32_t SALTS[4] = {0x846ca68b, 0x9e3779b1, 0xc2b2ae3d, 0x27d4eb2f};

INLINED void scalar_octaves(vec3_t point, int generator, int count, double lambda, float *values) {
    bool perlin = generator == NOISE_PERLIN;
    float gain = perlin ? 0.795F : generator == NOISE_CLIPPED ? 1 : 0.490F;
    float mean = perlin ? 0.4925F : generator == NOISE_CLIPPED ? 0.5F + BIAS : 0.505F;
    doubles_t scales = {1, lambda, square(lambda), lambda * square(lambda)};
    for (int first = 0; first < count; first += 4, scales *= square(square(lambda))) {
        cells_t cells;
        lanes_t sums[4] = {{0}};
        find_cells(point, &scales, &cells);
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++) {
            if (first + k >= count) break;
            corners_t corners;
            find_corners(&cells, k, &corners);
            sums[k] = blend_field(&corners, SALTS[perlin ? 3 : 0], perlin ? 0 : 0.5F);
        }
        lanes_t four = lanes_min(lanes_max(mean + gain * fields_of(sums[0], sums[1], sums[2], sums[3]), (lanes_t){0}),
                                 (lanes_t){0} + 1);
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            if (first + k < count) values[first + k] = four[k];
    }
}

// The sum over the octaves of three fields, or of their sizes.
INLINED vec3_t vector_octaves(vec3_t point, octaves_t octaves, bool sizes) {
    double lambda = octaves.lambda;
    doubles_t scales = {1, lambda, square(lambda), lambda * square(lambda)};
    lanes_t sum = {0};
    float strength = 1;
    for (int first = 0; first < octaves.count; first += 4, scales *= square(square(lambda))) {
        cells_t cells;
        find_cells(point, &scales, &cells);
        for (int k = 0; k < 4 && first + k < octaves.count; k++, strength *= (float)octaves.omega) {
            corners_t c;
            find_corners(&cells, k, &c);
            lanes_t third = blend_field(&c, SALTS[2], 0.5F);
            lanes_t fields =
                BIAS + fields_of(blend_field(&c, SALTS[0], 0.5F), blend_field(&c, SALTS[1], 0.5F), third, third);
            sum += (lanes_t)((mask_t)fields & (sizes ? INT32_MAX : -1)) * strength;
        }
    }
    return vec3(sum[0], sum[1], sum[2]);
}

void noise_octaves_portable(vec3_t point, int generator, int count, double lambda, float *values) {
    scalar_octaves(point, generator, count, lambda, values);
}
FOR_AVX2 static void scalar_octaves_avx2(vec3_t point, int generator, int count, double lambda, float *values) {
    scalar_octaves(point, generator, count, lambda, values);
}
vec3_t noise_vector_octaves_portable(vec3_t point, octaves_t octaves, bool sizes) {
    return vector_octaves(point, octaves, sizes);
}
FOR_AVX2 static vec3_t vector_octaves_avx2(vec3_t point, octaves_t octaves, bool sizes) {
    return vector_octaves(point, octaves, sizes);
}

void noise_octaves(vec3_t point, int generator, int count, double lambda, float *values) {
    (cpu_has_avx2() ? scalar_octaves_avx2 : noise_octaves_portable)(point, generator, count, lambda, values);
}

vec3_t noise_vector_octaves(vec3_t point, octaves_t octaves, bool sizes) {
    return (cpu_has_avx2() ? vector_octaves_avx2 : noise_vector_octaves_portable)(point, octaves, sizes);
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
