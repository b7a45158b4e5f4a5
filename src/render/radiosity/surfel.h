// A surfel (Pfister and others, "Surfels: Surface Elements as Rendering Primitives", 2000) is an oriented disc that
// stands for the surface around a point. Each patch has one, and so has each record of the irradiance cache. This finds
// the surfels near a point that are not occluded from it.
#ifndef SCNRAY_RENDER_RADIOSITY_SURFEL_H
#define SCNRAY_RENDER_RADIOSITY_SURFEL_H

#include "geometry/bvh/bvh.h"
#include "render/indirect/hemisphere.h"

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
    float place[3][BVH_MAX_LEAF], normal[3][BVH_MAX_LEAF], inverse_radius[BVH_MAX_LEAF]; // NaN if unused
    float squared_radius[BVH_MAX_LEAF];                                                  // in surfels_unit
} surfel_leaf_t;

typedef struct {
    LIST(surfel_t) list;
    const surfel_leaf_t **leaves; // for the first slot of each
    bvh_t bvh;
    arena_t arena;
} surfels_t;

// Casts rays around the surfel to find its occluder planes. Returns the distance to the nearest, or else the radius.
double surfel_find_occluders(surfel_t *surfel, tracer_t *tracer);

// Makes the list a batch of short rays that fall on the surface within `radius` of the surfel. They are number `first`
// and on of a sequence that spreads evenly over that disc.
void surfel_list_rays_down(const surfel_t *surfel, double radius, uint64_t first, uint64_t seed, tracer_t *tracer,
                           ray_list_t *list);

// The fraction of that disc that the surfel's own surface fills, in the open. It uses the tracer's scratch arena.
double surfel_fill(const surfel_t *surfel, double radius, tracer_t *tracer);

// A point that is more than a little above or below a surfel may be on another surface, such as a floor under a shelf.
static inline bool surfel_is_off_surface(const surfel_t *surfel, vec3_t point, vec3_t normal) {
    const double tolerance = 0.03; // of the radius, along the mean of the two normals
    const surface_point_t *own = &surfel->surface_point;
    return fabs(vec3_dot(vec3_sub(point, own->point), vec3_add(normal, own->normal))) > 2 * tolerance * surfel->radius;
}

static inline vec3_t occluder_normal(const occluder_plane_t *plane) {
    return vec3(plane->normal[0], plane->normal[1], plane->normal[2]);
}

// The points that are behind one of the surfel's occluder planes, so that only a ray can tell if they are hidden.
INLINED vmask_t surfel_may_be_hidden_from(const surfel_t *surfel, v3_t point) {
    if (surfel->occluder_count > SURFEL_MAX_OCCLUDERS) return ~(vmask_t){0};
    vmask_t doubtful = {0};
    v3_t offset = v3_sub(point, v3_of(surfel->surface_point.point));
    for (int i = 0; i < surfel->occluder_count; i++)
        doubtful |= v3_dot(v3_of(occluder_normal(&surfel->occluders[i])), offset) < (double)surfel->occluders[i].offset;
    return doubtful;
}

// Finds out with rays, from each point to its own surfel. Returns the points that are hidden.
lanes_t surfels_hidden(const surfel_t *const *surfels, tracer_t *tracer, const surface_points_t *points, lanes_t lanes);

// The same for one point and surfel.
bool surfel_is_hidden_from(const surfel_t *surfel, tracer_t *tracer, vec3_t point, vec3_t normal);

// Must be called after surfels are added, before any search.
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

// The `squared` of neighbour_t, from the offset in radii and the two normals. It is a macro so that it serves for one
// point and several surfels, and for one surfel and several points.
#define SURFEL_DOT(a, b) ((a)[0] * (b)[0] + (a)[1] * (b)[1] + (a)[2] * (b)[2])
#define SURFEL_STEP(offset, a, b) ((SURFEL_DOT(offset, a) + SURFEL_DOT(offset, b)) * (SURFEL_HEIGHT_SCALE * 0.5F))
#define SURFEL_SQUARED(offset, a, b, inverse_normal_limit)                                \
    (SURFEL_DOT(offset, offset) + SURFEL_STEP(offset, a, b) * SURFEL_STEP(offset, a, b) + \
     (1 - SURFEL_DOT(a, b)) * (inverse_normal_limit))

typedef float float8_t __attribute__((vector_size(32), aligned(4), may_alias));
typedef int32_t int8x32_t __attribute__((vector_size(32), aligned(4), may_alias));
_Static_assert(BVH_MAX_LEAF == 8, "a leaf is one vector");

// Sets the `squared` of neighbour_t for each surfel of a leaf.
INLINED void surfel_leaf_measure(const surfel_leaf_t *leaf, vec3_t point, const float normal[3],
                                 float inverse_normal_limit, float8_t *result) {
    float8_t offset[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        offset[i] = ((float)(point.axis[i] - leaf->origin.axis[i]) - *(const float8_t *)leaf->place[i]) *
                    *(const float8_t *)leaf->inverse_radius;
    *result = SURFEL_SQUARED(offset, (const float8_t *)leaf->normal, normal, inverse_normal_limit);
}

INLINED void surfels_measure(surfel_search_t *search, const surfel_leaf_t *leaf) {
    surfel_leaf_measure(leaf, search->point, search->normal, search->inverse_normal_limit, (float8_t *)search->squared);
    search->reaching = int4_bits(float4_load(search->squared) < 1) | int4_bits(float4_load(search->squared + 4) < 1)
                                                                         << 4;
}

INLINED bool surfels_next(surfel_search_t *search, neighbour_t *neighbour) {
    for (uint32_t first; search->reaching == 0; surfels_measure(search, search->surfels->leaves[search->boxes.slot]))
        if (!bvh_next_containing(&search->boxes, &first)) return false;
    uint32_t lane = (uint32_t)__builtin_ctz(search->reaching);
    search->reaching &= search->reaching - 1;
    *neighbour = (neighbour_t){search->surfels->bvh.slots[search->boxes.slot + lane], search->squared[lane]};
    return true;
}

// ---- surfel_packet.c: the same for batches of points

// Is given each surfel that covers some of the points and is not occluded from them, with its `squared` for each.
typedef void surfel_visitor_t(void *context, uint32_t number, lanes_t lanes, const reals_t *squared);

void surfels_visit(const surfels_t *surfels, tracer_t *tracer, const surface_points_t *points, double normal_limit,
                   lanes_t lanes, surfel_visitor_t *visit, void *context);

// Lengths are held in this unit, so that their squares fit a float at any scale.
static inline double surfels_unit(const surfels_t *surfels) { return surfels->list.items[0].radius; }

// For each point, a surfel and its `squared` times its own squared radius: a measure of distance that all share.
typedef struct {
    uint32_t number[BATCH_SIZE];
    float distance[BATCH_SIZE];
} nearest_t;

// Finds the nearest surfel that covers each point and is farther than `nearest` says, occluded or not. Returns the
// points that have one.
lanes_t surfels_next_nearest(const surfels_t *surfels, const surface_points_t *points, double normal_limit,
                             lanes_t lanes, nearest_t *nearest);

#endif
