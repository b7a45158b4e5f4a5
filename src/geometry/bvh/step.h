// One step of BVH traversal, to be inlined into the loops that need the most speed.
//
// The slab test (Kay and Kajiya, "Ray Tracing Complex Scenes", 1986): a ray is in a box from the last of its three
// entries into the box's slabs to the first of its three exits. A node stores each face of its eight boxes side by
// side, so one vector instruction serves them all.
#ifndef SCNRAY_GEOMETRY_BVH_STEP_H
#define SCNRAY_GEOMETRY_BVH_STEP_H

#include "base/simd/vector.h"
#include "geometry/bvh/bvh.h"

// Sets where the ray enters each child's box and returns a bit for each that it does enter. An empty box stops every
// real ray but not one whose numbers have overflowed, so unused children are masked out as well.
#if SIMD_WIDTH < 4
INLINED unsigned bvh_test_node(const bvh_ray_t *ray, const bvh_node_t *node, float t_max, float enter[BVH_WIDTH]) {
    unsigned entered = 0;
    for (int half = 0; half < BVH_WIDTH; half += 4) {
        float4_t in = (float4_t){0} + ray->t_min, out = (float4_t){0} + t_max;
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            in = float4_max(float4_load(node->faces[ray->enter_face[i]] + half) * ray->inverse_direction[i] -
                                ray->enter_offset[i],
                            in);
            out = float4_min(float4_load(node->faces[ray->enter_face[i] ^ 1] + half) * ray->inverse_direction[i] -
                                 ray->leave_offset[i],
                             out);
        }
        int4_t children;
        memcpy(&children, node->children + half, sizeof children);
        memcpy(enter + half, &in, sizeof in);
        entered |= int4_bits((in <= out) & (children != 0)) << half;
    }
    return entered;
}
#else
INLINED unsigned bvh_test_node(const bvh_ray_t *ray, const bvh_node_t *node, float t_max, float enter[BVH_WIDTH]) {
    __m256 in[3], out[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        in[i] = _mm256_load_ps(node->faces[ray->enter_face[i]]) * ray->inverse_direction[i] - ray->enter_offset[i];
        out[i] = _mm256_load_ps(node->faces[ray->enter_face[i] ^ 1]) * ray->inverse_direction[i] - ray->leave_offset[i];
    }
    __m256 last_in = _mm256_max_ps(_mm256_max_ps(in[0], in[1]), _mm256_max_ps(in[2], _mm256_set1_ps(ray->t_min)));
    __m256 first_out = _mm256_min_ps(_mm256_min_ps(out[0], out[1]), _mm256_min_ps(out[2], _mm256_set1_ps(t_max)));
    _mm256_storeu_ps(enter, last_in);
    __m256i unused = _mm256_cmpeq_epi32(_mm256_load_si256((const __m256i *)node->children), _mm256_setzero_si256());
    return (unsigned)_mm256_movemask_ps(
        _mm256_andnot_ps(_mm256_castsi256_ps(unused), _mm256_cmp_ps(last_in, first_out, _CMP_LE_OQ)));
}
#endif

// As bvh_step.
INLINED uint32_t bvh_step_inlined(bvh_traversal_t *walk, float t_max, bool ordered) {
    const bvh_node_t *nodes = walk->bvh->nodes;
    struct bvh_stack_entry *stack = walk->stack;
    int stack_size = walk->stack_size;
    while (stack_size > 0) {
        if (stack[--stack_size].t > t_max) continue;
        for (uint32_t child = stack[stack_size].child;;) {
            if (child & BVH_LEAF) {
                walk->stack_size = stack_size;
                return child;
            }
            const bvh_node_t *node = &nodes[child];
            float enter[BVH_WIDTH];
            unsigned entered = bvh_test_node(&walk->ray, node, t_max, enter);
            if (entered == 0) break;
            // The nearest so far is held back, and the others wait on the stack with the nearest on top.
            int c = __builtin_ctz(entered), base = stack_size;
            struct bvh_stack_entry nearest = {node->children[c], enter[c]};
            while ((entered &= entered - 1) != 0) {
                c = __builtin_ctz(entered);
                struct bvh_stack_entry other = {node->children[c], enter[c]};
                int at = stack_size++;
                if (ordered && other.t < nearest.t) {
                    stack[at] = nearest;
                    nearest = other;
                    continue;
                }
                for (; ordered && at > base && stack[at - 1].t < other.t; at--) stack[at] = stack[at - 1];
                stack[at] = other;
            }
            child = nearest.child;
        }
    }
    walk->stack_size = 0;
    return 0;
}

#endif
