// SIMD vectors, as wide as the instruction set that this file is compiled for. They are the compiler's own vector types
// (GCC's vector extensions), so `a * b + 1` and `a < b` work lane by lane. Every operation rounds as its scalar form
// does, and no product is fused with a sum, so a result does not depend on the width.
//
// A vector is passed only between functions that are compiled for the same width. Stored data is a batch (batch.h).
#ifndef SCNRAY_BASE_SIMD_VECTOR_H
#define SCNRAY_BASE_SIMD_VECTOR_H

#include <stdbool.h>
#include <string.h>

#include "base/math/scalar.h"

// SIMD_CALL(min_pd) is the intrinsic of that name for this width.
#if defined(__AVX512DQ__) && defined(__AVX512VL__)
#include <immintrin.h>
#define SIMD_WIDTH 8
#define SIMD_CALL(name) _mm512_##name
#elif defined(__AVX2__)
#include <immintrin.h>
#define SIMD_WIDTH 4
#define SIMD_CALL(name) _mm256_##name
#elif defined(__SSE2__)
#include <emmintrin.h>
#define SIMD_WIDTH 2
#define SIMD_CALL(name) _mm_##name
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#define SIMD_WIDTH 2
#else
#define SIMD_WIDTH 2
#endif

enum { SIMD_BYTES = 8 * SIMD_WIDTH, SIMD_FLOATS = 2 * SIMD_WIDTH };

typedef double vreal_t __attribute__((vector_size(SIMD_BYTES)));
typedef int64_t vmask_t __attribute__((vector_size(SIMD_BYTES))); // what a comparison gives: all ones where it holds
typedef uint64_t vbits_t __attribute__((vector_size(SIMD_BYTES)));

// Single precision has twice the lanes.
typedef float vfloat_t __attribute__((vector_size(SIMD_BYTES)));
typedef int32_t vint32_t __attribute__((vector_size(SIMD_BYTES)));
typedef uint32_t vuint32_t __attribute__((vector_size(SIMD_BYTES)));
typedef float vfloat_half_t __attribute__((vector_size(SIMD_BYTES / 2))); // a float for each lane of a vreal_t

INLINED vreal_t vsplat(double number) { return number - (vreal_t){0}; }
INLINED vfloat_t vfloat_splat(float number) { return number - (vfloat_t){0}; }

// `where ? a : b`, lane by lane.
INLINED vreal_t vselect(vmask_t where, vreal_t a, vreal_t b) {
    return (vreal_t)(((vmask_t)a & where) | ((vmask_t)b & ~where));
}
INLINED vfloat_t vfloat_select(vint32_t where, vfloat_t a, vfloat_t b) {
    return (vfloat_t)(((vint32_t)a & where) | ((vint32_t)b & ~where));
}

// `where ? a : 0`
INLINED vreal_t vonly(vmask_t where, vreal_t a) { return (vreal_t)((vmask_t)a & where); }

INLINED vreal_t vabs(vreal_t a) { return (vreal_t)((vmask_t)a & INT64_MAX); }
INLINED vfloat_t vfloat_abs(vfloat_t a) { return (vfloat_t)((vint32_t)a & INT32_MAX); }
INLINED vreal_t vcopysign(vreal_t size, vreal_t sign) {
    return (vreal_t)((vmask_t)vabs(size) | ((vmask_t)sign & INT64_MIN));
}

// The lesser and the greater are the second number if either is NaN, as in scalar.h.
#ifdef SIMD_CALL
INLINED vreal_t vmin(vreal_t a, vreal_t b) { return SIMD_CALL(min_pd)(a, b); }
INLINED vreal_t vmax(vreal_t a, vreal_t b) { return SIMD_CALL(max_pd)(a, b); }
INLINED vreal_t vsqrt(vreal_t a) { return SIMD_CALL(sqrt_pd)(a); }
INLINED vfloat_t vfloat_min(vfloat_t a, vfloat_t b) { return SIMD_CALL(min_ps)(a, b); }
INLINED vfloat_t vfloat_max(vfloat_t a, vfloat_t b) { return SIMD_CALL(max_ps)(a, b); }
#elif defined(__wasm_simd128__)
INLINED vreal_t vmin(vreal_t a, vreal_t b) { return (vreal_t)wasm_f64x2_pmin((v128_t)b, (v128_t)a); }
INLINED vreal_t vmax(vreal_t a, vreal_t b) { return (vreal_t)wasm_f64x2_pmax((v128_t)b, (v128_t)a); }
INLINED vreal_t vsqrt(vreal_t a) { return (vreal_t)wasm_f64x2_sqrt((v128_t)a); }
INLINED vfloat_t vfloat_min(vfloat_t a, vfloat_t b) { return (vfloat_t)wasm_f32x4_pmin((v128_t)b, (v128_t)a); }
INLINED vfloat_t vfloat_max(vfloat_t a, vfloat_t b) { return (vfloat_t)wasm_f32x4_pmax((v128_t)b, (v128_t)a); }
#else
INLINED vreal_t vmin(vreal_t a, vreal_t b) { return vselect(a < b, a, b); }
INLINED vreal_t vmax(vreal_t a, vreal_t b) { return vselect(a > b, a, b); }
INLINED vreal_t vsqrt(vreal_t a) { return (vreal_t){sqrt(a[0]), sqrt(a[1])}; }
INLINED vfloat_t vfloat_min(vfloat_t a, vfloat_t b) { return vfloat_select(a < b, a, b); }
INLINED vfloat_t vfloat_max(vfloat_t a, vfloat_t b) { return vfloat_select(a > b, a, b); }
#endif

