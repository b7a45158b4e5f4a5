#include "function/function.h"

#include "function/internal.h"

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

static void evaluate_internal(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    const internal_t *internal = data;
    EACH_LANE(i, lanes) {
        double extras[FUNCTION_MAX_PARAMETERS];
        for (int k = 0; k < internal->extra_count; k++) extras[k] = arguments[3 + k].lane[i];
        results->lane[i] = internal->formula(arguments[0].lane[i], arguments[1].lane[i], arguments[2].lane[i], extras);
    }
}

const function_t *function_of_internal(arena_t *arena, int number) {
    const internal_t *internal =
        INTERNAL_ALGEBRAIC[number].formula ? &INTERNAL_ALGEBRAIC[number] : &INTERNAL_GEOMETRIC[number];
    function_t function = {evaluate_internal, internal, 3 + internal->extra_count, 1, 0};
    return internal->formula ? ARENA_CLONE(arena, &function) : NULL;
}
