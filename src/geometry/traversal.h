// The traversal context: the working memory of ray queries, and the hits that they leave in it.
#ifndef SCNRAY_GEOMETRY_TRAVERSAL_H
#define SCNRAY_GEOMETRY_TRAVERSAL_H

#include "base/memory/memory.h"
#include "geometry/ray_batch.h"

typedef struct solid solid_t;

// The groups through which a ray reached a solid, innermost first. Solids are shared, so a hit needs its instance path
// to say which copy was hit.
typedef struct instance_path {
    const solid_t *solid;
    const struct instance_path *outer;
} instance_path_t;

// Where on its shape a hit lies, in terms of the shape's own choosing.
typedef struct {
    uint32_t part;
    float u, v;
} shape_coords_t;

// A ray-surface intersection. On a sheet, which is a surface with no inside such as a triangle, `was_inside` equals
// `is_inside`; at the mouth of an open cylinder they differ but nothing is `visible`.
typedef struct {
    double t;
    const solid_t *solid;
    const instance_path_t *instances;
    shape_coords_t coords;
    uint32_t rank; // of two coincident surfaces the lower rank shows
    bool was_inside, is_inside, visible;
} hit_t;

#define PART_INVISIBLE UINT32_MAX

// A batch of boundary crossings: hits of a batch of rays on one solid, at most one for each ray. The members mean what
// those of hit_t do.
typedef struct {
    lanes_t lanes; // that have a hit
    lanes_t was_inside, is_inside, visible;
    const solid_t *solid;
    const instance_path_t *instances;
    uint32_t rank;
    bool has_part, has_uv; // otherwise those coordinates are zero, and not stored
    reals_t t, part, u, v;
} crossing_t;

// Which hits a query needs: all of them for CSG, the closest hit, or any hit for a shadow ray. A shape may always give
// more.
typedef enum { WANT_ALL, WANT_NEAREST, WANT_ANY } want_t;

// Each thread has one. It grows during the first few rays and is then only reused.
typedef struct {
    LIST(crossing_t *) crossings; // a stack; those from `count` up to `made` are spare
    size_t made;
    LIST(hit_t) hits; // a stack, for one ray at a time
    arena_t scratch;  // holds instance paths; the caller releases it when done with a hit
    arena_t work;     // for what a query needs only while it runs
    const instance_path_t *instances;
    double time;       // from 0, when the shutter opens, to 1
    unsigned ray_mask; // the kinds of ray (SOLID_HIDDEN_...) that this one is
    int inversions;    // how many groups on the instance path are inverted
} traversal_t;

void traversal_free(traversal_t *traversal);

// ---- Batches

void traversal_make_crossing(traversal_t *traversal);

// Pushes a crossing with no hits, all of which will be visible unless the caller says otherwise.
static inline crossing_t *traversal_push(traversal_t *traversal) {
    if (traversal->crossings.count == traversal->made) traversal_make_crossing(traversal);
    crossing_t *crossing = traversal->crossings.items[traversal->crossings.count++];
    crossing->lanes = crossing->was_inside = crossing->is_inside = 0;
    crossing->visible = LANES_ALL;
    crossing->rank = 0;
    crossing->has_part = crossing->has_uv = false;
    return crossing;
}

// Removes the crossings from `first` on that have no hits, and returns the lanes of the others.
static inline lanes_t traversal_drop_empty(traversal_t *traversal, size_t first) {
    crossing_t **items = traversal->crossings.items;
    lanes_t lanes = 0;
    for (size_t k = first, end = traversal->crossings.count; k < end; k++) {
        crossing_t *crossing = items[k];
        items[k] = items[first];
        items[first] = crossing;
        first += crossing->lanes != 0;
        lanes |= crossing->lanes;
    }
    traversal->crossings.count = first;
    return lanes;
}

// Of the crossings from `first` on, keeps each ray's nearest visible hit. Returns the rays that have one.
lanes_t traversal_keep_nearest(traversal_t *traversal, size_t first);

// Hits of a batch, at most one for each ray: those of `crossings[k]` that are in `lanes[k]`, or all if `lanes` is NULL.
typedef struct {
    crossing_t *const *crossings;
    const lanes_t *lanes;
    size_t count;
} hits_t;

// The hits from `first` on in a traversal.
static inline hits_t hits_from(const traversal_t *traversal, size_t first) {
    return (hits_t){traversal->crossings.items + first, NULL, traversal->crossings.count - first};
}

static inline shape_coords_t crossing_coords(const crossing_t *crossing, int i) {
    return (shape_coords_t){crossing->has_part ? (uint32_t)crossing->part.lane[i] : 0,
                            crossing->has_uv ? (float)crossing->u.lane[i] : 0,
                            crossing->has_uv ? (float)crossing->v.lane[i] : 0};
}

static inline hit_t crossing_hit(const crossing_t *crossing, int i) {
    return (hit_t){crossing->t.lane[i],
                   crossing->solid,
                   crossing->instances,
                   crossing_coords(crossing, i),
                   crossing->rank,
                   lanes_have(crossing->was_inside, i),
                   lanes_have(crossing->is_inside, i),
                   lanes_have(crossing->visible, i)};
}

// Hits of the rays in the vector at lane `i`.
typedef struct {
    vreal_t t;
    vmask_t is_hit, is_inside; // the second is the state after the hit, which differs from that before
    bool is_invisible;
    bool has_coords; // of which these two are set
    vreal_t part, u;
} vhit_t;

// Puts each hit that lies within its ray's range in the first crossing, from `first` on, that has room for it.
void traversal_add_vector(traversal_t *traversal, size_t first, const rays_t *rays, int i, const vhit_t *hit);

// Adds a hit to a crossing, without its solid, instance path and rank.
void crossing_add(crossing_t *crossing, int i, const hit_t *hit);

// ---- One ray

// Records a hit if it lies within the ray's range.
static inline void traversal_add(traversal_t *traversal, const ray_t *ray, double t, shape_coords_t coords,
                                 bool was_inside, bool is_inside) {
    if (t > ray->t_min && t < ray->t_max)
        LIST_PUSH(traversal->hits, (hit_t){.t = t,
                                           .coords = coords,
                                           .was_inside = was_inside,
                                           .is_inside = is_inside,
                                           .visible = coords.part != PART_INVISIBLE});
}

// Sorts the hits from `first` on, nearest first.
void traversal_sort(traversal_t *traversal, size_t first);

#endif
