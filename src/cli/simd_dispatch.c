// The entry point of a build with every SIMD level. Each level is a whole copy of the program; see simd_levels.am.
#include "pipeline/simd_level.h"

typedef int main_t(int argc, char **argv);
main_t main_portable, main_avx2, main_avx512;

// An error in the choice is left to program_prepare, which knows how messages are to be written.
int main(int argc, char **argv) {
    static main_t *const MAINS[SIMD_LEVEL_COUNT] = {main_portable, main_avx2, main_avx512};
    return MAINS[simd_level_choose().level](argc, argv);
}
