// A solid is a shape put to use: moved, perhaps turned inside out, perhaps clipped. Many solids may share one shape.
#ifndef SCNRAY_GEOMETRY_SOLID_H
#define SCNRAY_GEOMETRY_SOLID_H

#include "geometry/shape.h"

// The kinds of ray that a solid can hide from.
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
bool solid_contains(const solid_t *solid, vec3_t point);

// Must be called before any ray is sent.
void solid_prepare(const solid_t *solid, arena_t *arena, const workforce_t *thread_pool);

// As a shape's `cross`; the hits also say which solid they are on.
bool solid_cross(const solid_t *solid, const ray_t *ray, traversal_t *traversal);

bool solid_first_hit_fully(const solid_t *solid, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);

// Finds the first visible hit, or `any` one. After a miss, `hit` holds nothing of use.
static inline bool solid_first_hit(const solid_t *solid, const ray_t *ray, bool any, traversal_t *traversal,
                                   hit_t *hit) {
    const shape_t *shape = solid->shape;
    if (solid->hidden & traversal->ray_mask) return false;
    if (solid->is_group || solid->transform || solid->clip || solid->is_bounded || !shape->ops->first_hit)
        return solid_first_hit_fully(solid, ray, any, traversal, hit);
    hit->solid = solid;
    hit->instances = traversal->instances;
    return shape->ops->first_hit(shape, ray, any, traversal, hit);
}

// A point of the world in the space of the instance path's innermost group, where that group's parts lie.
vec3_t instance_point(const instance_path_t *instances, vec3_t point);

// The unit normal of a hit at `point`, pointing out of the whole solid that the ray was sent at.
vec3_t hit_normal(const hit_t *hit, vec3_t point);
vec3_t hit_normal_in_world(const hit_t *hit, vec3_t normal); // from one in the shape's own space
vec3_t hit_uv(const hit_t *hit, vec3_t point);

// A point of the world in the space of the shape that was hit.
static inline vec3_t hit_own_point(const hit_t *hit, vec3_t point) {
    return transform_point_back(hit->solid->transform, hit->instances ? instance_point(hit->instances, point) : point);
}

#endif
