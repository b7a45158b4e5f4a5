#include "base/math/transform.h"

// Entries that differ by less than this fraction are equal but for rounding.
#define ROUNDING 1e-14

static matrix_t diagonal(vec3_t d, vec3_t shift) {
    return (matrix_t){{vec3(d.x, 0, 0), vec3(0, d.y, 0), vec3(0, 0, d.z)}, shift};
}

static matrix_t product(const matrix_t *first, const matrix_t *second) {
    matrix_t m = {.shift = matrix_point(second, first->shift)};
    for (int i = 0; i < 3; i++) m.row[i] = matrix_transposed(first, second->row[i]);
    return m;
}

transform_t transform_identity(void) { return transform_translation(vec3_all(0)); }

transform_t transform_translation(vec3_t offset) {
    return (transform_t){diagonal(vec3_all(1), offset), diagonal(vec3_all(1), vec3_negate(offset))};
}

transform_t transform_scaling(vec3_t factors) {
    vec3_t reciprocals = vec3(1 / factors.x, 1 / factors.y, 1 / factors.z);
    return (transform_t){diagonal(factors, vec3_all(0)), diagonal(reciprocals, vec3_all(0))};
}

// Rodrigues' formula. Quarter turns are made exact, so that a wall turned by 90 degrees is still parallel to an axis.
transform_t transform_axis_rotation(vec3_t axis, double degrees) {
    double sine = sin(to_radians(degrees)), cosine = cos(to_radians(degrees));
    if (fmod(degrees, 90) == 0) {
        sine = round(sine);
        cosine = round(cosine);
    }
    vec3_t a = vec3_unit(axis);
    const vec3_t turn[3] = {vec3(cosine, -a.z * sine, a.y * sine), vec3(a.z * sine, cosine, -a.x * sine),
                            vec3(-a.y * sine, a.x * sine, cosine)};
    transform_t t = transform_identity();
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            t.forward.row[i].axis[j] = turn[i].axis[j] + a.axis[i] * a.axis[j] * (1 - cosine);
            t.inverse.row[j].axis[i] = t.forward.row[i].axis[j];
        }
    return t;
}

transform_t transform_rotation(vec3_t degrees) {
    transform_t total = transform_identity();
    for (int i = 0; i < 3; i++) {
        if (degrees.axis[i] == 0) continue;
        transform_t turn = transform_axis_rotation(vec3(i == 0, i == 1, i == 2), degrees.axis[i]);
        total = transform_then(&total, &turn);
    }
    return total;
}

bool transform_from_matrix(const matrix_t *forward, transform_t *result) {
    const vec3_t *row = forward->row;
    const vec3_t column[3] = {vec3_cross(row[1], row[2]), vec3_cross(row[2], row[0]), vec3_cross(row[0], row[1])};
    double reciprocal = 1 / vec3_dot(row[0], column[0]);
    if (!isfinite(reciprocal)) return false;
    result->forward = *forward;
    for (int i = 0; i < 3; i++)
        result->inverse.row[i] = vec3_scale(vec3(column[0].axis[i], column[1].axis[i], column[2].axis[i]), reciprocal);
    result->inverse.shift = vec3_negate(matrix_direction(&result->inverse, forward->shift));
    return true;
}

transform_t transform_then(const transform_t *first, const transform_t *second) {
    return (transform_t){product(&first->forward, &second->forward), product(&second->inverse, &first->inverse)};
}

transform_t transform_inverted(const transform_t *transform) {
    return (transform_t){transform->inverse, transform->forward};
}

const transform_t *transform_append(arena_t *arena, const transform_t *first, const transform_t *second) {
    if (!second) return first;
    transform_t both = first ? transform_then(first, second) : *second;
    return ARENA_CLONE(arena, &both);
}

// Each axis of the result is a sum of three intervals. Zero entries are skipped, since 0 * infinity is NaN.
bounds_t transform_bounds(const transform_t *transform, bounds_t bounds) {
    if (!transform || bounds_is_empty(bounds)) return bounds;
    bounds_t moved = {transform->forward.shift, transform->forward.shift};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            double entry = transform->forward.row[i].axis[j];
            if (entry == 0) continue;
            double a = entry * bounds.low.axis[j], b = entry * bounds.high.axis[j];
            moved.low.axis[i] += lesser(a, b);
            moved.high.axis[i] += greater(a, b);
        }
    return moved;
}

double transform_uniform_scale(const transform_t *transform) {
    const vec3_t *row = transform->forward.row;
    double squared = vec3_dot(row[0], row[0]);
    for (int i = 0; i < 3; i++) {
        double scale_error = vec3_dot(row[i], row[i]) - squared, shear = vec3_dot(row[i], row[(i + 1) % 3]);
        if (greater(fabs(scale_error), fabs(shear)) > ROUNDING * squared) return 0;
    }
    return sqrt(squared);
}
