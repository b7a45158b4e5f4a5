// The step of one ray's BVH traversal as a function, for loops that do not inline it.
#include "geometry/bvh/step.h"

uint32_t bvh_step(bvh_traversal_t *walk, float t_max) {
    return walk->ordered ? bvh_step_inlined(walk, t_max, true) : bvh_step_inlined(walk, t_max, false);
}
