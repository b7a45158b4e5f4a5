// Four floats at once, in the compiler's own vector types, which it maps to whatever the processor has.
#ifndef SCNRAY_BASE_FLOAT4_H
#define SCNRAY_BASE_FLOAT4_H

#include <stdint.h>
#include <string.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

typedef float lanes_t __attribute__((vector_size(16)));
typedef int32_t mask_t __attribute__((vector_size(16))); // what a comparison gives: all ones where it holds

static inline lanes_t lanes_load(const float *numbers) {
    lanes_t lanes;
    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

static inline lanes_t lanes_all(float number) { return (lanes_t){number, number, number, number}; }

static inline lanes_t lanes_pick(mask_t where, lanes_t a, lanes_t b) {
    return (lanes_t)(((mask_t)a & where) | ((mask_t)b & ~where));
}

#ifdef __SSE__
static inline lanes_t lanes_min(lanes_t a, lanes_t b) { return _mm_min_ps(a, b); }
static inline lanes_t lanes_max(lanes_t a, lanes_t b) { return _mm_max_ps(a, b); }
static inline unsigned lanes_bits(mask_t mask) { return (unsigned)_mm_movemask_ps((lanes_t)mask); }
#else
static inline lanes_t lanes_min(lanes_t a, lanes_t b) { return lanes_pick(a < b, a, b); }
static inline lanes_t lanes_max(lanes_t a, lanes_t b) { return lanes_pick(a > b, a, b); }
static inline unsigned lanes_bits(mask_t mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}
#endif

#endif
