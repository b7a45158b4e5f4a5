#include "function/internal.h"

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
