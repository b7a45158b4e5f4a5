// A moving object is a group that hands each ray to a pose: a copy of itself with the transform for the ray's time.
// Hits keep the pose on their instance path, so normals and textures follow without knowing about time.
#include "scene/motion.h"

enum { BOUNDING_TIMES = 64 };

typedef struct {
    group_t group; // as it is when the shutter opens
    object_t still;
    const move_t *last;
} moving_t;

// If the interpolated matrix is singular, that one time shows the object unmoved.
static transform_t matrix_at(const matrix_t *end, double time) {
    transform_t result = transform_identity();
    matrix_t between = {.shift = vec3_scale(end->shift, time)};
    for (int i = 0; i < 3; i++)
        between.row[i] = vec3_step(vec3_scale(result.forward.row[i], 1 - time), end->row[i], time);
    return transform_from_matrix(&between, &result) ? result : transform_identity();
}

static transform_t move_at(const move_t *move, double time) {
    switch (move->kind) {
    case MOVE_TRANSLATE: return transform_translation(vec3_scale(move->amount, time));
    case MOVE_ROTATE: return transform_rotation(vec3_scale(move->amount, time));
    case MOVE_MATRIX: return matrix_at(&move->transform.forward, time);
    default: return move->transform;
    }
}

static transform_t motion_at(const move_t *last, double time) {
    transform_t total = move_at(last, time);
    for (const move_t *move = last->earlier; move; move = move->earlier) {
        transform_t before = move_at(move, time);
        total = transform_then(&before, &total);
    }
    return total;
}

static const solid_t *pose_of(const shape_t *shape, double time, traversal_t *traversal) {
    const moving_t *moving = (const moving_t *)shape;
    transform_t transform = motion_at(moving->last, time);
    object_t *pose = ARENA_CLONE(&traversal->scratch, &moving->still);
    pose->solid.transform = ARENA_CLONE(&traversal->scratch, &transform);
    return &pose->solid;
}

const solid_t *motion_pose(const solid_t *solid, traversal_t *traversal) {
    return pose_of(solid->shape, traversal->time, traversal);
}

bool motion_passes(const solid_t *solid, vec3_t point) {
    const group_t *group = group_of(solid);
    if (!group || !bounds_contains(solid_extents(solid).inside, point)) return false;
    if (object_of(solid)->flags & OBJECT_MOVES) return true;
    vec3_t inner = transform_point_back(solid->transform, point);
    for (uint32_t i = 0; i < group->count; i++)
        if (motion_passes(group->parts[i], inner)) return true;
    return false;
}

bool motion_contains(const solid_t *solid, vec3_t point, traversal_t *traversal) {
    const group_t *group = group_of(solid);
    if (!group) return solid_contains(solid, point);
    if (solid->clip && !solid_contains(solid->clip, point)) return false;
    vec3_t inner = transform_point_back(solid->transform, point);
    if (object_of(solid)->flags & OBJECT_MOVES)
        return motion_contains(motion_pose(solid, traversal), inner, traversal) != solid->inverted;
    bool deciding = group->operation != CSG_INTERSECTION;
    for (uint32_t i = 0; i < group->count; i++)
        if (motion_contains(group->parts[i], inner, traversal) == deciding) return deciding != solid->inverted;
    return deciding == solid->inverted;
}

// Rays of the same time share a pose.
static lanes_t moving_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                traversal_t *traversal) {
    lanes_t starts_inside = 0;
    for (lanes_t now; lanes != 0; lanes &= ~now) {
        now = rays->time ? reals_alike(rays->time, lanes) : lanes;
        const solid_t *pose =
            pose_of(shape, rays->time ? rays->time->lane[lanes_lowest(now)] : traversal->time, traversal);
        if (want == WANT_ALL) starts_inside |= solid_intersect_batch(pose, rays, now, traversal);
        else solid_first_hits(pose, rays, now, want, traversal);
    }
    return starts_inside;
}

static bool moving_contains(const shape_t *shape, vec3_t point) {
    return solid_contains(&((const moving_t *)shape)->still.solid, point);
}

static extents_t moving_extents(const shape_t *shape) { return ((const moving_t *)shape)->group.extents; }

static void moving_prepare(shape_t *shape, arena_t *arena, const thread_pool_t *thread_pool) {
    moving_t *moving = (moving_t *)shape;
    solid_prepare(&moving->still.solid, arena, thread_pool);
    moving->group.index = group_of(&moving->still.solid)->index;
}

static const shape_ops_t MOVING_OPS = {
    .name = "motion",
    .intersect_batch = moving_intersect,
    .contains = moving_contains,
    .extents = moving_extents,

    .prepare = moving_prepare,
};

// The boxes at many times, widened by as much as any corner moves between two of them.
static bounds_t swept(bounds_t box, const move_t *last) {
    if (bounds_is_empty(box)) return box;
    if (!bounds_is_finite(box)) return bounds_infinite();
    bounds_t all = box;
    double stride = 0;
    for (int i = 0; i < BOUNDING_TIMES; i++) {
        double time = (double)i / BOUNDING_TIMES;
        transform_t now = motion_at(last, time), soon = motion_at(last, time + 1.0 / BOUNDING_TIMES);
        all = bounds_union(all, transform_bounds(&soon, box));
        for (int c = 0; c < 8; c++) {
            vec3_t corner =
                vec3((c & 1 ? box.low : box.high).x, (c & 2 ? box.low : box.high).y, (c & 4 ? box.low : box.high).z);
            stride =
                greater(stride, vec3_length(vec3_sub(transform_point(&soon, corner), transform_point(&now, corner))));
        }
    }
    return (bounds_t){vec3_sub(all.low, vec3_all(stride)), vec3_add(all.high, vec3_all(stride))};
}

object_t motion_apply(arena_t *arena, const object_t *object, const move_t *last) {
    const solid_t **parts = ARENA_ARRAY(arena, const solid_t *, 1);
    parts[0] = &((const object_t *)ARENA_CLONE(arena, object))->solid;
    object_t whole = object_group(arena, CSG_UNION, parts, 1);
    whole.span = object->span;
    moving_t moving = {*group_of(&whole.solid), whole, last};
    extents_t still = moving.group.extents;
    moving.still.flags |= OBJECT_POSE;
    moving.group.shape.ops = &MOVING_OPS;
    moving.group.depth++;
    moving.group.extents =
        (extents_t){swept(still.surface, last), swept(still.inside, last), swept(still.outside, last)};
    whole.solid.shape = ARENA_CLONE(arena, &moving);
    whole.flags |= OBJECT_MOVES;
    return whole;
}
