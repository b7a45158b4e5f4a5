// isosurface and parametric.
#include "lower/lowering.h"

bool lower_function_shape(cursor_t *cursor, object_t *object) {
    (void)cursor;
    (void)object;
    return false;
}
