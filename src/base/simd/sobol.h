// A low-discrepancy sequence for quasi-Monte Carlo sampling: the first two dimensions of Sobol's sequence.
//
// Each `seed` gives another such sequence, by Owen's scrambling, and takes it in another order, so that sequences for
// different purposes are unrelated (Burley, "Practical Hash-based Owen Scrambling", 2020).
#ifndef SCNRAY_BASE_SIMD_SOBOL_H
#define SCNRAY_BASE_SIMD_SOBOL_H

#include "base/simd/vector.h"

// The first 2^k points put one point in each cell of any grid of 2^i by 2^(k - i) cells. The index is below 2^32. The
// two coordinates are the upper and the lower half of the result, as fractions of 2^32.
vbits_t sobol_point(vbits_t index, vbits_t seed);

#endif
