#include "material/pigment.h"

// A surface that lies on a cell's face belongs to the cell on its positive side, whichever way rounding went.
#define CELL_NUDGE 1e-10

colour_t pigment_colour(const pigment_t *pigment, vec3_t point) {
    if (!pigment->squares) return pigment->colour;
    point = warp_point(pigment->warps, point);
    int64_t parity =
        floor_to_int(point.x + CELL_NUDGE) ^ floor_to_int(point.y + CELL_NUDGE) ^ floor_to_int(point.z + CELL_NUDGE);
    return pigment_colour(pigment->squares[parity & 1], point);
}

bool pigment_is_opaque(const pigment_t *pigment) {
    if (!pigment->squares) return colour_is_opaque(pigment->colour);
    return pigment_is_opaque(pigment->squares[0]) && pigment_is_opaque(pigment->squares[1]);
}

const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform) {
    pigment_t *copy = ARENA_CLONE(arena, pigment);
    copy->warps = warp_add_transform(arena, pigment->warps, transform);
    return copy;
}
