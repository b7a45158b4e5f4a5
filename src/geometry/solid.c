#include "geometry/solid.h"

#include "geometry/csg/csg.h"

static const solid_t *transformed_copy(const solid_t *solid, const transform_t *transform, arena_t *arena) {
    if (!solid) return NULL;
    solid_t *copy = ARENA_CLONE(arena, solid);
    solid_transform(copy, transform, arena);
    return copy;
}

void solid_transform(solid_t *solid, const transform_t *transform, arena_t *arena) {
    const shape_ops_t *ops = solid->shape->ops;
    shape_t *moved = !solid->transform && ops->moved ? ops->moved(solid->shape, transform, arena) : NULL;
    if (moved) solid->shape = moved;
    else solid->transform = transform_append(arena, solid->transform, transform);
    solid->clip = transformed_copy(solid->clip, transform, arena);
    solid->bound = transformed_copy(solid->bound, transform, arena);
}

extents_t solid_extents(const solid_t *solid) {
    extents_t own = solid->shape->ops->extents(solid->shape);
    extents_t extents = {transform_bounds(solid->transform, own.surface),
                         transform_bounds(solid->transform, solid->inverted ? own.outside : own.inside),
                         transform_bounds(solid->transform, solid->inverted ? own.inside : own.outside)};
    if (solid->clip) {
        extents_t clip = solid_extents(solid->clip);
        extents.surface = bounds_overlap(extents.surface, clip.inside);
        extents.inside = bounds_overlap(extents.inside, clip.inside);
        extents.outside = bounds_join(extents.outside, clip.outside);
    }
    if (solid->is_bounded) extents.surface = bounds_overlap(extents.surface, solid_extents(solid->bound).inside);
    return extents;
}

bool solid_contains(const solid_t *solid, vec3_t point) {
    if (solid->clip && !solid_contains(solid->clip, point)) return false;
    return solid->shape->ops->contains(solid->shape, transform_point_back(solid->transform, point)) != solid->inverted;
}

void solid_prepare(const solid_t *solid, arena_t *arena, const workforce_t *thread_pool) {
    if (solid->shape->ops->prepare) solid->shape->ops->prepare(solid->shape, arena, thread_pool);
    if (solid->clip) solid_prepare(solid->clip, arena, thread_pool);
    if (solid->is_bounded) solid_prepare(solid->bound, arena, thread_pool);
}

static void enter_group(traversal_t *traversal, const solid_t *group) {
    instance_path_t step = {group, traversal->instances};
    traversal->instances = ARENA_CLONE(&traversal->scratch, &step);
    traversal->inversions += group->inverted;
}

static void leave_group(traversal_t *traversal, const solid_t *group) {
    traversal->instances = traversal->instances->outer;
    traversal->inversions -= group->inverted;
}

static bool cross_unclipped(const solid_t *solid, const ray_t *ray, traversal_t *traversal) {
    ray_t moved;
    if (solid->transform) {
        moved = ray_transformed(ray, &solid->transform->inverse);
        ray = &moved;
    }
    size_t first = traversal->hits.count;
    if (solid->is_group) enter_group(traversal, solid);
    bool starts_inside = solid->shape->ops->cross(solid->shape, ray, traversal);
    if (solid->is_group) leave_group(traversal, solid);

    for (size_t i = first; i < traversal->hits.count; i++) {
        hit_t *hit = &traversal->hits.items[i];
        if (!solid->is_group) {
            hit->solid = solid;
            hit->instances = traversal->instances;
        }
        hit->was_inside ^= solid->inverted;
        hit->is_inside ^= solid->inverted;
        hit->visible &= !(solid->hidden & traversal->ray_mask);
    }
    return starts_inside != solid->inverted;
}

