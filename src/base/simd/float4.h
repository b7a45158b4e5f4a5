// SIMD vectors of four floats, in the compiler's own vector types, which it maps to whatever the processor has.
#ifndef SCNRAY_BASE_SIMD_FLOAT4_H
#define SCNRAY_BASE_SIMD_FLOAT4_H

#include <stdint.h>
#include <string.h>

#ifdef __SSE__
#include <xmmintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

typedef float float4_t __attribute__((vector_size(16)));
typedef int32_t int4_t __attribute__((vector_size(16))); // what a comparison gives: all ones where it holds

static inline float4_t float4_load(const float *numbers) {
    float4_t lanes;
    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

static inline float4_t float4_splat(float number) { return (float4_t){number, number, number, number}; }

static inline float4_t float4_select(int4_t where, float4_t a, float4_t b) {
    return (float4_t)(((int4_t)a & where) | ((int4_t)b & ~where));
}

#ifdef __SSE__
static inline float4_t float4_min(float4_t a, float4_t b) { return _mm_min_ps(a, b); }
static inline float4_t float4_max(float4_t a, float4_t b) { return _mm_max_ps(a, b); }
static inline unsigned int4_bits(int4_t mask) { return (unsigned)_mm_movemask_ps((float4_t)mask); }
#elif defined(__wasm_simd128__)
static inline float4_t float4_min(float4_t a, float4_t b) { return (float4_t)wasm_f32x4_pmin((v128_t)b, (v128_t)a); }
static inline float4_t float4_max(float4_t a, float4_t b) { return (float4_t)wasm_f32x4_pmax((v128_t)b, (v128_t)a); }
static inline unsigned int4_bits(int4_t mask) { return (unsigned)wasm_i32x4_bitmask((v128_t)mask); }
#else
static inline float4_t float4_min(float4_t a, float4_t b) { return float4_select(a < b, a, b); }
static inline float4_t float4_max(float4_t a, float4_t b) { return float4_select(a > b, a, b); }
static inline unsigned int4_bits(int4_t mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}
#endif

#endif
