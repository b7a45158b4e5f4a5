// The arithmetic is on the lower 32 bits of each lane.
#include "base/simd/sobol.h"

#include "base/simd/elementary.h"

INLINED vbits_t swapped(vbits_t bits, uint64_t lower, int distance) {
    return (bits & lower) << distance | (bits >> distance & lower);
}

INLINED vbits_t reversed(vbits_t bits) {
    bits = swapped(swapped(bits, 0xffff, 16), 0x00ff00ff, 8);
    return swapped(swapped(swapped(bits, 0x0f0f0f0f, 4), 0x33333333, 2), 0x55555555, 1);
}

INLINED vbits_t product(vbits_t a, vbits_t b) { return (vbits_t)((vuint32_t)a * (vuint32_t)b); }

// Flips each bit or not, by a hash of the bits above it. Sums and products carry upwards, so it takes the bits
// reversed.
INLINED vbits_t scrambled(vbits_t reversed_bits, vbits_t seed) {
    vbits_t bits = reversed_bits;
    for (uint64_t round = 0; round < 2; round++) {
        vbits_t key = vrandom_key(seed, (vbits_t){0} + round);
        bits += key;
        bits ^= product(bits, key >> 32 << 1);
        bits = product(bits, key >> 20 | 1);
    }
    return reversed(bits);
}

// The bits times Pascal's triangle, modulo 2.
INLINED vbits_t second_dimension(vbits_t bits) {
    bits ^= bits >> 1 & 0x55555555;
    bits ^= bits >> 2 & 0x33333333;
    bits ^= bits >> 4 & 0x0f0f0f0f;
    bits ^= bits >> 8 & 0x00ff00ff;
    return bits ^ bits >> 16;
}

vbits_t sobol_point(vbits_t index, vbits_t seed) {
    index = scrambled(reversed(index), seed);
    return scrambled(index, seed + 1) << 32 | scrambled(second_dimension(index), seed + 2);
}
