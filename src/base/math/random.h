// Counter-based random numbers, made by hashing what they are for, so that no result depends on threads or on the order
// of work.
#ifndef SCNRAY_BASE_MATH_RANDOM_H
#define SCNRAY_BASE_MATH_RANDOM_H

#include <stdint.h>

#define RANDOM_GOLDEN_STEP UINT64_C(0x9e3779b97f4a7c15) // 2^64 over the golden ratio

// Every bit of the input affects every bit of the output. The constants are SplitMix64's (after Steele, Lea and Flood,
// "Fast Splittable Pseudorandom Number Generators", 2014). The macro changes `bits`, which may also be a SIMD vector.
#define RANDOM_SCRAMBLED(bits)                                        \
    ((bits) = ((bits) ^ (bits) >> 30) * UINT64_C(0xbf58476d1ce4e5b9), \
     (bits) = ((bits) ^ (bits) >> 27) * UINT64_C(0x94d049bb133111eb), (bits) ^ (bits) >> 31)

static inline uint64_t random_scramble(uint64_t bits) { return RANDOM_SCRAMBLED(bits); }

// A new key from a key and one more fact, such as a pixel's column or a light's number.
static inline uint64_t random_key(uint64_t key, uint64_t fact) {
    return random_scramble(key + (fact + 1) * RANDOM_GOLDEN_STEP);
}

// Uniform in [0, 1).
static inline double random_unit(uint64_t key) { return (double)(key >> 11) * 0x1p-53; }

// The next number of a stream, uniform in [0, 1). Any value seeds the stream.
static inline double random_next(uint64_t *stream) {
    *stream += RANDOM_GOLDEN_STEP;
    return random_unit(random_scramble(*stream));
}

#endif
