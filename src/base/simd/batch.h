// Batches: one value for each of BATCH_SIZE rays or points, held as structures of arrays.
//
// A ray keeps its *lane* through all its work. A function is told by a set of lanes which of them to work on, and where
// rays go different ways it calls itself or others with subsets. This is SPMD with an execution mask (Pharr and Mark,
// "ispc: A SPMD Compiler for High-Performance CPU Programming", 2012).
//
// Two rules hold throughout. What a lane gets never depends on the other lanes, which is why a picture does not depend
// on how its rays are batched. And the lanes outside the set are undefined, in inputs and in results, unless a
// function says that it keeps them or adds to them.
#ifndef SCNRAY_BASE_SIMD_BATCH_H
#define SCNRAY_BASE_SIMD_BATCH_H

#include "base/simd/vector3.h"

enum { BATCH_SIZE = 64 }; // enough to repay the work that is done once for a batch, and it still fits the L1 cache

typedef uint64_t lanes_t; // a bit for each lane

typedef struct {
    _Alignas(64) double lane[BATCH_SIZE];
} reals_t;

typedef struct {
    reals_t axis[3];
} vec3s_t;

typedef vec3s_t rgbs_t;

typedef struct {
    rgbs_t rgb;
    reals_t filter, transmit;
} colours_t;

typedef struct {
    _Alignas(64) float lane[BATCH_SIZE];
} floats_t;

extern const vec3s_t VEC3S_ZERO;
extern const rgbs_t RGBS_WHITE;
extern const reals_t REALS_ZERO, REALS_ONE, REALS_INFINITY;

// ---- Sets of lanes

#define LANES_ALL (UINT64_MAX >> (64 - BATCH_SIZE))

INLINED lanes_t lanes_one(int lane) { return UINT64_C(1) << lane; }
INLINED lanes_t lanes_first(int count) { return count > 0 ? UINT64_MAX >> (64 - count) : 0; }
INLINED bool lanes_have(lanes_t lanes, int lane) { return lanes >> lane & 1; }
INLINED int lanes_lowest(lanes_t lanes) { return __builtin_ctzll(lanes); }
INLINED int lanes_count(lanes_t lanes) { return __builtin_popcountll(lanes); }
INLINED lanes_t lanes_if(bool condition, lanes_t lanes) { return condition ? lanes : 0; }

// The first lane of each run of `width` that has any of the lanes.
INLINED lanes_t lanes_leading(lanes_t lanes, int width) {
    lanes_t firsts = UINT64_MAX / lanes_first(width), lasts = firsts << (width - 1);
    return ((((lanes & ~lasts) + ~lasts) | lanes) & lasts) >> (width - 1);
}

