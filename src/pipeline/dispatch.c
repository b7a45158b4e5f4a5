// How libscnray chooses among its SIMD levels; see library.am.
#include "pipeline/dispatch.h"

#include "pipeline/simd_level.h"

extern const library_t LIBRARY_portable, LIBRARY_avx2, LIBRARY_avx512;

static const library_t *const LIBRARIES[SIMD_LEVEL_COUNT] = {
#ifdef HAVE_SIMD_PORTABLE
    [SIMD_PORTABLE] = &LIBRARY_portable,
#endif
#ifdef HAVE_SIMD_AVX2
    [SIMD_AVX2] = &LIBRARY_avx2,
#endif
#ifdef HAVE_SIMD_AVX512
    [SIMD_AVX512] = &LIBRARY_avx512,
#endif
};

const library_t *library_choose(const scnray_options *options) {
    simd_choice_t choice = simd_level_choose();
    if (!*choice.error) return LIBRARIES[choice.level];
    library_refuse(options, SCNRAY_INVALID, choice.error);
    return NULL;
}
