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

void solid_prepare(const solid_t *solid, arena_t *arena, const workforce_t *workforce) {
    if (solid->shape->ops->prepare) solid->shape->ops->prepare(solid->shape, arena, workforce);
    if (solid->clip) solid_prepare(solid->clip, arena, workforce);
    if (solid->is_bounded) solid_prepare(solid->bound, arena, workforce);
}

static void enter_group(probe_t *probe, const solid_t *group) {
    trail_t step = {group, probe->trail};
    probe->trail = ARENA_CLONE(&probe->scratch, &step);
    probe->inversions += group->inverted;
}

static void leave_group(probe_t *probe, const solid_t *group) {
    probe->trail = probe->trail->outer;
    probe->inversions -= group->inverted;
}

static bool cross_unclipped(const solid_t *solid, const ray_t *ray, probe_t *probe) {
    ray_t moved;
    if (solid->transform) {
        moved = ray_transformed(ray, &solid->transform->inverse);
        ray = &moved;
    }
    size_t first = probe->hits.count;
    if (solid->is_group) enter_group(probe, solid);
    bool starts_inside = solid->shape->ops->cross(solid->shape, ray, probe);
    if (solid->is_group) leave_group(probe, solid);

    for (size_t i = first; i < probe->hits.count; i++) {
        hit_t *hit = &probe->hits.items[i];
        if (!solid->is_group) {
            hit->solid = solid;
            hit->trail = probe->trail;
        }
        hit->was_inside ^= solid->inverted;
        hit->is_inside ^= solid->inverted;
        hit->visible &= !(solid->hidden & probe->purpose);
    }
    return starts_inside != solid->inverted;
}

// The shape sees only the part of the ray that spans the clip, and enough more to keep hits that coincide with it.
static bool cross_clip_first(const solid_t *solid, const ray_t *ray, probe_t *probe) {
    size_t first = probe->hits.count;
    bool starts_in_clip = solid_cross(solid->clip, ray, probe);
    ray_t part = *ray;
    if (probe->hits.count > first) {
        const hit_t *enter = &probe->hits.items[first], *leave = &LIST_LAST(probe->hits);
        if (!starts_in_clip) part.t_min = greater(ray->t_min, enter->t - 2 * ray_tolerance(ray, enter->t));
        if (!leave->is_inside) part.t_max = lesser(ray->t_max, leave->t + 2 * ray_tolerance(ray, leave->t));
    } else if (!starts_in_clip) {
        return false;
    }
    for (size_t i = first; i < probe->hits.count; i++) probe->hits.items[i].visible = false;
    bool starts_inside = cross_unclipped(solid, &part, probe);
    return csg_combine(probe, first, ray, CSG_INTERSECTION, !starts_inside + !starts_in_clip);
}

// Clipping is intersection with a solid whose surface does not show.
bool solid_cross(const solid_t *solid, const ray_t *ray, probe_t *probe) {
    if (solid->clip && solid->shape->ops->clip_first) return cross_clip_first(solid, ray, probe);
    size_t first = probe->hits.count;
    bool starts_inside = cross_unclipped(solid, ray, probe);
    size_t first_of_clip = probe->hits.count;
    if (!solid->clip || (first_of_clip == first && !starts_inside)) return starts_inside;

    bool starts_in_clip = solid_cross(solid->clip, ray, probe);
    for (size_t i = first_of_clip; i < probe->hits.count; i++) probe->hits.items[i].visible = false;
    return csg_combine(probe, first, ray, CSG_INTERSECTION, !starts_inside + !starts_in_clip);
}

static bool reaches(const solid_t *bound, const ray_t *ray, probe_t *probe) {
    ray_t endless = *ray;
    endless.t_max = INFINITY;
    size_t first = probe->hits.count;
    bool reached = solid_cross(bound, &endless, probe) || probe->hits.count > first;
    probe->hits.count = first;
    return reached;
}

static bool first_of_all_hits(const solid_t *solid, const ray_t *ray, probe_t *probe, hit_t *hit) {
    size_t first = probe->hits.count;
    solid_cross(solid, ray, probe);
    size_t end = probe->hits.count;
    probe->hits.count = first;
    for (size_t i = first; i < end; i++)
        if (probe->hits.items[i].visible) {
            *hit = probe->hits.items[i];
            return true;
        }
    return false;
}

bool solid_first_hit_fully(const solid_t *solid, const ray_t *ray, bool any, probe_t *probe, hit_t *hit) {
    const shape_t *shape = solid->shape;
    if (solid->is_bounded && !reaches(solid->bound, ray, probe)) return false;
    if (!shape->ops->first_hit || solid->clip || (solid->is_group && solid->inverted))
        return first_of_all_hits(solid, ray, probe, hit);

    ray_t local = solid->transform ? ray_transformed(ray, &solid->transform->inverse) : *ray;
    hit->solid = solid;
    hit->trail = probe->trail;
    if (solid->is_group) enter_group(probe, solid);
    bool found = shape->ops->first_hit(shape, &local, any, probe, hit);
    if (solid->is_group) leave_group(probe, solid);
    return found;
}

vec3_t trail_point(const trail_t *trail, vec3_t point) {
    return trail ? transform_point_back(trail->solid->transform, trail_point(trail->outer, point)) : point;
}

static vec3_t normal_outside(const solid_t *solid, vec3_t normal) {
    return transform_normal(solid->transform, solid->inverted ? vec3_negate(normal) : normal);
}

vec3_t hit_normal_in_world(const hit_t *hit, vec3_t normal) {
    normal = normal_outside(hit->solid, normal);
    for (const trail_t *step = hit->trail; step; step = step->outer) normal = normal_outside(step->solid, normal);
    return vec3_unit(normal);
}

vec3_t hit_normal(const hit_t *hit, vec3_t point) {
    const shape_t *shape = hit->solid->shape;
    return hit_normal_in_world(hit, shape->ops->normal(shape, hit_own_point(hit, point), hit->spot));
}

vec3_t hit_uv(const hit_t *hit, vec3_t point) {
    const shape_t *shape = hit->solid->shape;
    return shape->ops->uv ? shape->ops->uv(shape, hit_own_point(hit, point), hit->spot) : vec3(point.x, point.y, 0);
}
