// POV-Ray's escape-time fractal patterns: mandel, julia and magnet.
#ifndef SCNRAY_MATERIAL_PATTERNS_FRACTAL_H
#define SCNRAY_MATERIAL_PATTERNS_FRACTAL_H

#include "base/simd/batch.h"

typedef enum { FRACTAL_POWER, FRACTAL_MAGNET1, FRACTAL_MAGNET2 } fractal_formula_t;

typedef struct {
    fractal_formula_t formula;
    bool is_julia;
    double seed[2]; // the constant of a Julia set
    int iterations;
    int exponent;      // 2 to 33, for FRACTAL_POWER
    int exterior_type; // 0 to 8
    int interior_type; // 0 to 6
    double exterior_factor, interior_factor;
} fractal_t;

// The pattern lies in the x-y plane. Types 2 to 6 and the factors can take the value outside [0, 1].
void fractal_values(const fractal_t *fractal, const vec3s_t *points, lanes_t lanes, reals_t *values);

#endif
