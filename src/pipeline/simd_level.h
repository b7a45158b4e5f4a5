// The instruction sets that the engine is compiled for, and the choice among them.
#ifndef SCNRAY_PIPELINE_SIMD_LEVEL_H
#define SCNRAY_PIPELINE_SIMD_LEVEL_H

typedef enum { SIMD_PORTABLE, SIMD_AVX2, SIMD_AVX512, SIMD_LEVEL_COUNT } simd_level_t;

typedef struct {
    simd_level_t level; // portable if there is an error
    char error[160];    // empty if there is none
} simd_choice_t;

// The level that SCNRAY_SIMD names, or else the highest that both this build and this processor have.
simd_choice_t simd_level_choose(void);

#endif
