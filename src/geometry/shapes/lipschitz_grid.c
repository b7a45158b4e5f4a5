// The gradient is sampled at every corner of the grid. A cell takes the steepest of the samples on and around it, with
// a margin for what lies between them.
#include "geometry/shapes/lipschitz_grid.h"

#include "base/memory/memory.h"

enum { CORNERS = LIPSCHITZ_GRID_SIZE + 1, QUICK_SIZE = 4, SPARSE_SAMPLES = 48 };

#define SLOPE_MARGIN 1.25 // a factor on the measured slopes, for steeper points between the samples
// A first, sparse sampling may find the field so uniform that one cell will do: no slope this many times the mean.
#define UNIFORM_RATIO 2
// Samples can miss a narrow feature that the scene's author knows of, so no slope is below this fraction of the stated
// one.
#define STATED_FRACTION 0.125

void field_values(const field_t *field, const vec3s_t *points, lanes_t lanes, reals_t *values) {
    function_evaluate(field->function, points->axis, lanes, values);
    double sign = field->is_negated ? -1 : 1;
    EACH_VECTOR(i, lanes)
        vstore(values, i,
               vmax(vmin((vload(values, i) - field->threshold) * sign, vsplat(FIELD_FAR)), vsplat(-FIELD_FAR)));
}

double field_at(const field_t *field, vec3_t point) {
    vec3s_t points;
    reals_t values;
    v3_store(&points, 0, v3_of(point));
    field_values(field, &points, 1, &values);
    return values.lane[0];
}

typedef struct {
    double value;
    float slopes[4]; // along each axis, then the steepest
} sample_t;

static sample_t sample_at(const field_t *field, vec3_t point, double step) {
    vec3s_t points;
    reals_t values;
    for (int i = 0; i < 4; i += SIMD_WIDTH) v3_store(&points, i, v3_of(point));
    for (int i = 0; i < 3; i++) points.axis[i].lane[i] = point.axis[i] + step;
    field_values(field, &points, lanes_first(4), &values);
    sample_t sample = {values.lane[3], {0}};
    vec3_t gradient;
    for (int i = 0; i < 3; i++) {
        double other = values.lane[i];
        gradient.axis[i] =
            greater(other, sample.value) < FIELD_FAR ? lesser(fabs(other - sample.value) / step, FIELD_FAR) : 0;
        sample.slopes[i] = (float)gradient.axis[i];
    }
    sample.slopes[3] = (float)vec3_length(gradient);
    return sample;
}

static int corner_index(int x, int y, int z) { return (z * CORNERS + y) * CORNERS + x; }

// Gives each sample the steepest slopes of itself and its two neighbours, `stride` away.
static void dilate(sample_t *samples, int stride) {
    sample_t before[CORNERS];
    for (int line = 0; line < CORNERS * CORNERS; line++) {
        int first = line / stride * stride * CORNERS + line % stride;
        for (int i = 0; i < CORNERS; i++) before[i] = samples[first + i * stride];
        for (int i = 0; i < CORNERS; i++)
            for (int k = 0; k < 4; k++)
                samples[first + i * stride].slopes[k] =
                    (float)greater(before[i].slopes[k],
                                   greater(before[i - (i > 0)].slopes[k], before[i + (i + 1 < CORNERS)].slopes[k]));
    }
}

static lipschitz_cell_t cell_of(const sample_t *samples, int first, vec3_t size, double stated) {
    double slopes[4] = {0}, low = INFINITY, high = -INFINITY;
    for (int c = 0; c < 8; c++) {
        const sample_t *corner = &samples[first + corner_index(c & 1, c >> 1 & 1, c >> 2)];
        for (int k = 0; k < 4; k++) slopes[k] = greater(slopes[k], corner->slopes[k]);
        low = lesser(low, corner->value);
        high = greater(high, corner->value);
    }
    for (int k = 0; k < 4; k++) slopes[k] = greater(slopes[k] * SLOPE_MARGIN, stated * STATED_FRACTION);
    // A step in the function shows between the corners, though not in the gradient at them.
    double across = high < FIELD_FAR ? (high - low) / vec3_length(size) : 0;
    if (across > slopes[3]) slopes[0] = slopes[1] = slopes[2] = slopes[3] = across;
    // No point is farther than half the diagonal from a corner.
    double change = lesser(vec3_dot(vec3(slopes[0], slopes[1], slopes[2]), size), slopes[3] * vec3_length(size)) / 2;
    return (lipschitz_cell_t){
        {(float)slopes[0], (float)slopes[1], (float)slopes[2]}, (float)slopes[3], low > change || high < -change};
}

