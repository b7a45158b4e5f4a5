// Where a line enters a convex solid, by Newton's method on a signed distance that is convex along every line. Begun
// outside, the method converges on the surface from one side, and if the distance starts to grow the line misses.
#ifndef SCNRAY_GEOMETRY_SHAPES_CONVEX_ROOT_H
#define SCNRAY_GEOMETRY_SHAPES_CONVEX_ROOT_H

#include "geometry/shape.h"

enum { CONVEX_ROOT_MAX_STEPS = 60 }; // even a grazing line halves its way at each step

// Newton's method squares the error, so after a step of this fraction of the solid's size what remains is rounding.
#define CONVEX_ROOT_LAST_STEP 1e-8

// Negative inside. It also gives its gradient, a unit vector.
typedef double convex_distance_t(const shape_t *shape, vec3_t point, vec3_t *outward);

// Moves s forwards until start + s * direction is on the surface; false if it never is.
INLINED bool convex_root(convex_distance_t *distance_from, const shape_t *shape, double size, vec3_t start,
                         vec3_t direction, double *s) {
    for (int i = 0; i < CONVEX_ROOT_MAX_STEPS; i++) {
        vec3_t outward;
        double distance = distance_from(shape, vec3_step(start, direction, *s), &outward);
        double closing = -vec3_dot(outward, direction);
        if (!(closing > 0)) return false;
        *s += distance / closing;
        if (distance < CONVEX_ROOT_LAST_STEP * size * closing) return true;
    }
    return false;
}

#endif
