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

// From those of its shape.
static extents_t placed_extents(const solid_t *solid, extents_t own) {
    extents_t extents = {transform_bounds(solid->transform, own.surface),
                         transform_bounds(solid->transform, solid->inverted ? own.outside : own.inside),
                         transform_bounds(solid->transform, solid->inverted ? own.inside : own.outside)};
    if (solid->clip) {
        extents_t clip = solid_extents(solid->clip);
        extents.surface = bounds_intersection(extents.surface, clip.inside);
        extents.inside = bounds_intersection(extents.inside, clip.inside);
        extents.outside = bounds_union(extents.outside, clip.outside);
    }
    if (solid->is_bounded) extents.surface = bounds_intersection(extents.surface, solid_extents(solid->bound).inside);
    return extents;
}

extents_t solid_extents(const solid_t *solid) {
    return placed_extents(solid, solid->shape->ops->extents(solid->shape));
}

extents_t solid_nominal_extents(const solid_t *solid, arena_t *arena) {
    const shape_ops_t *ops = solid->shape->ops;
    return ops->nominal_extents ? placed_extents(solid, ops->nominal_extents(solid->shape, arena))
                                : solid_extents(solid);
}

bool solid_contains(const solid_t *solid, vec3_t point) {
    if (solid->clip && !solid_contains(solid->clip, point)) return false;
    return solid->shape->ops->contains(solid->shape, transform_point_back(solid->transform, point)) != solid->inverted;
}

void solid_prepare(const solid_t *solid, arena_t *arena, const thread_pool_t *thread_pool) {
    if (solid->shape->ops->prepare) solid->shape->ops->prepare(solid->shape, arena, thread_pool);
    if (solid->clip) solid_prepare(solid->clip, arena, thread_pool);
    if (solid->is_bounded) solid_prepare(solid->bound, arena, thread_pool);
}

// ---- Rays

// For a shape that takes one ray at a time. Each ray's first hit goes in one crossing, its second in the next, and so
// on.
static lanes_t intersect_ray_by_ray(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                    traversal_t *traversal) {
    size_t first = traversal->crossings.count, first_hit = traversal->hits.count;
    lanes_t starts_inside = 0;
    EACH_LANE(i, lanes) {
        ray_t ray = rays_get(rays, i);
        hit_t hit = {.visible = true};
        if (want == WANT_ALL || !shape->ops->first_hit)
            starts_inside |= (lanes_t)shape->ops->intersect(shape, &ray, traversal) << i;
        else if (shape->ops->first_hit(shape, &ray, want == WANT_ANY, traversal, &hit)) LIST_PUSH(traversal->hits, hit);
        for (size_t k = 0; first_hit + k < traversal->hits.count; k++) {
            if (first + k == traversal->crossings.count) traversal_push(traversal);
            crossing_add(traversal->crossings.items[first + k], i, &traversal->hits.items[first_hit + k]);
        }
        traversal->hits.count = first_hit;
    }
    return starts_inside;
}

static lanes_t intersect_shape(const solid_t *solid, const rays_t *rays, lanes_t lanes, want_t want,
                               traversal_t *traversal) {
    const shape_t *shape = solid->shape;
    if (!shape->ops->intersect_batch) return intersect_ray_by_ray(shape, rays, lanes, want, traversal);
    if (!solid->is_group) return shape->ops->intersect_batch(shape, rays, lanes, want, traversal);
    instance_path_t step = {solid, traversal->instances};
    traversal->instances = ARENA_CLONE(&traversal->scratch, &step);
    traversal->inversions += solid->inverted;
    lanes_t starts_inside = shape->ops->intersect_batch(shape, rays, lanes, want, traversal);
    traversal->instances = step.outer;
    traversal->inversions -= solid->inverted;
    return starts_inside;
}

static lanes_t intersect_transformed(const solid_t *solid, const rays_t *rays, lanes_t lanes, want_t want,
                                     traversal_t *traversal) {
    arena_mark_t mark = arena_mark(&traversal->work);
    vec3s_t *origin = ARENA_BATCH(&traversal->work, vec3s_t), *direction = ARENA_BATCH(&traversal->work, vec3s_t);
    const matrix_t inverse = solid->transform->inverse;
    EACH_VECTOR(i, lanes) {
        v3_store(origin, i, vmatrix_point(&inverse, v3_load(rays->origin, i)));
        v3_store(direction, i, vmatrix_direction(&inverse, v3_load(rays->direction, i)));
    }
    rays_t moved = {origin, direction, rays->t_min, rays->t_max, rays->scale, rays->time};
    lanes_t starts_inside = intersect_shape(solid, &moved, lanes, want, traversal);
    arena_release(&traversal->work, &mark);
    return starts_inside;
}

