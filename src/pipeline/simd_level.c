// The dispatchers link this file by itself, so it uses nothing else of the program.
#include "pipeline/simd_level.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const NAMES[SIMD_LEVEL_COUNT] = {"portable", "avx2", "avx512"};

static const bool IS_BUILT[SIMD_LEVEL_COUNT] = {
#ifdef HAVE_SIMD_PORTABLE
    [SIMD_PORTABLE] = true,
#endif
#ifdef HAVE_SIMD_AVX2
    [SIMD_AVX2] = true,
#endif
#ifdef HAVE_SIMD_AVX512
    [SIMD_AVX512] = true,
#endif
};

#if defined(HAVE_SIMD_AVX2) || defined(HAVE_SIMD_AVX512)
// The features are those of AVX2_CFLAGS and AVX512_CFLAGS in configure.ac. LZCNT is not asked for: every processor
// with BMI2 has it, and some virtual machines do not list it.
static simd_level_t processor_level(void) {
    __builtin_cpu_init(); // in case a constructor calls the library
    bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                    __builtin_cpu_supports("popcnt");
    bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    return !has_avx2 ? SIMD_PORTABLE : has_avx512 ? SIMD_AVX512 : SIMD_AVX2;
}
#else
static simd_level_t processor_level(void) { return SIMD_PORTABLE; }
#endif

static simd_level_t lowest_built_level(void) {
    return IS_BUILT[SIMD_PORTABLE] ? SIMD_PORTABLE : IS_BUILT[SIMD_AVX2] ? SIMD_AVX2 : SIMD_AVX512;
}

static simd_choice_t choose_highest(void) {
    for (int level = (int)processor_level(); level >= 0; level--)
        if (IS_BUILT[level]) return (simd_choice_t){(simd_level_t)level};
    simd_choice_t choice = {SIMD_PORTABLE};
    snprintf(choice.error, sizeof choice.error,
             "this build needs %s, which this processor lacks; configure it without '--with-simd'",
             NAMES[lowest_built_level()]);
    return choice;
}

static simd_choice_t choose_named(const char *name) {
    simd_level_t level = SIMD_PORTABLE;
    while (level < SIMD_LEVEL_COUNT && strcmp(name, NAMES[level]) != 0) level++;
    simd_choice_t choice = {SIMD_PORTABLE};
    if (level == SIMD_LEVEL_COUNT)
        snprintf(choice.error, sizeof choice.error, "SCNRAY_SIMD must be portable, avx2 or avx512, not '%.40s'", name);
    else if (!IS_BUILT[level])
        snprintf(choice.error, sizeof choice.error, "SCNRAY_SIMD asks for %s, but this build has only %s", name,
                 NAMES[lowest_built_level()]);
    else if (level > processor_level())
        snprintf(choice.error, sizeof choice.error, "SCNRAY_SIMD asks for %s, which this processor lacks", name);
    else choice.level = level;
    return choice;
}

simd_choice_t simd_level_choose(void) {
    const char *name = getenv("SCNRAY_SIMD");
    return name && *name ? choose_named(name) : choose_highest();
}