// Loops in which `i` is each of the lanes; or the first lane of each vector that has any of them.
// NOLINTBEGIN(bugprone-macro-parentheses): `i` is declared here.
#define EACH_LANE(i, lanes)                                                              \
    for (lane_cursor_t i##_at = {(lanes), true}; i##_at.goes_on; i##_at.goes_on = false) \
        for (int i; i##_at.left != 0 && (i = lanes_lowest(i##_at.left), true); i##_at.left &= i##_at.left - 1)
// NOLINTEND(bugprone-macro-parentheses)
#define EACH_VECTOR(i, lanes) EACH_LANE(i, lanes_leading(lanes, SIMD_WIDTH))
#define EACH_FLOAT_VECTOR(i, lanes) EACH_LANE(i, lanes_leading(lanes, SIMD_FLOATS))

typedef struct {
    lanes_t left;
    bool goes_on; // the outer loop runs once, and only gives this struct a scope
} lane_cursor_t;

// From a comparison in the vector at lane `i` to a set, and back.
INLINED lanes_t lanes_where(vmask_t holds, int i) { return (lanes_t)vmask_bits(holds) << i; }
INLINED vmask_t lanes_mask(lanes_t lanes, int i) { return vmask_of_bits((unsigned)(lanes >> i)); }

// ---- The vector at lane `i`. `store` writes all of it, and `put` only the given lanes.

INLINED vreal_t vload(const reals_t *batch, int i) { return *(const vreal_t *)&batch->lane[i]; }
INLINED void vstore(reals_t *batch, int i, vreal_t value) { *(vreal_t *)&batch->lane[i] = value; }
INLINED void vput(reals_t *batch, int i, lanes_t lanes, vreal_t value) {
#if SIMD_WIDTH == 8
    vstore(batch, i, _mm512_mask_blend_pd((__mmask8)(lanes >> i), vload(batch, i), value));
#else
    vstore(batch, i, vselect(lanes_mask(lanes, i), value, vload(batch, i)));
#endif
}

INLINED v3_t v3_load(const vec3s_t *batch, int i) {
    return v3(vload(&batch->axis[0], i), vload(&batch->axis[1], i), vload(&batch->axis[2], i));
}
INLINED void v3_store(vec3s_t *batch, int i, v3_t value) {
    vstore(&batch->axis[0], i, value.x);
    vstore(&batch->axis[1], i, value.y);
    vstore(&batch->axis[2], i, value.z);
}
INLINED void v3_put(vec3s_t *batch, int i, lanes_t lanes, v3_t value) {
    vput(&batch->axis[0], i, lanes, value.x);
    vput(&batch->axis[1], i, lanes, value.y);
    vput(&batch->axis[2], i, lanes, value.z);
}
INLINED void v3_add_to(vec3s_t *batch, int i, lanes_t lanes, v3_t more) {
    v3_put(batch, i, lanes, v3_add(v3_load(batch, i), more));
}

INLINED vcolour_t vcolour_load(const colours_t *batch, int i) {
    return (vcolour_t){v3_load(&batch->rgb, i), vload(&batch->filter, i), vload(&batch->transmit, i)};
}
INLINED void vcolour_store(colours_t *batch, int i, vcolour_t colour) {
    v3_store(&batch->rgb, i, colour.rgb);
    vstore(&batch->filter, i, colour.filter);
    vstore(&batch->transmit, i, colour.transmit);
}

INLINED vfloat_t vfloat_load(const floats_t *batch, int i) { return *(const vfloat_t *)&batch->lane[i]; }

// Two of these, side by side, make a vfloat_t.
INLINED void vstore_rounded(floats_t *batch, int i, vreal_t value) {
    *(vfloat_half_t *)&batch->lane[i] = __builtin_convertvector(value, vfloat_half_t);
}
INLINED vreal_t vload_widened(const floats_t *batch, int i) {
    return __builtin_convertvector(*(const vfloat_half_t *)&batch->lane[i], vreal_t);
}

// ---- One lane

INLINED vec3_t vec3s_get(const vec3s_t *batch, int i) {
    return vec3(batch->axis[0].lane[i], batch->axis[1].lane[i], batch->axis[2].lane[i]);
}
INLINED void vec3s_set(vec3s_t *batch, int i, vec3_t value) {
    batch->axis[0].lane[i] = value.x;
    batch->axis[1].lane[i] = value.y;
    batch->axis[2].lane[i] = value.z;
}
INLINED rgb_t rgbs_get(const rgbs_t *batch, int i) {
    return rgb(batch->axis[0].lane[i], batch->axis[1].lane[i], batch->axis[2].lane[i]);
}
INLINED void rgbs_set(rgbs_t *batch, int i, rgb_t value) { vec3s_set(batch, i, vec3(value.r, value.g, value.b)); }

INLINED colour_t colours_get(const colours_t *batch, int i) {
    return (colour_t){rgbs_get(&batch->rgb, i), batch->filter.lane[i], batch->transmit.lane[i]};
}
INLINED void colours_set(colours_t *batch, int i, colour_t colour) {
    rgbs_set(&batch->rgb, i, colour.rgb);
    batch->filter.lane[i] = colour.filter;
    batch->transmit.lane[i] = colour.transmit;
}

// A batch whose lane 0 is the vector.
static inline const vec3s_t *vec3s_of_one(vec3s_t *batch, vec3_t value) {
    v3_store(batch, 0, v3_of(value));
    return batch;
}

// ---- Whole batches. These keep the other lanes.

static inline void reals_fill(reals_t *batch, lanes_t lanes, double value) {
    EACH_VECTOR(i, lanes) vput(batch, i, lanes, vsplat(value));
}
static inline void reals_copy(reals_t *to, lanes_t lanes, const reals_t *from) {
    EACH_VECTOR(i, lanes) vput(to, i, lanes, vload(from, i));
}
static inline void vec3s_fill(vec3s_t *batch, lanes_t lanes, vec3_t value) {
    EACH_VECTOR(i, lanes) v3_put(batch, i, lanes, v3_of(value));
}
static inline void rgbs_fill(rgbs_t *batch, lanes_t lanes, rgb_t value) {
    vec3s_fill(batch, lanes, vec3(value.r, value.g, value.b));
}
static inline void vec3s_copy(vec3s_t *to, lanes_t lanes, const vec3s_t *from) {
    EACH_VECTOR(i, lanes) v3_put(to, i, lanes, v3_load(from, i));
}
static inline void rgbs_add(rgbs_t *sum, lanes_t lanes, const rgbs_t *more) {
    EACH_VECTOR(i, lanes) v3_add_to(sum, i, lanes, v3_load(more, i));
}
static inline void rgbs_multiply(rgbs_t *product, lanes_t lanes, const rgbs_t *factor) {
    EACH_VECTOR(i, lanes) v3_put(product, i, lanes, v3_mul(v3_load(product, i), v3_load(factor, i)));
}

// Those of the lanes that are not black.
static inline lanes_t rgbs_nonzero(const rgbs_t *batch, lanes_t lanes) {
    lanes_t black = 0;
    EACH_VECTOR(i, lanes) black |= lanes_where(v3_is_zero(v3_load(batch, i)), i);
    return lanes & ~black;
}

// Those of the lanes that have the same bits as the lowest of them.
static inline lanes_t reals_alike(const reals_t *batch, lanes_t lanes) {
    vbits_t first = (vbits_t)vsplat(batch->lane[lanes_lowest(lanes)]);
    lanes_t alike = lanes_one(lanes_lowest(lanes));
    EACH_VECTOR(i, lanes) alike |= lanes_where((vbits_t)vload(batch, i) == first, i);
    return lanes & alike;
}

// The least and the greatest of the lanes' values, NaN aside.
void reals_range(const reals_t *batch, lanes_t lanes, double *least, double *most);

// Moves the lanes' values side by side, and back. `dense` has room for SIMD_WIDTH more than there are.
void reals_pack(const reals_t *batch, lanes_t lanes, double *dense);
void reals_unpack_floats(const float *dense, lanes_t lanes, reals_t *batch);

#endif
