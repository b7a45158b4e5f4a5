// Each corner of the integer lattice holds a random value and a random slope. A point blends the eight planes of its
// cell's corners, with weights that level off at the cell's faces. Their numbers come from hashing the corner, so
// there is no table and no period. For one octave the lanes of a vector are the corners, and for several they are the
// octaves. Both ways do the same operations in the same order, and give the same bits.
#include "material/patterns/noise.h"

#include "base/cpu.h"
#include "base/float4.h"
#include "base/random.h"

typedef float floats_t __attribute__((vector_size(32)));
typedef uint32_t words_t __attribute__((vector_size(32)));
typedef int32_t ints_t __attribute__((vector_size(32)));
typedef double doubles_t __attribute__((vector_size(64)));
typedef uint64_t longs_t __attribute__((vector_size(64)));

enum { LANES = 8, FEW_OCTAVES = 2 }; // so few are quicker one by one

// POV-Ray's field is not quite centred, and its turbulence drifts accordingly.
#define BIAS (-0.018F)

// Adding this pushes a double's fraction out, and leaves its integer in the low bits.
#define ROUNDER 0x1.8p52

#define FIRST_HASH 0x2545f491U
static const uint32_t STRIDES[3] = {0x8da6b343, 0xd8163841, 0xcb1ab31f};           // large, odd and unrelated
static const uint32_t SALTS[4] = {0x846ca68b, 0x9e3779b1, 0xc2b2ae3d, 0x27d4eb2f}; // one for each field

// The fields that are wanted.
typedef struct {
    int count;
    const uint32_t *salts;
    float level; // the most that a corner's own value can be
} fields_t;

// A corner of a cell in each lane, as a point sees it.
typedef struct {
    words_t hash;
    floats_t offset[3], weight;
} corners_t;

INLINED void scramble(words_t *hash) {
    *hash = (*hash ^ *hash >> 16) * 0x7feb352d;
    *hash ^= *hash >> 15;
}

// The corners' shares in a field, times 2^31. Each byte of the salted hash in turn leads a signed number.
INLINED void blend(const corners_t *corners, uint32_t salt, float level, floats_t *shares) {
    words_t bits = corners->hash * salt;
    floats_t planes = __builtin_convertvector((ints_t)bits, floats_t) * level;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        planes += __builtin_convertvector((ints_t)(bits << (8 * i + 8)), floats_t) * corners->offset[i];
    *shares = planes * corners->weight;
}

// Sets `values[field][octave]`.
INLINED void one_octave(const vec3_t *point, double scale, fields_t fields, int octave,
                        float values[][NOISE_MAX_OCTAVES]) {
    static const words_t SIDES[3] = {{0, 1, 0, 1, 0, 1, 0, 1}, {0, 0, 1, 1, 0, 0, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1}};
    corners_t corners = {.weight = (floats_t){0} + 1};
    uint32_t hash = FIRST_HASH;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        double place = point->axis[i] * scale, shifted = place - 0.5 + ROUNDER;
        float fraction = (float)(place - (shifted - ROUNDER)), far = fraction * fraction * (3 - 2 * fraction);
        uint64_t cell;
        memcpy(&cell, &shifted, sizeof cell);
        hash += (uint32_t)cell * STRIDES[i];
        floats_t side = __builtin_convertvector((ints_t)SIDES[i], floats_t);
        corners.offset[i] = fraction - side;
        corners.weight *= (floats_t)((ints_t)(far - (1 - side)) & INT32_MAX);
    }
    corners.hash = SIDES[0] * STRIDES[0] + SIDES[1] * STRIDES[1] + SIDES[2] * STRIDES[2] + hash;
    scramble(&corners.hash);
#pragma GCC unroll 3
    for (int f = 0; f < fields.count; f++) {
        floats_t p;
        blend(&corners, fields.salts[f], fields.level, &p);
        float4_t edges = (float4_t){p[0], p[1], p[2], p[3]} + (float4_t){p[4], p[5], p[6], p[7]};
        values[f][octave] = ((edges[0] + edges[2]) + (edges[1] + edges[3])) * 0x1p-31F;
    }
}

INLINED void first_octaves(const vec3_t *point, const doubles_t *scales, fields_t fields,
                           float values[][NOISE_MAX_OCTAVES]) {
    words_t hash = (words_t){0} + FIRST_HASH;
    floats_t offsets[3][2], weights[3][2], edges[3][4];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        doubles_t place = point->axis[i] * *scales, shifted = place - 0.5 + ROUNDER;
        floats_t fraction = __builtin_convertvector(place - (shifted - ROUNDER), floats_t),
                 far = fraction * fraction * (3 - 2 * fraction);
        hash += __builtin_convertvector((longs_t)shifted, words_t) * STRIDES[i];
        offsets[i][0] = fraction;
        offsets[i][1] = fraction - 1;
        weights[i][0] = (floats_t)((ints_t)(far - 1) & INT32_MAX);
        weights[i][1] = far;
    }
