// The text object.
#ifndef SCNRAY_LOWER_SHAPES_TEXT_H
#define SCNRAY_LOWER_SHAPES_TEXT_H

#include "lower/lowering.h"

object_t lower_text(cursor_t *cursor);

#endif
