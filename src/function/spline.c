#include "function/spline.h"

#include <stdlib.h>

#include "base/memory/memory.h"

static double slope(const knot_t *from, int c) {
    return (from[1].place[c] - from->place[c]) / (from[1].time - from->time);
}

// The parabola through three knots, in Newton's form.
static double parabola(const knot_t *k, int c, double time) {
    double second_derivative = (slope(k + 1, c) - slope(k, c)) / (k[2].time - k->time);
    return k->place[c] + (time - k->time) * (slope(k, c) + (time - k[1].time) * second_derivative);
}

// How far the curve lies off the straight line from knot `i` to the next, at the fraction `u` of the way.
static double offset_from_chord(const spline_t *spline, spline_kind_t kind, size_t i, int c, double u) {
    const knot_t *k = spline->knots + i;
    double span = k[1].time - k->time, v = 1 - u;
    if (kind == SPLINE_NATURAL)
        return -u * v * square(span) * ((1 + v) * k->second_derivative[c] + (1 + u) * k[1].second_derivative[c]) / 6;
    if (kind != SPLINE_CUBIC) return 0;
    // At a knot, a cubic spline has the mean of the slopes on either side.
    return u * v * span * (v * (slope(k - 1, c) - slope(k, c)) - u * (slope(k + 1, c) - slope(k, c))) / 2;
}

void spline_at(const spline_t *spline, spline_kind_t kind, double time, double *place) {
    const knot_t *knots = spline->knots;
    // The outer knots of a cubic spline are only control points.
    size_t margin = kind == SPLINE_CUBIC && spline->count > 2, low = margin, high = spline->count - 1 - margin;
    if (kind == SPLINE_CUBIC && spline->count == 2) kind = SPLINE_LINEAR;
    time = clamp(time, knots[low].time, knots[high].time);
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (knots[middle].time < time) low = middle;
        else high = middle;
    }
    double u = low < high ? (time - knots[low].time) / (knots[high].time - knots[low].time) : 0;
    for (int c = 0; c < spline->function.result_count; c++)
        place[c] =
            low == high ? knots[low].place[c]
            : kind == SPLINE_QUADRATIC && spline->count > 2
                ? parabola(knots + low - (low > 0), c, time)
                : lerp(knots[low].place[c], knots[high].place[c], u) + offset_from_chord(spline, kind, low, c, u);
}

static void evaluate(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    const spline_t *spline = data;
    EACH_LANE(i, lanes) {
        double place[FUNCTION_MAX_RESULTS];
        spline_at(spline, spline->kind, arguments->lane[i], place);
        for (int c = 0; c < spline->function.result_count; c++) results[c].lane[i] = place[c];
    }
}

// Slopes must agree at each inner knot, and the ends are straight. That is a tridiagonal system, solved by the Thomas
// algorithm.
static void find_second_derivatives(knot_t *k, size_t count) {
    double *ratios = memory_zeroed(count, sizeof *ratios);
    for (size_t i = 1; i + 1 < count; i++) {
        double before = k[i].time - k[i - 1].time, after = k[i + 1].time - k[i].time,
               pivot = 2 * (before + after) - before * ratios[i - 1];
        ratios[i] = after / pivot;
        for (int c = 0; c < FUNCTION_MAX_RESULTS; c++)
            k[i].second_derivative[c] =
                (6 * (slope(k + i, c) - slope(k + i - 1, c)) - before * k[i - 1].second_derivative[c]) / pivot;
    }
    for (size_t i = count - 1; i-- > 1;)
        for (int c = 0; c < FUNCTION_MAX_RESULTS; c++)
            k[i].second_derivative[c] -= ratios[i] * k[i + 1].second_derivative[c];
    memory_free(ratios);
}

// While knots are sorted, `second_derivative[0]` holds the order in which they came.
static int compare(const void *first, const void *second) {
    const knot_t *a = first, *b = second;
    return a->time != b->time ? (a->time > b->time ? 1 : -1)
                              : (a->second_derivative[0] > b->second_derivative[0]) -
                                    (a->second_derivative[0] < b->second_derivative[0]);
}

const spline_t *spline_create(arena_t *arena, spline_kind_t kind, const knot_t *knots, size_t count, int size) {
    knot_t *sorted = arena_copy(arena, knots, count * sizeof *knots);
    for (size_t i = 0; i < count; i++) sorted[i].second_derivative[0] = (double)i;
    qsort(sorted, count, sizeof *sorted, compare);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && sorted[i + 1].time == sorted[i].time) continue;
        sorted[kept] = sorted[i];
        memset(sorted[kept++].second_derivative, 0, sizeof sorted->second_derivative);
    }
    find_second_derivatives(sorted, kept);
    spline_t *spline = ARENA_NEW(arena, spline_t);
    *spline = (spline_t){
        {.evaluate = evaluate, .data = spline, .parameter_count = 1, .result_count = size}, kind, sorted, kept};
    return spline;
}
