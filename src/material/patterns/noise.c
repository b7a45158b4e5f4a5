// Value-gradient noise (after Perlin, "An Image Synthesizer", 1985). Each corner of the integer lattice holds a random
// value and a random gradient. A point blends the eight planes of its cell's corners, with weights that level off at
// the cell's faces. Their numbers come from hashing the corner, so there is no table and no period.
//
// The points of all the octaves are packed side by side, so the SIMD lanes are full even when a batch is nearly empty.
#include "material/patterns/noise.h"

// POV-Ray's field is not quite centred, and its turbulence drifts accordingly.
#define BIAS (-0.018F)

#define FIRST_HASH 0x2545f491U
static const uint32_t STRIDES[3] = {0x8da6b343, 0xd8163841, 0xcb1ab31f};           // large, odd and unrelated
static const uint32_t SALTS[4] = {0x846ca68b, 0x9e3779b1, 0xc2b2ae3d, 0x27d4eb2f}; // one for each field

enum { SLOTS = NOISE_MAX_OCTAVES * BATCH_SIZE + 16 }; // with room for a vector that starts at the last

typedef uint32_t vuint32_half_t __attribute__((vector_size(SIMD_BYTES / 2)));

// Octave k of point j is in slot k * points + j.
typedef struct {
    _Alignas(64) float fraction[3][SLOTS];
    uint32_t cell[3][SLOTS];
    float field[3][SLOTS];
    int points, used;
} slots_t;

static void place_in_cells(slots_t *slots, const vec3s_t *points, lanes_t lanes, int octaves, double lambda) {
    int count = slots->points = lanes_count(lanes);
    slots->used = count * octaves;
    for (int axis = 0; axis < 3; axis++) {
        _Alignas(64) double dense[BATCH_SIZE + SIMD_WIDTH];
        reals_pack(&points->axis[axis], lanes, dense);
        double scale = 1;
        for (int first = 0; first < slots->used; first += count, scale *= lambda)
            for (int j = 0; j < count; j += SIMD_WIDTH) {
                vreal_t place = *(const vreal_t *)&dense[j] * scale, shifted = place - 0.5 + SIMD_ROUNDER;
                vfloat_half_t fraction = __builtin_convertvector(place - (shifted - SIMD_ROUNDER), vfloat_half_t);
                vuint32_half_t cell = __builtin_convertvector((vbits_t)shifted, vuint32_half_t);
                memcpy(&slots->fraction[axis][first + j], &fraction, sizeof fraction);
                memcpy(&slots->cell[axis][first + j], &cell, sizeof cell);
            }
    }
}

// Each byte of the salted hash in turn leads a signed number, which is 2^31 times the corner's value or a slope.
INLINED vfloat_t plane_of(vuint32_t bits, float level, vfloat_t x, vfloat_t y, vfloat_t z) {
    return __builtin_convertvector((vint32_t)bits, vfloat_t) * level +
           __builtin_convertvector((vint32_t)(bits << 8), vfloat_t) * x +
           __builtin_convertvector((vint32_t)(bits << 16), vfloat_t) * y +
           __builtin_convertvector((vint32_t)(bits << 24), vfloat_t) * z;
}

