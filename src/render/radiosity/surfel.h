// A surfel (surface element) is an oriented disc that stands for the surface around a point. Each patch has one, and so
// has each record of the irradiance cache. This finds the surfels near a point that are not occluded from it.
#ifndef SCNRAY_RENDER_RADIOSITY_SURFEL_H
#define SCNRAY_RENDER_RADIOSITY_SURFEL_H

#include "geometry/bvh/bvh.h"
#include "render/radiosity/hemisphere.h"

enum { SURFEL_MAX_OCCLUDERS = 4 };

// The tangent plane of an occluder near a surfel: points with (point - surfel) . normal < offset are behind it.
typedef struct {
    float normal[3], offset;
} occluder_plane_t;

typedef struct {
    surface_point_t surface_point;
    double radius;
    int occluder_count; // above SURFEL_MAX_OCCLUDERS, the geometry is too intricate for planes
    occluder_plane_t occluders[SURFEL_MAX_OCCLUDERS];
} surfel_t;

// The surfels of one leaf of the BVH side by side, so that a point is measured against them all at once.
typedef struct {
    vec3_t origin; // one of them, so that single precision serves anywhere in the world
    float place[3][BVH_MAX_LEAF], normal[3][BVH_MAX_LEAF], inverse_radius[BVH_MAX_LEAF];
    unsigned present; // a bit for each
} surfel_leaf_t;

typedef struct {
    LIST(surfel_t) list;
    const surfel_leaf_t **leaves; // for the first slot of each
    bvh_t bvh;
    arena_t arena;
} surfels_t;

// Casts rays around the surfel to find its occluder planes. Returns the distance to the nearest, or else the radius.
double surfel_find_occluders(surfel_t *surfel, tracer_t *tracer);

static inline double occluder_side(const occluder_plane_t *plane, vec3_t offset) {
    return plane->normal[0] * offset.x + plane->normal[1] * offset.y + plane->normal[2] * offset.z;
}

// Finds out with a ray.
bool surfel_is_hidden_from(const surfel_t *surfel, tracer_t *tracer, vec3_t point, vec3_t normal);

INLINED bool surfel_is_occluded_from(const surfel_t *surfel, tracer_t *tracer, vec3_t point, vec3_t normal) {
    bool doubtful = surfel->occluder_count > SURFEL_MAX_OCCLUDERS;
    for (int i = 0; i < surfel->occluder_count && !doubtful; i++)
        doubtful = occluder_side(&surfel->occluders[i], vec3_sub(point, surfel->surface_point.point)) <
                   surfel->occluders[i].offset;
    return doubtful && surfel_is_hidden_from(surfel, tracer, point, normal);
}

// Must be called after surfels are added, before they are sought.
void surfels_index(surfels_t *surfels, const thread_pool_t *thread_pool);
void surfels_free(surfels_t *surfels);

// A surfel that covers a point, and how near it is.
typedef struct {
    uint32_t number;
    double squared; // (distance / radius)^2, increased for lying off the surface or facing another way
} neighbour_t;

// A search for the surfels that cover a point and face roughly its way, whether or not they are occluded from it.
typedef struct {
    const surfels_t *surfels;
    vec3_t point;
    float normal[3];
    float inverse_normal_limit; // over 1 - cos of the angle between normals that alone uses up a surfel's radius
    unsigned reaching;          // a bit for each surfel of the present leaf that is yet to be given
    float squared[BVH_MAX_LEAF];
    bvh_search_t boxes;
} surfel_search_t;

static inline void surfels_search(surfel_search_t *search, const surfels_t *surfels, vec3_t point, vec3_t normal,
                                  double normal_limit) {
    search->surfels = surfels;
    search->point = point;
    for (int i = 0; i < 3; i++) search->normal[i] = (float)normal.axis[i];
    search->inverse_normal_limit = (float)(1 / normal_limit);
    search->reaching = 0;
    bvh_search(&search->boxes, &surfels->bvh, point);
}

// A step between two parallel surfaces counts for this many times its height. On a sphere there is no such step, as it
// is measured along the mean of the two normals.
#define SURFEL_HEIGHT_SCALE 4

INLINED void surfels_measure(surfel_search_t *search, const surfel_leaf_t *leaf) {
    typedef float float8_t __attribute__((vector_size(32), aligned(4), may_alias));
    float8_t squared = {0}, step = {0}, cosine = {0};
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        float8_t offset = ((float)(search->point.axis[i] - leaf->origin.axis[i]) - *(const float8_t *)leaf->place[i]) *
                          *(const float8_t *)leaf->inverse_radius,
                 normal = *(const float8_t *)leaf->normal[i];
        squared += offset * offset;
        step += offset * (normal + search->normal[i]);
        cosine += normal * search->normal[i];
    }
    step *= SURFEL_HEIGHT_SCALE * 0.5F;
    *(float8_t *)search->squared = squared + step * step + (1 - cosine) * search->inverse_normal_limit;
    search->reaching = leaf->present & (int4_bits(float4_load(search->squared) < 1) |
                                        int4_bits(float4_load(search->squared + 4) < 1) << 4);
}

INLINED bool surfels_next(surfel_search_t *search, neighbour_t *neighbour) {
    for (uint32_t first; search->reaching == 0; surfels_measure(search, search->surfels->leaves[search->boxes.slot]))
        if (!bvh_next_holder(&search->boxes, &first)) return false;
    uint32_t lane = (uint32_t)__builtin_ctz(search->reaching);
    search->reaching &= search->reaching - 1;
    *neighbour = (neighbour_t){search->surfels->bvh.slots[search->boxes.slot + lane], search->squared[lane]};
    return true;
}

#endif
