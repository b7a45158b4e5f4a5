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
#define FOR_AVX512 __attribute__((target("avx2,fma,bmi,avx512f,avx512vl,avx512dq")))
static inline bool cpu_has_avx512(void) {
    return cpu_has_avx2() && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq");
}
#else
#define FOR_AVX512
static inline bool cpu_has_avx512(void) { return false; }
#define FOR_AVX2
static inline bool cpu_has_avx2(void) { return false; }
#endif

// 0 for any processor, 1 with AVX2, and 2 with AVX-512.
enum { CPU_LEVELS = 3 };
static inline int cpu_level(void) { return cpu_has_avx512() ? 2 : cpu_has_avx2(); }

#endif