#pragma GCC unroll 8
    for (unsigned c = 0; c < 8; c++) {
        unsigned x = c >> 1 & 1, y = c >> 2, z = c & 1;
        corners_t corners = {hash + (x * STRIDES[0] + y * STRIDES[1] + z * STRIDES[2]),
                             {offsets[0][x], offsets[1][y], offsets[2][z]},
                             weights[0][x] * weights[1][y] * weights[2][z]};
        scramble(&corners.hash);
#pragma GCC unroll 3
        for (int f = 0; f < fields.count; f++) {
            floats_t shares;
            blend(&corners, fields.salts[f], fields.level, &shares);
            edges[f][c / 2] = z == 0 ? shares : edges[f][c / 2] + shares;
        }
    }
#pragma GCC unroll 3
    for (int f = 0; f < fields.count; f++) {
        floats_t sum = ((edges[f][0] + edges[f][2]) + (edges[f][1] + edges[f][3])) * 0x1p-31F;
        memcpy(values[f], &sum, sizeof sum);
    }
}

INLINED void all_octaves(const vec3_t *point, int count, double lambda, fields_t fields,
                         float values[][NOISE_MAX_OCTAVES]) {
    double squared = square(lambda), cubed = lambda * squared, fourth = square(squared), scale = 1;
    int done = 0;
    if (count > FEW_OCTAVES) {
        doubles_t scales = (doubles_t){1, lambda, squared, cubed, 1, lambda, squared, cubed} *
                           (doubles_t){1, 1, 1, 1, fourth, fourth, fourth, fourth};
        first_octaves(point, &scales, fields, values);
        done = LANES;
    }
    _Static_assert(NOISE_MAX_OCTAVES <= LANES + FEW_OCTAVES, "at most two octaves are left");
    for (; done < count; done++, scale = lambda)
        one_octave(point, done < LANES ? scale : scale * fourth * fourth, fields, done, values);
}

INLINED void scalar_octaves(const vec3_t *point, int generator, int count, double lambda, float *values) {
    bool perlin = generator == NOISE_PERLIN;
    float gain = perlin ? 0.795F : generator == NOISE_CLIPPED ? 1 : 0.490F;
    float mean = perlin ? 0.4925F : generator == NOISE_CLIPPED ? 0.5F + BIAS : 0.505F;
    float field[1][NOISE_MAX_OCTAVES];
    all_octaves(point, count, lambda, (fields_t){1, &SALTS[perlin ? 3 : 0], perlin ? 0 : 0.5F}, field);
    for (int k = 0; k < count; k++) {
        float value = mean + gain * field[0][k];
        value = value > 0 ? value : 0;
        values[k] = value < 1 ? value : 1;
    }
}

INLINED vec3_t vector_octaves(const vec3_t *point, const octaves_t *octaves, bool sizes) {
    float fields[3][NOISE_MAX_OCTAVES], strength = 1;
    all_octaves(point, octaves->count, octaves->lambda, (fields_t){3, SALTS, 0.5F}, fields);
    float4_t sum = {0};
    for (int k = 0; k < octaves->count; k++, strength *= (float)octaves->omega) {
        float4_t three = BIAS + (float4_t){fields[0][k], fields[1][k], fields[2][k], 0};
        sum += (float4_t)((int4_t)three & (sizes ? INT32_MAX : -1)) * strength;
    }
    return vec3(sum[0], sum[1], sum[2]);
}

// NOLINTBEGIN(bugprone-macro-parentheses): TARGET is an attribute.
#define KERNELS(TARGET, scalar, vector)                                                                      \
    TARGET static void scalar(const vec3_t *point, int generator, int count, double lambda, float *values) { \
        scalar_octaves(point, generator, count, lambda, values);                                             \
    }                                                                                                        \
    TARGET static vec3_t vector(const vec3_t *point, const octaves_t *octaves, bool sizes) {                 \
        return vector_octaves(point, octaves, sizes);                                                        \
    }
// NOLINTEND(bugprone-macro-parentheses)

KERNELS(, scalar_portable, vector_portable)
KERNELS(FOR_AVX2, scalar_avx2, vector_avx2)
KERNELS(FOR_AVX512, scalar_avx512, vector_avx512)

const noise_kernels_t NOISE_KERNELS[CPU_LEVELS] = {
    {scalar_portable, vector_portable}, {scalar_avx2, vector_avx2}, {scalar_avx512, vector_avx512}};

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