static lanes_t intersect_unclipped(const solid_t *solid, const rays_t *rays, lanes_t lanes, want_t want,
                                   traversal_t *traversal) {
    size_t first = traversal->crossings.count;
    lanes_t starts_inside = solid->transform ? intersect_transformed(solid, rays, lanes, want, traversal)
                                             : intersect_shape(solid, rays, lanes, want, traversal);
    lanes_t inverted = lanes_if(solid->inverted, lanes);
    traversal_drop_empty(traversal, first);
    for (size_t k = first; k < traversal->crossings.count; k++) {
        crossing_t *crossing = traversal->crossings.items[k];
        if (!solid->is_group) {
            crossing->solid = solid;
            crossing->instances = traversal->instances;
        }
        crossing->was_inside ^= inverted;
        crossing->is_inside ^= inverted;
        if (solid->hidden & traversal->ray_mask) crossing->visible = 0;
    }
    return starts_inside ^ inverted;
}

// Clipping is intersection with a solid whose surface does not show.
static lanes_t intersect_clipped(const solid_t *solid, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    csg_t *csg = csg_begin(CSG_INTERSECTION, rays, lanes, traversal);
    for (int turn = 0; turn < 2 && csg->lanes != 0; turn++) {
        size_t first = traversal->crossings.count;
        bool is_clip = (turn == 0) == solid->shape->ops->clip_first;
        lanes_t starts_inside = is_clip ? solid_intersect_batch(solid->clip, &csg->rays, csg->lanes, traversal)
                                        : intersect_unclipped(solid, &csg->rays, csg->lanes, WANT_ALL, traversal);
        for (size_t k = first; is_clip && k < traversal->crossings.count; k++)
            traversal->crossings.items[k]->visible = 0;
        csg_add_part(csg, csg->lanes, starts_inside);
        if (turn == 0) csg_narrow(csg, first, starts_inside);
    }
    return csg_end(csg);
}

lanes_t solid_intersect_batch(const solid_t *solid, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    return solid->clip ? intersect_clipped(solid, rays, lanes, traversal)
                       : intersect_unclipped(solid, rays, lanes, WANT_ALL, traversal);
}

static lanes_t reaching(const solid_t *bound, const rays_t *rays, lanes_t lanes, traversal_t *traversal) {
    rays_t unbounded = *rays;
    unbounded.t_max = &REALS_INFINITY;
    size_t first = traversal->crossings.count;
    lanes_t reached = solid_intersect_batch(bound, &unbounded, lanes, traversal);
    reached |= traversal_drop_empty(traversal, first);
    traversal->crossings.count = first;
    return reached;
}

lanes_t solid_first_hits(const solid_t *solid, const rays_t *rays, lanes_t lanes, want_t want, traversal_t *traversal) {
    if (solid->hidden & traversal->ray_mask) return 0;
    if (solid->is_bounded && (lanes = reaching(solid->bound, rays, lanes, traversal)) == 0) return 0;
    size_t first = traversal->crossings.count;
    if (solid->clip || (solid->is_group && solid->inverted)) solid_intersect_batch(solid, rays, lanes, traversal);
    else intersect_unclipped(solid, rays, lanes, want, traversal);
    return traversal->crossings.count > first ? traversal_keep_nearest(traversal, first) : 0;
}

// ---- Points and normals

const vec3s_t *instance_points(const instance_path_t *instances, const vec3s_t *points, lanes_t lanes, vec3s_t *inner) {
    if (!instances) return points;
    points = instance_points(instances->outer, points, lanes, inner);
    if (!instances->solid->transform) return points;
    const matrix_t inverse = instances->solid->transform->inverse;
    EACH_VECTOR(i, lanes) v3_store(inner, i, vmatrix_point(&inverse, v3_load(points, i)));
    return inner;
}

void crossing_normals_to_world(const crossing_t *crossing, lanes_t lanes, const vec3s_t *own, vec3s_t *normals) {
    const instance_path_t path = {crossing->solid, crossing->instances};
    EACH_VECTOR(i, lanes) {
        v3_t normal = v3_load(own, i);
        for (const instance_path_t *step = &path; step; step = step->outer)
            normal = vtransform_normal(step->solid->transform, step->solid->inverted ? v3_negate(normal) : normal);
        v3_put(normals, i, lanes, v3_unit(normal));
    }
}

void crossing_normals(const crossing_t *crossing, lanes_t lanes, const vec3s_t *points, vec3s_t *normals) {
    const shape_t *shape = crossing->solid->shape;
    vec3s_t inner, own;
    points = instance_points(&(instance_path_t){crossing->solid, crossing->instances}, points, lanes, &inner);
    if (shape->ops->normals) shape->ops->normals(shape, points, crossing, lanes, &own);
    else
        EACH_LANE(i, lanes)
            vec3s_set(&own, i, shape->ops->normal(shape, vec3s_get(points, i), crossing_coords(crossing, i)));
    crossing_normals_to_world(crossing, lanes, &own, normals);
}
