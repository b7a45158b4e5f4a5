// translate, rotate, scale, matrix and transform.
#include "lower/lowering.h"

static transform_t read_scale(cursor_t *cursor) {
    vec3_t factors = cursor_vector(cursor, NULL);
    for (int i = 0; i < 3; i++) {
        if (isfinite(1 / factors.axis[i])) continue;
        diag_warning(cursor->lowering->diag, cursor->last, "a scale of 0 would flatten everything; using 1 along %c",
                     "xyz"[i]);
        factors.axis[i] = 1;
    }
    return transform_scaling(factors);
}

// The twelve numbers are what becomes of x, y and z, and then the shift.
static transform_t read_matrix(cursor_t *cursor) {
    transform_t transform = transform_identity();
    size_t non_finite_count = cursor->lowering->non_finite_count;
    const double *n = cursor_series(cursor, 12);
    if (!n || cursor->lowering->non_finite_count > non_finite_count) return transform;
    matrix_t matrix = {{vec3(n[0], n[3], n[6]), vec3(n[1], n[4], n[7]), vec3(n[2], n[5], n[8])},
                       vec3(n[9], n[10], n[11])};
    for (int i = 0; i < 3; i++) {
        if (!vec3_is_zero(matrix.row[i])) continue;
        diag_warning(cursor->lowering->diag, cursor->last, "this matrix scales %c by 0; using 1", "xyz"[i]);
        matrix.row[i].axis[i] = 1;
    }
    if (!transform_from_matrix(&matrix, &transform))
        diag_error(cursor->lowering->diag, cursor->last, "this matrix flattens space, and so has no inverse");
    return transform;
}

typedef struct {
    transform_t transform;
    size_t non_finite_count; // of its values, which count again wherever it is used
} declared_t;

const transform_t *lower_declared_transform(lowering_t *lowering, const node_t *block) {
    size_t before = lowering->non_finite_count;
    declared_t *declared = ARENA_NEW(lowering->arena, declared_t);
    declared->transform = lower_transform(lowering, block);
    declared->non_finite_count = lowering->non_finite_count - before;
    return &declared->transform;
}

static transform_t read_named(cursor_t *cursor) {
    const declared_t *named = cursor_take_declared(cursor, KW_transform);
    if (!named) {
        cursor_expected(cursor, "braces or the name of a transform", NULL);
        return transform_identity();
    }
    cursor->lowering->non_finite_count += named->non_finite_count > 0;
    return named->transform;
}

bool lower_take_transform(cursor_t *cursor, transform_t *transform) {
    if (cursor_take_word(cursor, KW_translate)) *transform = transform_translation(cursor_vector(cursor, NULL));
    else if (cursor_take_word(cursor, KW_rotate)) *transform = transform_rotation(cursor_vector(cursor, NULL));
    else if (cursor_take_word(cursor, KW_scale)) *transform = read_scale(cursor);
    else if (cursor_take_word(cursor, KW_matrix)) *transform = read_matrix(cursor);
    else if (cursor_take_word(cursor, KW_transform)) *transform = read_named(cursor);
    else if (cursor_at(cursor, NODE_BLOCK, KW_transform))
        *transform = lower_transform(cursor->lowering, cursor_take(cursor));
    else return false;
    return true;
}

bool lower_take_transforms(cursor_t *cursor, transform_t *total) {
    if (!lower_take_transform(cursor, total)) return false;
    for (transform_t next; lower_take_transform(cursor, &next);) *total = transform_then(total, &next);
    return true;
}

// `inverse` turns the whole block round, wherever it stands.
transform_t lower_transform(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    transform_t total = transform_identity(), next;
    bool inverse = false;
    while (cursor.node) {
        if (cursor_take_word(&cursor, KW_inverse)) inverse = true;
        else if (cursor_has_declared(&cursor, KW_transform))
            total = transform_then(&total, (transform_t[]){read_named(&cursor)});
        else if (lower_take_transform(&cursor, &next)) total = transform_then(&total, &next);
        else attribute_reject(&cursor, NULL);
    }
    return inverse ? transform_inverted(&total) : total;
}

static const attribute_t TRANSFORM_ROWS[] = {
    ROW_DESCRIBED(translate, "VECTOR", "Move"),
    ROW_DESCRIBED(rotate, "VECTOR", "Degrees about x, then y, then z"),
    ROW_DESCRIBED(scale, "VECTOR", "Stretch along each axis, from the origin"),
    ROW_DESCRIBED(matrix, "MATRIX", "What becomes of x, y and z, and then the shift"),
    ROW_DESCRIBED(transform, "TRANSFORM_NAME | { TRANSFORMS [inverse] }", "Several as one; inverse undoes them"),
};

const schema_t TRANSFORM_SCHEMA = {"a transform", ROWS(TRANSFORM_ROWS)};