// A mask as one bit for each lane, and back.
#if SIMD_WIDTH == 8
INLINED unsigned vmask_bits(vmask_t mask) { return _mm512_movepi64_mask((__m512i)mask); }
INLINED unsigned vint32_bits(vint32_t mask) { return _mm512_movepi32_mask((__m512i)mask); }
INLINED vmask_t vmask_of_bits(unsigned bits) { return (vmask_t)_mm512_movm_epi64((__mmask8)bits); }
#elif defined(SIMD_CALL)
INLINED unsigned vmask_bits(vmask_t mask) { return (unsigned)SIMD_CALL(movemask_pd)((vreal_t)mask); }
INLINED unsigned vint32_bits(vint32_t mask) { return (unsigned)SIMD_CALL(movemask_ps)((vfloat_t)mask); }
#elif defined(__wasm_simd128__)
INLINED unsigned vmask_bits(vmask_t mask) { return (unsigned)wasm_i64x2_bitmask((v128_t)mask); }
INLINED unsigned vint32_bits(vint32_t mask) { return (unsigned)wasm_i32x4_bitmask((v128_t)mask); }
#else
INLINED unsigned vmask_bits(vmask_t mask) { return (unsigned)((mask[0] & 1) | (mask[1] & 2)); }
INLINED unsigned vint32_bits(vint32_t mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}
#endif
#if SIMD_WIDTH == 4
INLINED vmask_t vmask_of_bits(unsigned bits) { return (bits & (vmask_t){1, 2, 4, 8}) == (vmask_t){1, 2, 4, 8}; }
#elif SIMD_WIDTH == 2
INLINED vmask_t vmask_of_bits(unsigned bits) {
    return (vmask_t)((bits & (vuint32_t){1, 1, 2, 2}) == (vuint32_t){1, 1, 2, 2});
}
#endif

INLINED bool vany(vmask_t mask) { return vmask_bits(mask) != 0; }

// Adding this to a double below 2^51 rounds its fraction away, and leaves the integer in the low bits.
#define SIMD_ROUNDER 0x1.8p52

INLINED vreal_t vfloor(vreal_t a) {
#if SIMD_WIDTH == 8
    return _mm512_floor_pd(a);
#elif SIMD_WIDTH == 4
    return _mm256_floor_pd(a);
#elif defined(__wasm_simd128__)
    return (vreal_t)wasm_f64x2_floor((v128_t)a);
#else
    vreal_t nearest = vcopysign(vabs(a) + 0x1p52 - 0x1p52, a);
    return vselect(vabs(a) < 0x1p52, nearest - vonly(nearest > a, vsplat(1)), a);
#endif
}

// The low 32 bits of a whole number, in two's complement; the bits above them are of no use.
INLINED vbits_t vlow_bits(vreal_t whole) { return (vbits_t)(whole + SIMD_ROUNDER); }

// All 64 bits of one that is within 2^51 of zero.
INLINED vbits_t vinteger(vreal_t whole) { return vlow_bits(whole) - (vbits_t)vsplat(SIMD_ROUNDER); }
INLINED vmask_t vis_odd(vreal_t whole) { return (vmask_t)(0 - (vlow_bits(whole) & 1)); }

// first, first + 1, ...
INLINED vbits_t vbits_count_from(uint64_t first) {
    vbits_t numbers;
    for (int k = 0; k < SIMD_WIDTH; k++) numbers[k] = (uint64_t)k;
    return numbers + first;
}

// Of integers below 2^52.
INLINED vreal_t vreal_of_bits(vbits_t integer) { return (vreal_t)(integer | (vbits_t)vsplat(0x1p52)) - 0x1p52; }

INLINED vreal_t vtrunc(vreal_t a) { return vcopysign(vfloor(vabs(a)), a); }
INLINED vreal_t vfraction(vreal_t a) { return a - vfloor(a); }
INLINED vreal_t vmodulo(vreal_t a, double divisor) { return a - divisor * vfloor(a / divisor); }
INLINED vreal_t vsquare(vreal_t a) { return a * a; }
INLINED vreal_t vclamp(vreal_t a, double low, double high) { return vmin(vmax(a, vsplat(low)), vsplat(high)); }
INLINED vreal_t vclamp01(vreal_t a) { return vclamp(a, 0, 1); }
INLINED vreal_t vlerp(vreal_t a, vreal_t b, vreal_t t) { return a + (b - a) * t; }
INLINED vmask_t vis_finite(vreal_t a) { return vabs(a) < INFINITY; }

INLINED vreal_t vsmoothstep(vreal_t a) {
    a = vclamp01(a);
    return a * a * (3 - 2 * a);
}

// The unused lanes of a vector hold whatever was in memory, and some processors take a hundred times longer over a
// subnormal number. This has them read as zero, and returns the mode to restore.
#ifdef SIMD_CALL
static inline unsigned simd_flush_subnormals(void) {
    enum { FLUSH_TO_ZERO = 0x8000, SUBNORMALS_ARE_ZERO = 0x40 };
    unsigned before = _mm_getcsr();
    _mm_setcsr(before | FLUSH_TO_ZERO | SUBNORMALS_ARE_ZERO);
    return before;
}
static inline void simd_restore(unsigned mode) { _mm_setcsr(mode); }
#else
static inline unsigned simd_flush_subnormals(void) { return 0; }
static inline void simd_restore(unsigned mode) { (void)mode; }
#endif

#endif