// The shape sees only the part of the ray that spans the clip, and enough more to keep hits that coincide with it.
static bool cross_clip_first(const solid_t *solid, const ray_t *ray, traversal_t *traversal) {
    size_t first = traversal->hits.count;
    bool starts_in_clip = solid_cross(solid->clip, ray, traversal);
    ray_t part = *ray;
    if (traversal->hits.count > first) {
        const hit_t *enter = &traversal->hits.items[first], *leave = &LIST_LAST(traversal->hits);
        if (!starts_in_clip) part.t_min = greater(ray->t_min, enter->t - 2 * ray_tolerance(ray, enter->t));
        if (!leave->is_inside) part.t_max = lesser(ray->t_max, leave->t + 2 * ray_tolerance(ray, leave->t));
    } else if (!starts_in_clip) {
        return false;
    }
    for (size_t i = first; i < traversal->hits.count; i++) traversal->hits.items[i].visible = false;
    bool starts_inside = cross_unclipped(solid, &part, traversal);
    return csg_combine(traversal, first, ray, CSG_INTERSECTION, !starts_inside + !starts_in_clip);
}

// Clipping is intersection with a solid whose surface does not show.
bool solid_cross(const solid_t *solid, const ray_t *ray, traversal_t *traversal) {
    if (solid->clip && solid->shape->ops->clip_first) return cross_clip_first(solid, ray, traversal);
    size_t first = traversal->hits.count;
    bool starts_inside = cross_unclipped(solid, ray, traversal);
    size_t first_of_clip = traversal->hits.count;
    if (!solid->clip || (first_of_clip == first && !starts_inside)) return starts_inside;

    bool starts_in_clip = solid_cross(solid->clip, ray, traversal);
    for (size_t i = first_of_clip; i < traversal->hits.count; i++) traversal->hits.items[i].visible = false;
    return csg_combine(traversal, first, ray, CSG_INTERSECTION, !starts_inside + !starts_in_clip);
}

static bool reaches(const solid_t *bound, const ray_t *ray, traversal_t *traversal) {
    ray_t endless = *ray;
    endless.t_max = INFINITY;
    size_t first = traversal->hits.count;
    bool reached = solid_cross(bound, &endless, traversal) || traversal->hits.count > first;
    traversal->hits.count = first;
    return reached;
}

static bool first_of_all_hits(const solid_t *solid, const ray_t *ray, traversal_t *traversal, hit_t *hit) {
    size_t first = traversal->hits.count;
    solid_cross(solid, ray, traversal);
    size_t end = traversal->hits.count;
    traversal->hits.count = first;
    for (size_t i = first; i < end; i++)
        if (traversal->hits.items[i].visible) {
            *hit = traversal->hits.items[i];
            return true;
        }
    return false;
}

bool solid_first_hit_fully(const solid_t *solid, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    const shape_t *shape = solid->shape;
    if (solid->is_bounded && !reaches(solid->bound, ray, traversal)) return false;
    if (!shape->ops->first_hit || solid->clip || (solid->is_group && solid->inverted))
        return first_of_all_hits(solid, ray, traversal, hit);

    ray_t local = solid->transform ? ray_transformed(ray, &solid->transform->inverse) : *ray;
    hit->solid = solid;
    hit->instances = traversal->instances;
    if (solid->is_group) enter_group(traversal, solid);
    bool found = shape->ops->first_hit(shape, &local, any, traversal, hit);
    if (solid->is_group) leave_group(traversal, solid);
    return found;
}

vec3_t instance_point(const instance_path_t *instances, vec3_t point) {
    return instances ? transform_point_back(instances->solid->transform, instance_point(instances->outer, point))
                     : point;
}

static vec3_t normal_outside(const solid_t *solid, vec3_t normal) {
    return transform_normal(solid->transform, solid->inverted ? vec3_negate(normal) : normal);
}

vec3_t hit_normal_in_world(const hit_t *hit, vec3_t normal) {
    normal = normal_outside(hit->solid, normal);
    for (const instance_path_t *step = hit->instances; step; step = step->outer)
        normal = normal_outside(step->solid, normal);
    return vec3_unit(normal);
}

vec3_t hit_normal(const hit_t *hit, vec3_t point) {
    const shape_t *shape = hit->solid->shape;
    return hit_normal_in_world(hit, shape->ops->normal(shape, hit_own_point(hit, point), hit->coords));
}

vec3_t hit_uv(const hit_t *hit, vec3_t point) {
    const shape_t *shape = hit->solid->shape;
    return shape->ops->uv ? shape->ops->uv(shape, hit_own_point(hit, point), hit->coords) : vec3(point.x, point.y, 0);
}
