#include "function/function.h"

#include "function/internal.h"

static void evaluate_transform(const void *data, const double *arguments, double *results) {
    vec3_t point = transform_point(data, vec3(arguments[0], arguments[1], arguments[2]));
    memcpy(results, point.axis, sizeof point.axis);
}

const function_t *function_of_transform(arena_t *arena, const transform_t *transform) {
    function_t function = {evaluate_transform, ARENA_CLONE(arena, transform), 3, 3, 0};
    return ARENA_CLONE(arena, &function);
}

static void evaluate_internal(const void *data, const double *arguments, double *results) {
    results[0] = ((const internal_t *)data)->formula(arguments[0], arguments[1], arguments[2], arguments + 3);
}

const function_t *function_of_internal(arena_t *arena, int number) {
    const internal_t *internal =
        INTERNAL_ALGEBRAIC[number].formula ? &INTERNAL_ALGEBRAIC[number] : &INTERNAL_GEOMETRIC[number];
    function_t function = {evaluate_internal, internal, 3 + internal->extra_count, 1, 0};
    return internal->formula ? ARENA_CLONE(arena, &function) : NULL;
}
