// Smooth random fields with features about one unit across. They have POV-Ray's statistics but not its values.
#ifndef SCNRAY_MATERIAL_NOISE_H
#define SCNRAY_MATERIAL_NOISE_H

#include "base/vec3.h"

enum { NOISE_MAX_OCTAVES = 10 };

// Each octave is `lambda` times finer and `omega` times as strong as the one before.
typedef struct {
    int count;
    double lambda, omega;
} octaves_t;

// Three unrelated fields, each within about -1 and 1.
vec3_t noise_vector(vec3_t point);
vec3_t noise_vector_turbulence(vec3_t point, octaves_t octaves);

#endif
