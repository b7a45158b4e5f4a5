// Floating-point numbers narrower than C's, laid out as in IEEE 754: a sign, a biased exponent and a fraction.
#ifndef SCNRAY_IMAGE_FORMATS_HALF_H
#define SCNRAY_IMAGE_FORMATS_HALF_H

#include <math.h>
#include <stdint.h>

#define HALF_MAX 65504.0f

static inline float narrow_float(uint32_t bits, int exponent_bits, int fraction_bits) {
    uint32_t top = (1U << exponent_bits) - 1, exponent = bits >> fraction_bits & top, one = 1U << fraction_bits,
             fraction = bits & (one - 1);
    int bias = (int)(top / 2) + fraction_bits;
    float size = exponent == top ? (fraction ? NAN : INFINITY)
                 : exponent == 0 ? ldexpf((float)fraction, 1 - bias)
                                 : ldexpf((float)(one + fraction), (int)exponent - bias);
    return bits >> (exponent_bits + fraction_bits) & 1 ? -size : size;
}

static inline float half_to_float(uint16_t bits) { return narrow_float(bits, 5, 10); }

// One NaN or infinity in an environment map would spread through the picture. An infinity is nearly always a sun that
// was too bright for a half.
static inline float finite_sample(float sample) {
    return isnan(sample) ? 0 : isinf(sample) ? copysignf(HALF_MAX, sample) : sample;
}

#endif
