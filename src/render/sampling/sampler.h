// The sampler: the random numbers of a batch of rays. Each is a hash of the sample that the ray belongs to, of its
// place in the ray tree and of what the number is for, so none depends on the other rays or on the order of work.
#ifndef SCNRAY_RENDER_SAMPLING_SAMPLER_H
#define SCNRAY_RENDER_SAMPLING_SAMPLER_H

#include "base/simd/batch.h"
#include "base/simd/elementary.h"
#include "base/simd/sobol.h"

// Which of a blurred pixel's samples is being traced.
typedef struct {
    uint64_t seed; // the pixel's
    uint32_t index;
    bool is_one_of_many; // something blurs the pixel, so one point of an area light will do
} sampler_state_t;

// The samples of a batch. All rays of one ray tree have the same lane, and so the same sample.
typedef struct {
    _Alignas(64) uint64_t key[BATCH_SIZE];
    reals_t time;       // only if the scene has motion
    bool is_stratified; // the rest is set, and choices are stratified over each pixel's samples
    lanes_t one_of_many;
    _Alignas(64) uint64_t seed[BATCH_SIZE], index[BATCH_SIZE];
} samplers_t;

// The dimensions of a sample. Each choice has a sequence of its own, and so has each further surface (counting up) and
// each further light (counting down).
typedef enum { CHOICE_LIGHT, CHOICE_PLACE, CHOICE_LENS, CHOICE_TIME, CHOICE_SLOPE } choice_t;

// What else random numbers are for.
typedef enum {
    RANDOM_CHOICE,
    RANDOM_JITTER,
    RANDOM_CRAND,
    RANDOM_RAINBOW,
    RANDOM_STREAM,
    RANDOM_BRANCH,
    RANDOM_ROULETTE,
    RANDOM_SUBSURFACE
} random_use_t;

// `branch` is a hash of the place in the ray tree, and `number` tells apart several numbers for one use.
static inline uint64_t sampler_salt(uint64_t branch, random_use_t use, uint64_t number) {
    return random_key(branch + use, number);
}

INLINED vbits_t samplers_bits(const samplers_t *samplers, int i, uint64_t salt) {
    return vrandom_scramble(*(const vbits_t *)&samplers->key[i] + salt);
}

// Points of the unit square.
static inline void samplers_choose(const samplers_t *samplers, uint64_t branch, int choice, lanes_t lanes, reals_t *u,
                                   reals_t *v) {
    EACH_VECTOR(i, lanes) {
        vbits_t bits =
            samplers->is_stratified
                ? sobol_point(*(const vbits_t *)&samplers->index[i],
                              vrandom_key(*(const vbits_t *)&samplers->seed[i], (vbits_t){0} + (uint64_t)choice))
                : samplers_bits(samplers, i, sampler_salt(branch, RANDOM_CHOICE, (uint64_t)choice));
        vstore(u, i, vrandom_first(bits));
        vstore(v, i, vrandom_second(bits));
    }
}

#endif