// Whether one cell will do, and that cell. So few samples prove little, so it is no less steep than was stated.
static bool measure_whole(const field_t *field, bounds_t bounds, double stated, double step, lipschitz_cell_t *cell) {
    // Multiples of these, the inverse powers of the root of x^4 = x + 1, are a low-discrepancy sequence in the cube.
    const vec3_t stride = vec3(0.8191725134, 0.6710436067, 0.5497004779);
    double slopes[4] = {0}, mean = 0;
    for (int i = 1; i <= SPARSE_SAMPLES; i++) {
        vec3_t at = vec3(fmod(i * stride.x, 1), fmod(i * stride.y, 1), fmod(i * stride.z, 1));
        sample_t sample = sample_at(field, vec3_add(bounds.low, vec3_mul(vec3_sub(bounds.high, bounds.low), at)), step);
        for (int k = 0; k < 4; k++) slopes[k] = greater(slopes[k], sample.slopes[k]);
        mean += (double)sample.slopes[3] / SPARSE_SAMPLES;
    }
    float slope = (float)greater(slopes[3] * SLOPE_MARGIN, stated);
    *cell = (lipschitz_cell_t){{slope, slope, slope}, slope, false};
    return greater(slopes[3], stated) < UNIFORM_RATIO * mean;
}

lipschitz_grid_t lipschitz_grid_measure(arena_t *arena, const field_t *field, bounds_t bounds, double stated,
                                        double step) {
    lipschitz_cell_t whole;
    // Rays that run along a flat container gain most from knowing each axis's own slope.
    vec3_t extent = vec3_sub(bounds.high, bounds.low);
    bool is_flat = lesser(extent.x, lesser(extent.y, extent.z)) * QUICK_SIZE < vec3_magnitude(extent);
    if (!is_flat && measure_whole(field, bounds, stated, step, &whole))
        return (lipschitz_grid_t){1, ARENA_CLONE(arena, &whole)};
    vec3_t size = vec3_scale(extent, 1.0 / LIPSCHITZ_GRID_SIZE);
    LIST(sample_t) samples = {0};
    for (int z = 0; z < CORNERS; z++)
        for (int y = 0; y < CORNERS; y++)
            for (int x = 0; x < CORNERS; x++) {
                sample_t sample = sample_at(field, vec3_add(bounds.low, vec3_mul(size, vec3(x, y, z))), step);
                LIST_PUSH(samples, sample);
            }
    for (int stride = 1; stride <= CORNERS * CORNERS; stride *= CORNERS) dilate(samples.items, stride);
    lipschitz_cell_t *cells = arena_take(arena, sizeof *cells * LIPSCHITZ_GRID_SIZE * LIPSCHITZ_GRID_SIZE *
                                                    LIPSCHITZ_GRID_SIZE),
                     *next = cells;
    for (int z = 0; z < LIPSCHITZ_GRID_SIZE; z++)
        for (int y = 0; y < LIPSCHITZ_GRID_SIZE; y++)
            for (int x = 0; x < LIPSCHITZ_GRID_SIZE; x++)
                *next++ = cell_of(samples.items, corner_index(x, y, z), size, stated);
    memory_free(samples.items);
    return (lipschitz_grid_t){LIPSCHITZ_GRID_SIZE, cells};
}

// The slope of any chord is reached somewhere along it.
double field_proven_slope(const field_t *field, bounds_t bounds) {
    vec3_t size = vec3_scale(vec3_sub(bounds.high, bounds.low), 1.0 / QUICK_SIZE);
    double steepest = 0;
    for (int axis = 0; axis < 3; axis++)
        for (int line = 0; line < QUICK_SIZE * QUICK_SIZE; line++) {
            int row = line / QUICK_SIZE;
            double last = FIELD_FAR;
            vec3_t at;
            at.axis[(axis + 1) % 3] = row + 0.5;
            at.axis[(axis + 2) % 3] = line % QUICK_SIZE + 0.5;
            for (int i = 0; i <= QUICK_SIZE; i++) {
                at.axis[axis] = i;
                double value = field_at(field, vec3_add(bounds.low, vec3_mul(size, at)));
                if ((value < 0) != (last < 0) && greater(fabs(value), fabs(last)) < FIELD_FAR)
                    steepest = greater(steepest, fabs(value - last) / size.axis[axis]);
                last = value;
            }
        }
    return steepest;
}
