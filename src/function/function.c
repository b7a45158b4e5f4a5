#include "function/function.h"

static void evaluate_transform(const void *data, const double *arguments, double *results) {
    vec3_t point = transform_point(data, vec3(arguments[0], arguments[1], arguments[2]));
    memcpy(results, point.axis, sizeof point.axis);
}

const function_t *function_of_transform(arena_t *arena, const transform_t *transform) {
    function_t function = {evaluate_transform, ARENA_CLONE(arena, transform), 3, 3, 0};
    return ARENA_CLONE(arena, &function);
}
