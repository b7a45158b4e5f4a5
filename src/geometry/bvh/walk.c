// The step of a walk as a function, for loops that do not inline it.
#include "geometry/bvh/step.h"

uint32_t bvh_step_portable(bvh_walk_t *walk, float t_max) {
    return walk->ordered ? bvh_step_with(bvh_test_portable, walk, t_max, true)
                         : bvh_step_with(bvh_test_portable, walk, t_max, false);
}

FOR_AVX2 static uint32_t step_avx2(bvh_walk_t *walk, float t_max) {
    return walk->ordered ? bvh_step_with(bvh_test_avx2, walk, t_max, true)
                         : bvh_step_with(bvh_test_avx2, walk, t_max, false);
}

bvh_step_t *bvh_best_step(void) { return cpu_has_avx2() ? step_avx2 : bvh_step_portable; }
