// Axis-aligned bounding boxes (AABBs). Any face may lie at infinity.
#ifndef SCNRAY_BASE_MATH_BOUNDS_H
#define SCNRAY_BASE_MATH_BOUNDS_H

#include "base/math/vec3.h"

typedef struct {
    vec3_t low, high;
} bounds_t;

// The BVH multiplies coordinates in single precision, which would overflow beyond this.
#define BOUNDS_FINITE_LIMIT 1e18

static inline bounds_t bounds_empty(void) { return (bounds_t){vec3_all(INFINITY), vec3_all(-INFINITY)}; }
static inline bounds_t bounds_infinite(void) { return (bounds_t){vec3_all(-INFINITY), vec3_all(INFINITY)}; }
static inline bounds_t bounds_around(vec3_t centre, vec3_t reach) {
    return (bounds_t){vec3_sub(centre, reach), vec3_add(centre, reach)};
}
static inline bounds_t bounds_union(bounds_t a, bounds_t b) {
    return (bounds_t){vec3_min(a.low, b.low), vec3_max(a.high, b.high)};
}
static inline bounds_t bounds_with_point(bounds_t a, vec3_t point) { return bounds_union(a, (bounds_t){point, point}); }

// `normal` is a unit vector.
static inline bounds_t bounds_of_circle(vec3_t centre, vec3_t normal, double radius) {
    vec3_t s = vec3_mul(normal, normal);
    return bounds_around(centre, vec3_scale(vec3(sqrt(s.y + s.z), sqrt(s.x + s.z), sqrt(s.x + s.y)), radius));
}

static inline bool bounds_is_empty(bounds_t a) {
    return !(a.low.x <= a.high.x && a.low.y <= a.high.y && a.low.z <= a.high.z);
}

static inline bounds_t bounds_intersection(bounds_t a, bounds_t b) {
    bounds_t shared = {vec3_max(a.low, b.low), vec3_min(a.high, b.high)};
    return bounds_is_empty(shared) ? bounds_empty() : shared;
}

static inline double bounds_magnitude(bounds_t a) { return greater(vec3_magnitude(a.low), vec3_magnitude(a.high)); }
static inline bool bounds_is_finite(bounds_t a) {
    return bounds_is_empty(a) || bounds_magnitude(a) < BOUNDS_FINITE_LIMIT;
}

static inline bool bounds_contains(bounds_t a, vec3_t p) {
    return p.x >= a.low.x && p.x <= a.high.x && p.y >= a.low.y && p.y <= a.high.y && p.z >= a.low.z && p.z <= a.high.z;
}

#endif
