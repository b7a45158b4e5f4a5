// height_field, bicubic_patch, superellipsoid and julia_fractal.
#include "lower/lowering.h"

bool lower_sampled_shape(cursor_t *cursor, object_t *object) {
    (void)cursor;
    (void)object;
    return false;
}
