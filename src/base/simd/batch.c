#include "base/simd/batch.h"

#define EIGHT(v) v, v, v, v, v, v, v, v
#define EVERY_LANE(v)                                                                      \
    {                                                                                      \
        { EIGHT(v), EIGHT(v), EIGHT(v), EIGHT(v), EIGHT(v), EIGHT(v), EIGHT(v), EIGHT(v) } \
    }
_Static_assert(BATCH_SIZE == 8 * 8, "EVERY_LANE fills a batch");

const reals_t REALS_ZERO = EVERY_LANE(0), REALS_ONE = EVERY_LANE(1), REALS_INFINITY = EVERY_LANE(INFINITY);
const vec3s_t VEC3S_ZERO = {{EVERY_LANE(0), EVERY_LANE(0), EVERY_LANE(0)}};
const rgbs_t RGBS_WHITE = {{EVERY_LANE(1), EVERY_LANE(1), EVERY_LANE(1)}};

void reals_range(const reals_t *batch, lanes_t lanes, double *least, double *most) {
    vreal_t low = vsplat(INFINITY), high = vsplat(-INFINITY);
    EACH_VECTOR(i, lanes) {
        vreal_t own = vselect(lanes_mask(lanes, i), vload(batch, i), vsplat(NAN));
        low = vmin(own, low);
        high = vmax(own, high);
    }
    *least = low[0];
    *most = high[0];
    for (int k = 1; k < SIMD_WIDTH; k++) {
        *least = lesser(low[k], *least);
        *most = greater(high[k], *most);
    }
}

#if SIMD_WIDTH == 8

void reals_pack(const reals_t *batch, lanes_t lanes, double *dense) {
    EACH_VECTOR(i, lanes) {
        __mmask8 own = (__mmask8)(lanes >> i);
        _mm512_storeu_pd(dense, _mm512_maskz_compress_pd(own, vload(batch, i)));
        dense += lanes_count(own);
    }
}

void reals_unpack_floats(const float *dense, lanes_t lanes, reals_t *batch) {
    EACH_VECTOR(i, lanes) {
        __mmask8 own = (__mmask8)(lanes >> i);
        vstore(batch, i, _mm512_maskz_expand_pd(own, _mm512_cvtps_pd(_mm256_loadu_ps(dense))));
        dense += lanes_count(own);
    }
}

#else

static bool fills_vector(lanes_t lanes, int i) { return (~lanes >> i & lanes_first(SIMD_WIDTH)) == 0; }

void reals_pack(const reals_t *batch, lanes_t lanes, double *dense) {
    EACH_VECTOR(i, lanes) {
        if (fills_vector(lanes, i)) dense = (double *)memcpy(dense, &batch->lane[i], SIMD_BYTES) + SIMD_WIDTH;
        else
            EACH_LANE(k, lanes & lanes_first(SIMD_WIDTH) << i) *dense++ = batch->lane[k];
    }
}

void reals_unpack_floats(const float *dense, lanes_t lanes, reals_t *batch) {
    EACH_VECTOR(i, lanes) {
        vfloat_half_t floats;
        memcpy(&floats, dense, sizeof floats);
        vstore(batch, i, __builtin_convertvector(floats, vreal_t));
        if (fills_vector(lanes, i)) dense += SIMD_WIDTH;
        else
            EACH_LANE(k, lanes & lanes_first(SIMD_WIDTH) << i) batch->lane[k] = *dense++;
    }
}

#endif
