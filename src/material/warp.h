// What lies between a point on a surface and the point at which a pattern is read.
#ifndef SCNRAY_MATERIAL_WARP_H
#define SCNRAY_MATERIAL_WARP_H

#include "base/transform.h"

// A list from the last one written to the first, which is the order in which they act on the point.
typedef struct warp {
    const struct warp *earlier;
    const transform_t *transform;
} warp_t;

// `transform` is kept, not copied.
const warp_t *warp_add_transform(arena_t *arena, const warp_t *warps, const transform_t *transform);

vec3_t warp_point(const warp_t *warps, vec3_t point);

#endif
