// One binary runs on any x86-64 and still uses AVX2 where there is one. A hot function is written once, as an INLINED
// body, and wrapped twice: plainly, and FOR_AVX2. Both do the same operations in the same order, so they agree exactly.
#ifndef SCNRAY_BASE_CPU_H
#define SCNRAY_BASE_CPU_H

#include <stdbool.h>

#define INLINED __attribute__((always_inline)) static inline

#if defined(__x86_64__) && defined(__GNUC__) && !defined(SCNRAY_PORTABLE)
#define CPU_MAY_HAVE_AVX2 1
#define FOR_AVX2 __attribute__((target("avx2,fma,bmi")))
static inline bool cpu_has_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi");
}
#else
#define FOR_AVX2
static inline bool cpu_has_avx2(void) { return false; }
#endif

#endif
