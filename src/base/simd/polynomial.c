#include "base/simd/polynomial.h"

typedef struct {
    reals_t low, high, width;
} bracket_t;

// Newton's method, which falls back on bisection when it would leave the bracket. Each round takes one step in every
// vector, so that the processor overlaps their long chains of operations.
INLINED void refine(const reals_t *coefficients, int degree, lanes_t lanes, lanes_t rising, bracket_t *bracket,
                    reals_t *roots) {
    for (int step = 0; step < ROOTS_MAX_STEPS && lanes != 0; step++) {
        lanes_t settled = 0;
        EACH_VECTOR(i, lanes) {
            vreal_t t = vload(roots, i), value = vload(&coefficients[degree], i), slope = vsplat(0),
                    width = vload(&bracket->width, i);
#pragma GCC unroll 4
            for (int k = degree - 1; k >= 0; k--) {
                slope = k == degree - 1 ? value : slope * t + value;
                value = value * t + vload(&coefficients[k], i);
            }
            vmask_t is_short = (value > 0) ^ lanes_mask(rising, i);
            vreal_t low = vselect(is_short, t, vload(&bracket->low, i)),
                    high = vselect(is_short, vload(&bracket->high, i), t);
            vreal_t next = t - vonly(value != 0, value / slope);
            vmask_t is_within = (next >= low) & (next <= high);
            next = vselect(is_within, next, 0.5 * (low + high));
            vreal_t tolerance = ROOTS_LAST_STEP * vmin(width, vabs(t) + ROOTS_LAST_STEP * width);
            settled |= lanes_where(vabs(next - t) <= vonly(is_within, tolerance), i);
            vstore(&bracket->low, i, low);
            vstore(&bracket->high, i, high);
            vput(roots, i, lanes, next);
        }
        lanes &= ~settled;
    }
}

// Descartes' rule of signs, as in roots.c.
INLINED vreal_t max_roots(const root_query_t *query, int degree, int i) {
    vreal_t p[ROOTS_MAX_DEGREE + 1], low = vload(query->low, i), width = vload(query->high, i) - low;
    vreal_t size = vsplat(0), power = vsplat(1), changes = vsplat(0);
#pragma GCC unroll 5
    for (int k = degree; k >= 0; k--) {
        p[k] = vload(&query->coefficients[k], i);
        size = size * (vabs(low) + width) + vabs(p[k]);
    }
#pragma GCC unroll 4
    for (int j = 0; j < degree; j++)
#pragma GCC unroll 4
        for (int k = degree - 1; k >= j; k--) p[k] += low * p[k + 1];
#pragma GCC unroll 4
    for (int k = 1; k <= degree; k++) p[k] *= power *= width;
#pragma GCC unroll 4
    for (int j = degree; j > 0; j--)
#pragma GCC unroll 4
        for (int k = 1; k <= j; k++) p[k] += p[k - 1];
    vreal_t least = vsplat(INFINITY);
#pragma GCC unroll 4
    for (int k = 1; k <= degree; k++) {
        changes += vonly((p[k] < 0) ^ (p[k - 1] < 0), vsplat(1));
        least = vmin(least, vabs(p[k]));
    }
    vreal_t doubt = ROOTS_SIGN_DOUBT * size;
    return vselect((vabs(p[0]) > doubt) & (least > doubt * (double)(UINT64_C(1) << degree)), changes, vsplat(degree));
}

static void quadratic_roots(const root_query_t *query, lanes_t lanes, root_batch_t *roots) {
    const reals_t *c = query->coefficients;
    lanes_t taken = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t both[2];
        vmask_t is_real = vroots_quadratic(query->degree == 2 ? vload(&c[2], i) : vsplat(0), vload(&c[1], i) / 2,
                                           vload(&c[0], i), &both[0], &both[1]);
        if (query->degree == 1) both[0] = vselect(vis_finite(both[0]), both[0], both[1]);
        for (int k = 0; k < query->degree; k++) {
            vstore(&roots[k].t, i, both[k]);
            roots[k].lanes |=
                lanes & ~taken &
                lanes_where(is_real & (both[k] > vload(query->low, i)) & (both[k] < vload(query->high, i)), i);
            taken |= lanes_if(query->only_first, roots[k].lanes);
        }
    }
}

// Where the polynomial turns. It is monotonic between those places.
static const root_batch_t *find_turns(const root_query_t *query, lanes_t lanes, arena_t *work) {
    size_t degree = (size_t)query->degree;
    reals_t *derivative = arena_take_aligned(work, degree * sizeof(reals_t));
    root_batch_t *turns = arena_take_aligned(work, (degree - 1) * sizeof(root_batch_t));
    EACH_VECTOR(i, lanes)
        for (size_t k = 0; k < degree; k++)
            vstore(&derivative[k], i, (double)(k + 1) * vload(&query->coefficients[k + 1], i));
    polynomial_roots(&(root_query_t){derivative, query->degree - 1, query->low, query->high, false}, lanes, work,
                     turns);
    return turns;
}

INLINED void isolate(const root_query_t *query, int degree, lanes_t lanes, arena_t *work, root_batch_t *roots) {
    lanes_t may_turn = 0, is_negative = 0;
    reals_t *start = ARENA_BATCH(work, reals_t);
    EACH_VECTOR(i, lanes) {
        vreal_t most = max_roots(query, degree, i), low = vload(query->low, i);
        lanes &= ~lanes_where(most == 0, i);
        may_turn |= lanes & lanes_where(most > 1, i);
        is_negative |= lanes_where(polynomial_value(query->coefficients, degree, i, low) < 0, i);
        vstore(start, i, low);
    }
    const root_batch_t *turns = may_turn ? find_turns(query, may_turn, work) : NULL;
    bracket_t *bracket = ARENA_BATCH(work, bracket_t);
    for (int k = turns ? 0 : degree - 1; k < degree; k++) {
        lanes_t ending = k < degree - 1 ? turns[k].lanes & lanes : lanes, negative_at_end = 0;
        EACH_VECTOR(i, ending) {
            vreal_t low = vload(start, i), high = vload(k < degree - 1 ? &turns[k].t : query->high, i);
            negative_at_end |= lanes_where(polynomial_value(query->coefficients, degree, i, high) < 0, i);
            vstore(&bracket->low, i, low);
            vstore(&bracket->high, i, high);
            vstore(&bracket->width, i, high - low);
            vstore(&roots[k].t, i, 0.5 * (low + high));
            vput(start, i, ending, high);
        }
        roots[k].lanes = ending & (negative_at_end ^ is_negative);
        refine(query->coefficients, degree, roots[k].lanes, is_negative, bracket, &roots[k].t);
        is_negative ^= roots[k].lanes;
        lanes &= ~lanes_if(query->only_first, roots[k].lanes);
    }
}

void polynomial_roots(const root_query_t *query, lanes_t lanes, arena_t *work, root_batch_t *roots) {
    for (int k = 0; k < query->degree; k++) roots[k].lanes = 0;
    arena_mark_t mark = arena_mark(work);
    // The commonest degrees get unrolled copies.
    if (query->degree == 4) isolate(query, 4, lanes, work, roots);
    else if (query->degree == 3) isolate(query, 3, lanes, work, roots);
    else if (query->degree > 4) isolate(query, query->degree, lanes, work, roots);
    else if (query->degree > 0) quadratic_roots(query, lanes, roots);
    arena_release(work, &mark);
}
