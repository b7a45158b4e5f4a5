#include "scene/bokeh.h"

enum { SIDE = 4 * BATCH_SIZE }; // cells; about as many as the pixels across the widest blur

// Running sums, each from 0.
struct bokeh {
    double rows[SIDE + 1], cells[SIDE][SIDE + 1];
};

// As in POV-Ray, a brightness above 1 lets no more light through than 1.
static void sum_row(double *sums, const pigment_t *pigment, const pattern_settings_t *patterns, int row) {
    sums[0] = 0;
    for (int first = 0; first < SIDE; first += BATCH_SIZE) {
        vec3s_t points;
        reals_t greys;
        EACH_LANE(i, LANES_ALL) vec3s_set(&points, i, vec3((first + i + 0.5) / SIDE, (row + 0.5) / SIDE, 0));
        context_t context = context_in_space(patterns, &points);
        pigment_greys(pigment, &context, &points, LANES_ALL, &greys);
        EACH_LANE(i, LANES_ALL)
            sums[first + i + 1] = sums[first + i] + (greys.lane[i] > 0 ? lesser(greys.lane[i], 1) : 0);
    }
}

const bokeh_t *bokeh_create(arena_t *arena, const pigment_t *pigment, const pattern_settings_t *patterns) {
    bokeh_t *bokeh = ARENA_NEW(arena, bokeh_t);
    bokeh->rows[0] = 0;
    for (int row = 0; row < SIDE; row++) {
        sum_row(bokeh->cells[row], pigment, patterns, row);
        bokeh->rows[row + 1] = bokeh->rows[row] + bokeh->cells[row][SIDE];
    }
    return bokeh->rows[SIDE] > 0 ? bokeh : NULL;
}

// The place, from 0 to 1, at which the sums reach a fraction of their total; and the cell there, which is not empty.
static double invert(const double *sums, double fraction, int *cell) {
    double wanted = fraction * sums[SIDE];
    int low = 0;
    for (int step = SIDE / 2; step > 0; step /= 2)
        if (sums[low + step] <= wanted && sums[low + step] < sums[SIDE]) low += step;
    *cell = low;
    return (low + (wanted - sums[low]) / (sums[low + 1] - sums[low])) / SIDE;
}

void bokeh_sample(const bokeh_t *bokeh, const reals_t *u, const reals_t *v, lanes_t lanes, reals_t *x, reals_t *y) {
    EACH_LANE(i, lanes) {
        int row, column;
        y->lane[i] = invert(bokeh->rows, v->lane[i], &row);
        x->lane[i] = invert(bokeh->cells[row], u->lane[i], &column);
    }
}
