// A site is a point of a surface that stands for the surface around it. Patches have one each, and so do the points at
// which the finished picture gathers light. This finds the sites near a point that no wall divides from it.
#ifndef SCNRAY_RENDER_RADIOSITY_SURFEL_H
#define SCNRAY_RENDER_RADIOSITY_SURFEL_H

#include "geometry/bvh/bvh.h"
#include "render/radiosity/hemisphere.h"

enum { SITE_MAX_FENCES = 4 };

// The tangent plane of an obstacle near a site: points with (point - site) . normal < offset are behind it.
typedef struct {
    float normal[3], offset;
} fence_t;

typedef struct {
    surface_point_t surface_point;
    double reach;
    int fence_count; // above SITE_MAX_FENCES, the surroundings are too intricate for fences
    fence_t fences[SITE_MAX_FENCES];
} site_t;

// The sites of one leaf of the BVH side by side, so that a point is measured against them all at once.
typedef struct {
    vec3_t origin; // one of them, so that single precision serves anywhere in the world
    float place[3][BVH_MAX_LEAF], normal[3][BVH_MAX_LEAF], per_reach[BVH_MAX_LEAF];
    unsigned present; // a bit for each
} site_leaf_t;

typedef struct {
    LIST(site_t) list;
    const site_leaf_t **leaves; // for the first slot of each
    bvh_t bvh;
    arena_t arena;
} sites_t;

// Feels around the site for obstacles. Returns the distance to the nearest, or else the reach.
double site_find_fences(site_t *site, tracer_t *tracer);

static inline double fence_side(const fence_t *fence, vec3_t offset) {
    return fence->normal[0] * offset.x + fence->normal[1] * offset.y + fence->normal[2] * offset.z;
}

// Finds out with a ray.
bool site_is_hidden_from(const site_t *site, tracer_t *tracer, vec3_t point, vec3_t normal);

INLINED bool site_is_divided_from(const site_t *site, tracer_t *tracer, vec3_t point, vec3_t normal) {
    bool doubtful = site->fence_count > SITE_MAX_FENCES;
    for (int i = 0; i < site->fence_count && !doubtful; i++)
        doubtful = fence_side(&site->fences[i], vec3_sub(point, site->surface_point.point)) < site->fences[i].offset;
    return doubtful && site_is_hidden_from(site, tracer, point, normal);
}

// Must be called after sites are added, before they are sought.
void sites_index(sites_t *sites, const workforce_t *thread_pool);
void sites_free(sites_t *sites);

// A site that reaches a point, and how near it is.
typedef struct {
    uint32_t number;
    double squared; // the distance as a share of the reach, stretched for lying off the surface or facing another way,
                    // and squared
} neighbour_t;

// A search for the sites that reach a point and face roughly its way, whether or not a wall divides them from it.
typedef struct {
    const sites_t *sites;
    vec3_t point;
    float normal[3];
    float per_turn_limit; // over 1 - cos of the angle between normals that alone uses up a site's reach
    unsigned reaching;    // a bit for each site of the present leaf that is yet to be given
    float squared[BVH_MAX_LEAF];
    bvh_search_t boxes;
} site_search_t;

static inline void sites_search(site_search_t *search, const sites_t *sites, vec3_t point, vec3_t normal,
                                double turn_limit) {
    search->sites = sites;
    search->point = point;
    for (int i = 0; i < 3; i++) search->normal[i] = (float)normal.axis[i];
    search->per_turn_limit = (float)(1 / turn_limit);
    search->reaching = 0;
    bvh_search(&search->boxes, &sites->bvh, point);
}

// A step between two parallel surfaces counts for this many times its height. On a sphere there is no such step, as it
// is measured along the mean of the two normals.
#define SITE_STEP_STRETCH 4

INLINED void sites_measure(site_search_t *search, const site_leaf_t *leaf) {
    typedef float floats_t __attribute__((vector_size(32), aligned(4), may_alias));
    floats_t squared = {0}, step = {0}, cosine = {0};
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        floats_t offset = ((float)(search->point.axis[i] - leaf->origin.axis[i]) - *(const floats_t *)leaf->place[i]) *
                          *(const floats_t *)leaf->per_reach,
                 normal = *(const floats_t *)leaf->normal[i];
        squared += offset * offset;
        step += offset * (normal + search->normal[i]);
        cosine += normal * search->normal[i];
    }
    step *= SITE_STEP_STRETCH * 0.5F;
    *(floats_t *)search->squared = squared + step * step + (1 - cosine) * search->per_turn_limit;
    search->reaching = leaf->present & (int4_bits(float4_load(search->squared) < 1) |
                                        int4_bits(float4_load(search->squared + 4) < 1) << 4);
}

INLINED bool sites_next(site_search_t *search, neighbour_t *neighbour) {
    for (uint32_t first; search->reaching == 0; sites_measure(search, search->sites->leaves[search->boxes.slot]))
        if (!bvh_next_holder(&search->boxes, &first)) return false;
    uint32_t lane = (uint32_t)__builtin_ctz(search->reaching);
    search->reaching &= search->reaching - 1;
    *neighbour = (neighbour_t){search->sites->bvh.slots[search->boxes.slot + lane], search->squared[lane]};
    return true;
}

#endif
