// prism, lathe, sor and text.
#include "lower/lowering.h"

bool lower_outline_shape(cursor_t *cursor, object_t *object) {
    (void)cursor;
    (void)object;
    return false;
}
