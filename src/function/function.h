// A function of real numbers that a scene has defined, however it is computed.
#ifndef SCNRAY_FUNCTION_FUNCTION_H
#define SCNRAY_FUNCTION_FUNCTION_H

#include "base/transform.h"

enum {
    FUNCTION_MAX_PARAMETERS = 56, // as in POV-Ray
    FUNCTION_MAX_RESULTS = 5,     // a colour
    FUNCTION_MAX_DEPTH = 200,     // of functions that call functions, each of which takes stack
};

typedef struct {
    void (*evaluate)(const void *data, const double *arguments, double *results);
    const void *data;
    int parameter_count, result_count;
    int depth;
} function_t;

static inline void function_call(const function_t *function, const double *arguments, double *results) {
    function->evaluate(function->data, arguments, results);
}

// Takes x, y and z, and gives the transformed point.
const function_t *function_of_transform(arena_t *arena, const transform_t *transform);

#endif
