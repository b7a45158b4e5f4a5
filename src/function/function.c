#include "function/function.h"

void function_call(const function_t *function, const double *arguments, double *results) {
    reals_t argument_batches[FUNCTION_MAX_PARAMETERS], result_batches[FUNCTION_MAX_RESULTS];
    for (int k = 0; k < function->parameter_count; k++) vstore(&argument_batches[k], 0, vsplat(arguments[k]));
    function_evaluate(function, argument_batches, 1, result_batches);
    for (int k = 0; k < function->result_count; k++) results[k] = result_batches[k].lane[0];
}

static void evaluate_transform(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    const transform_t *transform = data;
    EACH_VECTOR(i, lanes)
        v3_store((vec3s_t *)results, i, vmatrix_point(&transform->forward, v3_load((const vec3s_t *)arguments, i)));
}

const function_t *function_of_transform(arena_t *arena, const transform_t *transform) {
    function_t function = {evaluate_transform, ARENA_CLONE(arena, transform), 3, 3, 0};
    return ARENA_CLONE(arena, &function);
}
