// The functions that `internal(n)` stands for, and functions.inc names. Their numbers, parameters and formulas are
// POV-Ray's.
#ifndef SCNRAY_FUNCTION_INTERNAL_H
#define SCNRAY_FUNCTION_INTERNAL_H

#include "function/function.h"

enum { INTERNAL_COUNT = 79 };

// `k` holds the arguments after x, y and z.
typedef double internal_formula_t(double x, double y, double z, const double *k);

typedef struct {
    internal_formula_t *formula; // NULL where the table has no such function
    int extra_count;             // of arguments after x, y and z
} internal_t;

// Both tables are indexed by n. The functions made of noise are in material/patterns/as_function.h.
extern const internal_t INTERNAL_ALGEBRAIC[INTERNAL_COUNT], INTERNAL_GEOMETRIC[INTERNAL_COUNT];

// NULL if neither table has it.
const function_t *function_of_internal(arena_t *arena, int number);

#endif
