#include "base/sobol.h"

#include "base/random.h"

static uint32_t reversed(uint32_t bits) {
    bits = __builtin_bswap32(bits);
    bits = (bits & 0x0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f);
    bits = (bits & 0x33333333) << 2 | (bits >> 2 & 0x33333333);
    return (bits & 0x55555555) << 1 | (bits >> 1 & 0x55555555);
}

// Flips each bit or not, by a hash of the bits above it. Sums and products carry upwards, so the bits are reversed.
static uint32_t scrambled(uint32_t bits, uint64_t seed) {
    bits = reversed(bits);
    for (uint64_t round = 0; round < 2; round++) {
        uint64_t key = random_key(seed, round);
        bits += (uint32_t)key;
        bits ^= bits * ((uint32_t)(key >> 32) << 1);
        bits *= (uint32_t)(key >> 20) | 1;
    }
    return reversed(bits);
}

pair_t sobol_point(uint32_t index, uint64_t seed) {
    index = scrambled(index, seed);
    uint32_t second = 0; // the index's bits times Pascal's triangle, modulo 2
    for (uint32_t rest = index, column = UINT32_C(1) << 31; rest != 0; rest >>= 1, column ^= column >> 1)
        second ^= (rest & 1) * column;
    return (pair_t){scrambled(reversed(index), seed + 1) * 0x1p-32, scrambled(second, seed + 2) * 0x1p-32};
}
