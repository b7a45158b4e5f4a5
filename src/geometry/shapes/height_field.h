// A height field: terrain over the unit square of x and z, with solid ground beneath it.
#ifndef SCNRAY_GEOMETRY_SHAPES_HEIGHT_FIELD_H
#define SCNRAY_GEOMETRY_SHAPES_HEIGHT_FIELD_H

#include "geometry/shape.h"

#define HEIGHT_FIELD_UNIT 65536.0 // the sample that would stand for a height of 1

typedef struct {
    const uint16_t *samples; // rows of rising x, from z = 0 to z = 1; they must last as long as the shape
    int columns, rows;       // at least 2 of each
    double water_level;      // the surface below this height is not drawn
    bool is_smooth;
} heights_t;

shape_t *height_field_create(arena_t *arena, const heights_t *heights);

#endif
