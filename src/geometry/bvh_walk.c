// Walking the hierarchy. A ray is in a box from the last of its three entries into the box's slabs to the first of
// its three exits; a node stores each face of its eight boxes side by side, so one vector instruction serves them all.
#include "geometry/bvh.h"

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define HAVE_AVX2_STEP 1
#endif

// A ray parallel to a slab is tilted by this share, far below a float's rounding, so that nothing divides by zero.
#define LEAST_TILT 1e-12

void bvh_begin(bvh_walk_t *walk, const bvh_t *bvh, const ray_t *ray, bool ordered) {
    double least = LEAST_TILT * vec3_magnitude(ray->direction);
    for (int i = 0; i < 3; i++) {
        double speed = ray->direction.axis[i], slope = 1 / copysign(greater(fabs(speed), least), speed);
        double offset = ray->origin.axis[i] * slope, error = fabs(offset) * BVH_ROUNDING;
        walk->slope[i] = (float)slope;
        walk->enter_offset[i] = (float)(offset + error);
        walk->leave_offset[i] = (float)(offset - error);
        walk->enter_face[i] = 2 * i + (slope < 0);
    }
    walk->bvh = bvh;
    walk->t_min = (float)(ray->t_min * (1 - BVH_ROUNDING));
    walk->ordered = ordered;
    walk->slot = walk->slot_end = 0;
    walk->stack[0] = (struct bvh_waiting){0, 0};
    walk->waiting = bvh->nodes != NULL;
}

// Sets where the ray enters each child's box and returns a bit for each that it does enter.
typedef unsigned box_test_t(const bvh_walk_t *walk, const bvh_node_t *node, float t_max, float enter[BVH_WIDTH]);

static inline unsigned test_boxes_portable(const bvh_walk_t *walk, const bvh_node_t *node, float t_max,
                                           float enter[BVH_WIDTH]) {
    float leave[BVH_WIDTH];
    for (int c = 0; c < BVH_WIDTH; c++) {
        enter[c] = walk->t_min;
        leave[c] = t_max;
    }
    for (int i = 0; i < 3; i++)
        for (int c = 0; c < BVH_WIDTH; c++) {
            float in = node->faces[walk->enter_face[i]][c] * walk->slope[i] - walk->enter_offset[i];
            float out = node->faces[walk->enter_face[i] ^ 1][c] * walk->slope[i] - walk->leave_offset[i];
            enter[c] = in > enter[c] ? in : enter[c];
            leave[c] = out < leave[c] ? out : leave[c];
        }
    unsigned entered = 0;
    for (int c = 0; c < BVH_WIDTH; c++) entered |= (unsigned)(enter[c] <= leave[c] && node->children[c] != 0) << c;
    return entered;
}

// Inlined into each step, so that the box test is too.
__attribute__((always_inline)) static inline uint32_t step_with(box_test_t *test_boxes, bvh_walk_t *walk, float t_max) {
    const bvh_node_t *nodes = walk->bvh->nodes;
    struct bvh_waiting *stack = walk->stack;
    int waiting = walk->waiting;
    while (waiting > 0) {
        if (stack[--waiting].t > t_max) continue;
        for (uint32_t child = stack[waiting].child;;) {
            if (child & BVH_LEAF) {
                walk->waiting = waiting;
                return child;
            }
            const bvh_node_t *node = &nodes[child];
            float enter[BVH_WIDTH];
            unsigned entered = test_boxes(walk, node, t_max, enter);
            if (entered == 0) break;
            if ((entered & (entered - 1)) == 0) {
                child = node->children[__builtin_ctz(entered)];
                continue;
            }
            for (int base = waiting; entered != 0; entered &= entered - 1) {
                int c = __builtin_ctz(entered), at = waiting++;
                for (; walk->ordered && at > base && stack[at - 1].t < enter[c]; at--) stack[at] = stack[at - 1];
                stack[at] = (struct bvh_waiting){node->children[c], enter[c]};
            }
            child = stack[--waiting].child;
        }
    }
    walk->waiting = 0;
    return 0;
}

uint32_t bvh_step_portable(bvh_walk_t *walk, float t_max) { return step_with(test_boxes_portable, walk, t_max); }

#ifdef HAVE_AVX2_STEP
#define WITH_AVX2 __attribute__((target("avx2,fma,bmi")))

WITH_AVX2 static inline unsigned test_boxes_avx2(const bvh_walk_t *walk, const bvh_node_t *node, float t_max,
                                                 float enter[BVH_WIDTH]) {
    __m256 in = _mm256_set1_ps(walk->t_min), out = _mm256_set1_ps(t_max);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        __m256 slope = _mm256_set1_ps(walk->slope[i]);
        __m256 near = _mm256_load_ps(node->faces[walk->enter_face[i]]),
               far = _mm256_load_ps(node->faces[walk->enter_face[i] ^ 1]);
        in = _mm256_max_ps(_mm256_fmsub_ps(near, slope, _mm256_set1_ps(walk->enter_offset[i])), in);
        out = _mm256_min_ps(_mm256_fmsub_ps(far, slope, _mm256_set1_ps(walk->leave_offset[i])), out);
    }
    _mm256_storeu_ps(enter, in);
    // An empty box stops every real ray, but not one whose numbers have overflowed.
    __m256i unused = _mm256_cmpeq_epi32(_mm256_load_si256((const __m256i *)node->children), _mm256_setzero_si256());
    return (unsigned)_mm256_movemask_ps(
        _mm256_andnot_ps(_mm256_castsi256_ps(unused), _mm256_cmp_ps(in, out, _CMP_LE_OQ)));
}

WITH_AVX2 static uint32_t step_avx2(bvh_walk_t *walk, float t_max) { return step_with(test_boxes_avx2, walk, t_max); }
#endif

bvh_step_t *bvh_best_step(void) {
#ifdef HAVE_AVX2_STEP
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi"))
        return step_avx2;
#endif
    return bvh_step_portable;
}
