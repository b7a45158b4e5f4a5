// Smooth random fields with features about one unit across. They have POV-Ray's statistics but not its values.
#ifndef SCNRAY_MATERIAL_PATTERNS_NOISE_H
#define SCNRAY_MATERIAL_PATTERNS_NOISE_H

#include "base/cpu.h"
#include "base/vec3.h"

enum { NOISE_MAX_OCTAVES = 10 };

// POV-Ray's `noise_generator`: 1 is clipped at both ends, 2 is the same field with half the contrast, and 3 is
// Perlin's.
enum { NOISE_CLIPPED = 1, NOISE_USUAL = 2, NOISE_PERLIN = 3 };

// Each octave is `lambda` times finer and `omega` times as strong as the one before.
typedef struct {
    int count;
    double lambda, omega;
} octaves_t;

#define OCTAVES_DEFAULT ((octaves_t){6, 2, 0.5})

// The two functions below, for each level of processor.
typedef struct {
    void (*scalar)(const vec3_t *point, int generator, int count, double lambda, float *values);
    vec3_t (*vector)(const vec3_t *point, const octaves_t *octaves, bool sizes);
} noise_kernels_t;

extern const noise_kernels_t NOISE_KERNELS[CPU_LEVELS];

// Sets `values[k]` to the noise, between 0 and 1, at lambda^k times the point.
static inline void noise_octaves(vec3_t point, int generator, int count, double lambda, float *values) {
    NOISE_KERNELS[cpu_level()].scalar(&point, generator, count, lambda, values);
}

// The sum over the octaves of three unrelated fields, each within about -1 and 1; or of their `sizes`, without signs.
static inline vec3_t noise_vector_octaves(vec3_t point, octaves_t octaves, bool sizes) {
    return NOISE_KERNELS[cpu_level()].vector(&point, &octaves, sizes);
}

static inline double noise_at(vec3_t point, int generator) {
    float value;
    noise_octaves(point, generator, 1, 1, &value);
    return value;
}

static inline vec3_t noise_vector(vec3_t point) { return noise_vector_octaves(point, (octaves_t){1, 1, 1}, false); }

// Sums over the octaves. The scalar one has a mean near 1.
double noise_turbulence(vec3_t point, int generator, octaves_t octaves);
static inline vec3_t noise_vector_turbulence(vec3_t point, octaves_t octaves) {
    return noise_vector_octaves(point, octaves, false);
}

// A random point in each unit cube, and a random number for it, between 0 and 1.
vec3_t noise_cell_point(const int64_t cell[3]);
double noise_cell_value(const int64_t cell[3]);

#endif
