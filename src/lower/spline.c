// spline { KIND TIME, POINT ... }

#include "lower/lowering.h"
#include "syntax/eval/evaluate.h"

static knot_t read_knot(cursor_t *cursor, int *size) {
    knot_t knot = {.time = cursor_float(cursor, "a time")};
    if (!cursor_has_numbers(cursor)) {
        cursor_expected(cursor, "a point", "each time");
        return knot;
    }
    const value_t *point = &cursor_take(cursor)->value;
    for (int c = 0; c < FUNCTION_MAX_RESULTS; c++) knot.place[c] = value_component(point, c);
    if (point->size > *size) *size = point->size;
    return knot;
}

const spline_t *lower_spline(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    const spline_t *named = cursor_take_declared(&cursor, KW_spline);
    spline_kind_t kind = named ? named->kind : SPLINE_LINEAR;
    int size = named ? named->function.result_count : 2;
    LIST(knot_t) knots = {0};
    for (size_t i = 0; named && i < named->count; i++) LIST_PUSH(knots, named->knots[i]);
    while (cursor.node) {
        if (evaluate_spline_kind(cursor.node, &kind)) cursor_take(&cursor);
        else if (cursor_value(&cursor)) LIST_PUSH(knots, read_knot(&cursor, &size));
        else attribute_reject(&cursor, NULL);
    }
    if (knots.count == 0) diag_error(lowering->diag, block->span, "a spline needs at least one time and its point");
    const spline_t *spline =
        lowering->diag->failed ? NULL : spline_create(lowering->arena, kind, knots.items, knots.count, size);
    memory_free(knots.items);
    return spline;
}

static const attribute_t SPLINE_ROWS[] = {
    ROW_DESCRIBED(linear_spline, "", "Straight from point to point; the default"),
    ROW_DESCRIBED(quadratic_spline, "", "Parabolas"),
    ROW_DESCRIBED(cubic_spline, "", "Smooth; the first and last points only steer"),
    ROW_DESCRIBED(natural_spline, "", "Smooth, through every point"),
};

const schema_t SPLINE_SCHEMA = {"a spline", ROWS(SPLINE_ROWS)};
