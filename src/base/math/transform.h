// Affine transforms, each kept with its inverse. Wherever one is passed by pointer, NULL means "no change".
#ifndef SCNRAY_BASE_MATH_TRANSFORM_H
#define SCNRAY_BASE_MATH_TRANSFORM_H

#include "base/math/bounds.h"
#include "base/memory/arena.h"

// p becomes (row[0] . p, row[1] . p, row[2] . p) + shift.
typedef struct {
    vec3_t row[3], shift;
} matrix_t;

typedef struct {
    matrix_t forward, inverse;
} transform_t;

static inline vec3_t matrix_direction(const matrix_t *m, vec3_t v) {
    return vec3(vec3_dot(m->row[0], v), vec3_dot(m->row[1], v), vec3_dot(m->row[2], v));
}

static inline vec3_t matrix_point(const matrix_t *m, vec3_t p) { return vec3_add(matrix_direction(m, p), m->shift); }

// Normals move by the transpose of the inverse; pass the inverse.
static inline vec3_t matrix_transposed(const matrix_t *m, vec3_t v) {
    return vec3_step(vec3_step(vec3_scale(m->row[0], v.x), m->row[1], v.y), m->row[2], v.z);
}

static inline vec3_t transform_point(const transform_t *t, vec3_t p) { return t ? matrix_point(&t->forward, p) : p; }
static inline vec3_t transform_point_back(const transform_t *t, vec3_t p) {
    return t ? matrix_point(&t->inverse, p) : p;
}
static inline vec3_t transform_direction(const transform_t *t, vec3_t v) {
    return t ? matrix_direction(&t->forward, v) : v;
}
static inline vec3_t transform_normal(const transform_t *t, vec3_t n) {
    return t ? matrix_transposed(&t->inverse, n) : n;
}
static inline vec3_t transform_normal_back(const transform_t *t, vec3_t n) {
    return t ? matrix_transposed(&t->forward, n) : n;
}

// False if it or its inverse holds an infinity or NaN.
static inline bool transform_is_finite(const transform_t *t) {
    vec3_t sum = vec3_add(transform_point(t, vec3_all(0)), transform_point_back(t, vec3_all(0)));
    return isfinite(sum.x + sum.y + sum.z); // zero times infinity is NaN
}

transform_t transform_identity(void);
transform_t transform_translation(vec3_t offset);
transform_t transform_scaling(vec3_t factors);  // none may be zero
transform_t transform_rotation(vec3_t degrees); // about x, then y, then z
transform_t transform_axis_rotation(vec3_t axis, double degrees);

// False if the matrix flattens space, and so has no inverse.
bool transform_from_matrix(const matrix_t *forward, transform_t *result);

transform_t transform_then(const transform_t *first, const transform_t *second);
transform_t transform_inverted(const transform_t *transform);

// As transform_then, but `first` may be NULL and the result lives in the arena.
const transform_t *transform_append(arena_t *arena, const transform_t *first, const transform_t *second);

bounds_t transform_bounds(const transform_t *transform, bounds_t bounds);

// The factor by which every length grows, or 0 if that depends on the direction.
double transform_uniform_scale(const transform_t *transform);

#endif