// Sets a field for each salt. `level` is the most that a corner's own value can be.
INLINED void blend_corners(slots_t *slots, int fields, const uint32_t *salts, float level) {
    for (int s = 0; s < slots->used; s += SIMD_FLOATS) {
        vuint32_t first_hash = (vuint32_t){0} + FIRST_HASH;
        vfloat_t offsets[3][2], weights[3][2], edges[3][4];
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            vfloat_t fraction = *(const vfloat_t *)&slots->fraction[axis][s],
                     far = fraction * fraction * (3 - 2 * fraction);
            first_hash += *(const vuint32_t *)&slots->cell[axis][s] * STRIDES[axis];
            offsets[axis][0] = fraction;
            offsets[axis][1] = fraction - 1;
            weights[axis][0] = vfloat_abs(far - 1);
            weights[axis][1] = far;
        }
#pragma GCC unroll 8
        for (unsigned c = 0; c < 8; c++) {
            unsigned x = c >> 1 & 1, y = c >> 2, z = c & 1;
            vuint32_t hash = first_hash + (x * STRIDES[0] + y * STRIDES[1] + z * STRIDES[2]);
            hash = (hash ^ hash >> 16) * 0x7feb352d;
            hash ^= hash >> 15;
#pragma GCC unroll 3
            for (int f = 0; f < fields; f++) {
                vfloat_t part = plane_of(hash * salts[f], level, offsets[0][x], offsets[1][y], offsets[2][z]) *
                                (weights[0][x] * weights[1][y] * weights[2][z]);
                edges[f][c / 2] = z == 0 ? part : edges[f][c / 2] + part;
            }
        }
#pragma GCC unroll 3
        for (int f = 0; f < fields; f++)
            *(vfloat_t *)&slots->field[f][s] = ((edges[f][0] + edges[f][2]) + (edges[f][1] + edges[f][3])) * 0x1p-31F;
    }
}

void noise_octaves(const vec3s_t *points, lanes_t lanes, int generator, int count, double lambda, reals_t *values) {
    bool perlin = generator == NOISE_PERLIN;
    float gain = perlin ? 0.795F : generator == NOISE_CLIPPED ? 1 : 0.490F;
    float mean = perlin ? 0.4925F : generator == NOISE_CLIPPED ? 0.5F + BIAS : 0.505F;
    slots_t slots;
    place_in_cells(&slots, points, lanes, count, lambda);
    blend_corners(&slots, 1, &SALTS[perlin ? 3 : 0], perlin ? 0 : 0.5F);
    for (int s = 0; s < slots.used; s += SIMD_FLOATS) {
        vfloat_t *value = (vfloat_t *)&slots.field[0][s];
        *value = vfloat_min(vfloat_max(mean + gain * *value, vfloat_splat(0)), vfloat_splat(1));
    }
    for (int k = 0; k < count; k++)
        reals_unpack_floats(&slots.field[0][(ptrdiff_t)k * slots.points], lanes, &values[k]);
}

void noise_vector_octaves(const vec3s_t *points, lanes_t lanes, octaves_t octaves, bool sizes, vec3s_t *sums) {
    slots_t slots;
    place_in_cells(&slots, points, lanes, octaves.count, octaves.lambda);
    blend_corners(&slots, 3, SALTS, 0.5F);
    for (int f = 0; f < 3; f++) {
        _Alignas(64) float dense[BATCH_SIZE + SIMD_FLOATS];
        for (int j = 0; j < slots.points; j += SIMD_FLOATS) {
            vfloat_t sum = {0}, value;
            float strength = 1;
            for (int s = j; s < slots.used; s += slots.points, strength *= (float)octaves.omega) {
                memcpy(&value, &slots.field[f][s], sizeof value);
                sum += (sizes ? vfloat_abs(BIAS + value) : BIAS + value) * strength;
            }
            *(vfloat_t *)&dense[j] = sum;
        }
        reals_unpack_floats(dense, lanes, &sums->axis[f]);
    }
}

// The later generators are stretched back to the first one's contrast.
void noise_turbulence(const vec3s_t *points, lanes_t lanes, int generator, octaves_t octaves, reals_t *sums) {
    reals_t values[NOISE_MAX_OCTAVES];
    noise_octaves(points, lanes, generator, octaves.count, octaves.lambda, values);
    EACH_VECTOR(i, lanes) {
        vreal_t sum = vsplat(0);
        double strength = 1;
        for (int k = 0; k < octaves.count; k++, strength *= octaves.omega) {
            vreal_t value = generator == NOISE_CLIPPED ? vload(&values[k], i) : 2 * vload(&values[k], i) - 0.5;
            sum += strength * (k == 0 ? vclamp01(value) : value);
        }
        vstore(sums, i, sum);
    }
}

vec3_t noise_vector_turbulence(vec3_t point, octaves_t octaves) {
    vec3s_t points, sums;
    noise_vector_octaves(vec3s_of_one(&points, point), 1, octaves, false, &sums);
    return vec3s_get(&sums, 0);
}
