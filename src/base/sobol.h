// Points that fill the unit square evenly however many are taken: the first two dimensions of Sobol's sequence.
//
// Each `seed` gives another such sequence, by Owen's scrambling, and takes it in another order, so that sequences for
// different purposes are unrelated (Burley, "Practical Hash-based Owen Scrambling", 2020).
#ifndef SCNRAY_BASE_SOBOL_H
#define SCNRAY_BASE_SOBOL_H

#include <stdint.h>

typedef struct {
    double u, v;
} pair_t;

// The first 2^k points put one point in each cell of any grid of 2^i by 2^(k - i) cells.
pair_t sobol_point(uint32_t index, uint64_t seed);

#endif
