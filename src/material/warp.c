#include "material/warp.h"

const warp_t *warp_add_transform(arena_t *arena, const warp_t *warps, const transform_t *transform) {
    warp_t warp = {warps, transform};
    if (warps) warp = (warp_t){warps->earlier, transform_append(arena, warps->transform, transform)};
    return ARENA_CLONE(arena, &warp);
}

vec3_t warp_point(const warp_t *warps, vec3_t point) {
    for (; warps; warps = warps->earlier) point = transform_point_back(warps->transform, point);
    return point;
}
