// blob, sphere_sweep, ovus and the polynomial surfaces.
#include "lower/lowering.h"

bool lower_algebraic_shape(cursor_t *cursor, object_t *object) {
    (void)cursor;
    (void)object;
    return false;
}
