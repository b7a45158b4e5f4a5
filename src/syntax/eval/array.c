// Evaluating `array[SIZE]... { ELEMENTS }`. Without a size, the array grows as it is filled.
#include "syntax/eval/evaluate.h"

// Copies one level of braces to the elements from `*next` on.
static bool fill(diag_t *diag, const array_t *array, int dimension, const node_t *braces, value_t **next) {
    bool innermost = dimension == array->dimensions - 1;
    uint32_t count = 0, size = array->sizes[dimension];
    for (const node_t *node = braces->children; node; node = node->next) {
        if (++count > size)
            return diag_error(diag, node->span, "too many elements; the array has room for %u here", size);
        if (innermost == (node->kind == NODE_ENTRY))
            return diag_error(diag, node->span, "this array needs %d level%s of braces", array->dimensions,
                              array->dimensions == 1 ? "" : "s");
        if (!innermost) {
            if (!fill(diag, array, dimension + 1, node, next)) return false;
            continue;
        }
        if (!evaluate_require_value(diag, node)) return false;
        if (node->value.kind == VALUE_SERIES)
            return evaluate_mismatch(diag, "at most five components", &node->value, node->span);
        value_retain(&node->value);
        *(*next)++ = node->value;
    }
    return count == size || diag_error(diag, braces->span, "expected %u elements here, but found %u", size, count);
}

bool evaluate_array(frontend_t *frontend, node_t *array) {
    diag_t *diag = frontend->diag;
    uint32_t lengths[ARRAY_MAX_DIMENSIONS];
    int dimensions = 0;
    double count = 1;
    const node_t *child = array->children;
    for (; child && child->kind == NODE_SIZE; child = child->next) {
        const node_t *size = child->children;
        if (dimensions == ARRAY_MAX_DIMENSIONS)
            return diag_error(diag, size->span, "an array has at most %d dimensions", ARRAY_MAX_DIMENSIONS);
        if (!evaluate_require_float(diag, size)) return false;
        int length = to_int(size->value.n[0] + VALUE_TOLERANCE);
        if (length < 1)
            return diag_error(diag, size->span, "an array's size must be at least 1, not %g", size->value.n[0]);
        if ((count *= length) > ARRAY_MAX_ELEMENTS)
            return diag_error(diag, size->span, "an array has at most %d elements", ARRAY_MAX_ELEMENTS);
        lengths[dimensions++] = (uint32_t)length;
    }
    const node_t *initialiser = child;
    bool grows = dimensions == 0;
    if (grows) {
        size_t given = initialiser ? ast_count(initialiser->children) : 0;
        if (given > ARRAY_MAX_ELEMENTS)
            return diag_error(diag, array->span, "an array has at most %d elements", ARRAY_MAX_ELEMENTS);
        lengths[dimensions++] = (uint32_t)given;
    }
    array->value = value_array(dimensions, lengths);
    array->value.array->grows = grows;
    ast_own_value(&frontend->tree, &array->value);
    value_t *next = array->value.array->elements.items;
    return !initialiser || fill(diag, array->value.array, 0, initialiser, &next);
}
