#include "geometry/shape.h"

bool shape_contains_nothing(const shape_t *shape, vec3_t point) {
    (void)shape;
    (void)point;
    return false;
}
