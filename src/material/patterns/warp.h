// Domain warping, by POV-Ray's warps: the map from a point on a surface to the point at which a pattern is read.
#ifndef SCNRAY_MATERIAL_PATTERNS_WARP_H
#define SCNRAY_MATERIAL_PATTERNS_WARP_H

#include "base/math/transform.h"
#include "material/patterns/noise.h"

typedef struct {
    vec3_t amount;
    octaves_t octaves;
} turbulence_t;

typedef enum {
    WARP_TURBULENCE,
    WARP_REPEAT,
    WARP_BLACK_HOLE,
    WARP_PLANAR,
    WARP_CYLINDRICAL,
    WARP_SPHERICAL,
    WARP_TOROIDAL,
    WARP_CUBIC
} warp_kind_t;

// Any warp but a transform.
typedef struct {
    warp_kind_t kind;
    union {
        turbulence_t turbulence;
        struct {
            int axis;
            double width;
            vec3_t offset, flip;
        } repeat;
        struct {
            vec3_t centre, repeat, uncertainty;
            double radius, strength, falloff;
            bool inverse;
        } hole;
        struct {
            vec3_t orientation;
            double exponent, distance; // of the plane, or the torus's major radius
        } wrap;
    };
} distortion_t;

// A list from the last one written to the first, which is the order in which they act on the point.
typedef struct warp {
    const struct warp *earlier;
    const transform_t *transform; // one of these two
    const distortion_t *distortion;
} warp_t;

// `transform` is kept, not copied.
const warp_t *warp_add_transform(arena_t *arena, const warp_t *warps, const transform_t *transform);
const warp_t *warp_add_distortion(arena_t *arena, const warp_t *warps, const distortion_t *distortion);

// The points after the warps. They are put in `room`, which may be `points`, unless there are no warps.
const vec3s_t *warp_points(const warp_t *warps, const vec3s_t *points, lanes_t lanes, vec3s_t *room);

// `moved` may be `points`.
void turbulence_displace(const turbulence_t *turbulence, const vec3s_t *points, lanes_t lanes, vec3s_t *moved);

// A normal into pattern space and out again. Only transforms act on it, and its length changes.
INLINED v3_t warp_normal_in(const warp_t *warps, v3_t normal) {
    for (; warps; warps = warps->earlier) normal = vtransform_normal_back(warps->transform, normal);
    return normal;
}

// The list runs the wrong way for this, but is short: each round finds the transform after the one just done.
INLINED v3_t warp_normal_out(const warp_t *warps, v3_t normal) {
    for (const warp_t *done = NULL; done != warps;) {
        const warp_t *next = warps;
        while (next->earlier != done) next = next->earlier;
        normal = vtransform_normal(next->transform, normal);
        done = next;
    }
    return normal;
}

#endif
