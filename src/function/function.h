// A function of real numbers that a scene has defined, however it is computed.
#ifndef SCNRAY_FUNCTION_FUNCTION_H
#define SCNRAY_FUNCTION_FUNCTION_H

#include "base/simd/batch.h"

enum {
    FUNCTION_MAX_PARAMETERS = 56, // as in POV-Ray
    FUNCTION_MAX_RESULTS = 5,     // a colour
    FUNCTION_MAX_DEPTH = 200,     // of functions that call functions, each of which takes stack
};

typedef struct {
    void (*evaluate)(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results);
    const void *data;
    int parameter_count, result_count;
    int depth;
} function_t;

// There is a batch for each argument, and one for each result.
static inline void function_evaluate(const function_t *function, const reals_t *arguments, lanes_t lanes,
                                     reals_t *results) {
    if (lanes != 0) function->evaluate(function->data, arguments, lanes, results);
}

// For one set of arguments.
void function_call(const function_t *function, const double *arguments, double *results);

// Takes x, y and z, and gives the transformed point.
const function_t *function_of_transform(arena_t *arena, const transform_t *transform);

#endif
