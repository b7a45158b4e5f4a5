// POV-Ray's four interpolating splines: curves through knots, each of which they pass at a stated time.
#ifndef SCNRAY_FUNCTION_SPLINE_H
#define SCNRAY_FUNCTION_SPLINE_H

#include "function/function.h"

typedef enum { SPLINE_LINEAR, SPLINE_QUADRATIC, SPLINE_CUBIC, SPLINE_NATURAL } spline_kind_t;

typedef struct {
    double time;
    double place[FUNCTION_MAX_RESULTS];
    double second_derivative[FUNCTION_MAX_RESULTS]; // the natural spline's second derivative
} knot_t;

// It is a function of the time.
typedef struct {
    function_t function;
    spline_kind_t kind;
    const knot_t *knots;
    size_t count;
} spline_t;

// There must be a knot. They come in any order, and of two at one time the later counts. `size` is their components'.
const spline_t *spline_create(arena_t *arena, spline_kind_t kind, const knot_t *knots, size_t count, int size);

// Before the first time and after the last, the curve stands still.
void spline_at(const spline_t *spline, spline_kind_t kind, double time, double *place);

#endif
