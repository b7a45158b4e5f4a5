// A solid is an instance of a shape: transformed, perhaps inverted, perhaps clipped. Many solids may share one shape.
#ifndef SCNRAY_GEOMETRY_SOLID_H
#define SCNRAY_GEOMETRY_SOLID_H

#include "geometry/shape.h"

// The bits of a ray mask: POV-Ray's no_shadow, no_image, no_reflection and no_radiosity.
enum { SOLID_HIDDEN_SHADOW = 1, SOLID_HIDDEN_IMAGE = 2, SOLID_HIDDEN_REFLECTION = 4, SOLID_HIDDEN_RADIOSITY = 8 };

// `clip` and `bound` lie in the same space as the solid itself, outside its transform.
struct solid {
    shape_t *shape;
    const transform_t *transform;
    const solid_t *clip;  // the solid ends at this one's surface, and is left open there
    const solid_t *bound; // if `is_bounded`, rays that miss this one miss the solid
    bool is_bounded;
    bool inverted;
    bool is_group;
    uint8_t hidden;
    uint16_t limit_depth; // of `clip` and `bound`, or of an isosurface's function
};

void solid_transform(solid_t *solid, const transform_t *transform, arena_t *arena);
extents_t solid_extents(const solid_t *solid);

// As POV-Ray reports them, where it counts more than the surface: a blob's hold the whole of its components.
extents_t solid_nominal_extents(const solid_t *solid, arena_t *arena);

bool solid_contains(const solid_t *solid, vec3_t point);

// Must be called before any ray is sent.
void solid_prepare(const solid_t *solid, arena_t *arena, const thread_pool_t *thread_pool);

// ---- Batches of rays. The hits are pushed on the traversal's crossings, and the caller pops them.

// All the hits, in no order. Returns the rays that start inside.
lanes_t solid_intersect_batch(const solid_t *solid, const rays_t *rays, lanes_t lanes, traversal_t *traversal);

// One visible hit for each ray that has any. Returns those rays.
lanes_t solid_first_hits(const solid_t *solid, const rays_t *rays, lanes_t lanes, want_t want, traversal_t *traversal);

// Sets `inner` to points of the world in the space of the path's innermost group, where that group's parts lie; or
// returns the points themselves if that is the same.
const vec3s_t *instance_points(const instance_path_t *instances, const vec3s_t *points, lanes_t lanes, vec3s_t *inner);

// Sets the unit normals of hits at these points of the world, pointing out of the whole solid that the rays were sent
// at. It keeps the other lanes.
void crossing_normals(const crossing_t *crossing, lanes_t lanes, const vec3s_t *points, vec3s_t *normals);

// The same from normals in the shape's own space.
void crossing_normals_to_world(const crossing_t *crossing, lanes_t lanes, const vec3s_t *own, vec3s_t *normals);

// ---- One ray, as a batch of one; in single_ray.c.

// As a shape's `intersect`; the hits also say which solid they are on.
bool solid_intersect(const solid_t *solid, const ray_t *ray, traversal_t *traversal);

// Finds the first visible hit, or `any` one.
bool solid_first_hit(const solid_t *solid, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);

// Pops the crossings from `first` on, and gives the hit of lane 0 if there is one.
bool traversal_pop_hit(traversal_t *traversal, size_t first, hit_t *hit);

vec3_t instance_point(const instance_path_t *instances, vec3_t point);
vec3_t hit_normal(const hit_t *hit, vec3_t point);
vec3_t hit_uv(const hit_t *hit, vec3_t point);

// A point of the world in the space of the shape that was hit.
static inline vec3_t hit_own_point(const hit_t *hit, vec3_t point) {
    return transform_point_back(hit->solid->transform, hit->instances ? instance_point(hit->instances, point) : point);
}

#endif
