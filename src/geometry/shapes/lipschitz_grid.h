// Local Lipschitz bounds for sphere tracing: a function's slope, estimated cell by cell through a box. Rays step by
// them, and skip cells far from zero.
#ifndef SCNRAY_GEOMETRY_SHAPES_LIPSCHITZ_GRID_H
#define SCNRAY_GEOMETRY_SHAPES_LIPSCHITZ_GRID_H

#include "base/math/bounds.h"
#include "function/function.h"

enum { LIPSCHITZ_GRID_SIZE = 16 }; // cells along each axis; measuring them costs as much as a few thousand rays

// A function of x, y and z, less a threshold.
typedef struct {
    const function_t *function;
    double threshold;
    bool is_negated; // so that the inside is where the function is above the threshold
} field_t;

// Where the function is NaN or huge, this takes its place: outside, and safe to calculate with.
#define FIELD_FAR 1e30

void field_values(const field_t *field, const vec3s_t *points, lanes_t lanes, reals_t *values);
double field_at(const field_t *field, vec3_t point);

typedef struct {
    float along[3], steepest; // bounds on the slope along each axis, and in any direction
    bool is_clear;            // at those slopes the field cannot reach zero in this cell
} lipschitz_cell_t;

typedef struct {
    int size; // LIPSCHITZ_GRID_SIZE, or 1 if the field is about as steep everywhere
    const lipschitz_cell_t *cells;
} lipschitz_grid_t;

static inline const lipschitz_cell_t *lipschitz_grid_cell(const lipschitz_grid_t *grid, const int at[3]) {
    return &grid->cells[(at[2] * grid->size + at[1]) * grid->size + at[0]];
}

// `stated` is the scene's own bound on the slope, and `step` the distance over which slopes are measured.
lipschitz_grid_t lipschitz_grid_measure(arena_t *arena, const field_t *field, bounds_t bounds, double stated,
                                        double step);

// A lower bound on the Lipschitz constant: a slope that the field certainly reaches near its zeros.
double field_proven_slope(const field_t *field, bounds_t bounds);

#endif
