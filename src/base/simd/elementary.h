// Elementary functions in SIMD lanes, good to a few units in the last place. Each reduces its argument to a small range
// (Cody and Waite, "Software Manual for the Elementary Functions", 1980) and sums a Taylor series there. Unlike the C
// library's, they give the same bits on every processor.
#ifndef SCNRAY_BASE_SIMD_ELEMENTARY_H
#define SCNRAY_BASE_SIMD_ELEMENTARY_H

#include "base/math/random.h"
#include "base/simd/vector3.h"

vreal_t vexp(vreal_t x);
vreal_t vlog(vreal_t x);
vreal_t vsin(vreal_t x);
vreal_t vcos(vreal_t x);
vreal_t vatan2(vreal_t y, vreal_t x);

// NaN for a negative base, unless the exponent is a small whole number. The relative error grows with |exponent *
// log(base)|.
vreal_t vpow(vreal_t base, double exponent);

// In single precision, good to 1 part in 10,000, for a base that is not negative and a positive exponent.
vfloat_t vfloat_rough_pow(vfloat_t base, float exponent);

INLINED vrgb_t vrgb_exp(vrgb_t a) { return v3(vexp(a.x), vexp(a.y), vexp(a.z)); }

// Negative channels count as 0.
INLINED vrgb_t vrgb_pow(vrgb_t a, double exponent) {
    return v3(vpow(vmax(a.x, vsplat(0)), exponent), vpow(vmax(a.y, vsplat(0)), exponent),
              vpow(vmax(a.z, vsplat(0)), exponent));
}

// sin(2 pi turns)
INLINED vreal_t vsin_turns(vreal_t turns) { return vsin(2 * PI * vfraction(turns)); }

// For arguments from -1 to 1.
INLINED vreal_t vacos(vreal_t cosine) { return vatan2(vsqrt((1 - cosine) * (1 + cosine)), cosine); }
INLINED vreal_t vasin(vreal_t sine) { return vatan2(sine, vsqrt((1 - sine) * (1 + sine))); }

// ---- The hashes of random.h.

INLINED vbits_t vrandom_scramble(vbits_t bits) { return RANDOM_SCRAMBLED(bits); }
INLINED vbits_t vrandom_key(vbits_t key, vbits_t fact) {
    return vrandom_scramble(key + (fact + 1) * RANDOM_GOLDEN_STEP);
}
INLINED vreal_t vrandom_unit(vbits_t key) { return vreal_of_bits(key >> 12) * 0x1p-52; }

// Two numbers, uniform in [0, 1), from the halves of one key.
INLINED vreal_t vrandom_first(vbits_t key) { return vreal_of_bits(key >> 32) * 0x1p-32; }
INLINED vreal_t vrandom_second(vbits_t key) { return vreal_of_bits(key & UINT32_MAX) * 0x1p-32; }

#endif
