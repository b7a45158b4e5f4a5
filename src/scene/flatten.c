// A loop that wraps an object in a new CSG at each step makes a chain of groups, too deep to recurse through. Union,
// merge and intersection are associative, so op { A, op { B, C, D }, E } is op { op { A }, op { B }, C, op { D }, op {
// E } }. Only the deepest part C is opened further, as in a heavy-path decomposition (Sleator and Tarjan, 1983). Its
// siblings stay together and are not copied, so flattening the result again and again takes nearly linear time.

#include "scene/object.h"

typedef LIST(const solid_t *) part_list_t;

static uint32_t deepest_part(const group_t *group) {
    uint32_t deepest = 0;
    for (uint32_t i = 1; i < group->count; i++)
        if (solid_depth(group->parts[i]) > solid_depth(group->parts[deepest])) deepest = i;
    return deepest;
}

// Whether a part of `whole` may give way to its own parts. Parts that share an interior are one body, and stay so.
static bool can_open(const object_t *part, const object_t *whole) {
    const solid_t *solid = &part->solid;
    const group_t *group = group_of(solid);
    if (!group || group->depth == 1 || group->operation != group_of(&whole->solid)->operation) return false;
    if (solid->inverted || solid->clip || solid->is_bounded || part->light) return false;
    if (part->flags & (OBJECT_MOVES | OBJECT_LIGHT_GROUP | OBJECT_CUTAWAY)) return false;
    return !part->interior || object_of(group->parts[deepest_part(group)])->interior;
}

// The group's object, with other parts.
static object_t with_parts(arena_t *arena, object_t object, const solid_t *const *parts, size_t count) {
    object.solid.shape = group_create(arena, group_of(&object.solid)->operation, parts, count).shape;
    return object;
}

static void push(arena_t *arena, part_list_t *list, object_t object) {
    const object_t *kept = ARENA_CLONE(arena, &object);
    LIST_PUSH(*list, &kept->solid);
}

// What is scaled beyond the range of numbers cannot be seen.
static object_t inner_part(arena_t *arena, const object_t *level, uint32_t number) {
    object_t part = object_taken_out(arena, *object_of(group_of(&level->solid)->parts[number]), level);
    return transform_is_finite(part.solid.transform) ? part : object_group(arena, CSG_UNION, NULL, 0);
}

// Appends what takes the place of a part of `whole`, in the order in which it was written.
static void push_opened(arena_t *arena, part_list_t *parts, object_t level, const object_t *whole) {
    part_list_t after = {0};
    while (can_open(&level, whole)) {
        const group_t *group = group_of(&level.solid);
        uint32_t deepest = deepest_part(group), rest = group->count - deepest - 1;
        if (deepest > 0) push(arena, parts, with_parts(arena, level, group->parts, deepest));
        if (rest > 0) push(arena, &after, with_parts(arena, level, group->parts + deepest + 1, rest));
        level = inner_part(arena, &level, deepest);
    }
    push(arena, parts, object_flattened(arena, &level));
    while (after.count > 0) LIST_PUSH(*parts, after.items[--after.count]);
    memory_free(after.items);
}

object_t object_flattened(arena_t *arena, const object_t *object) {
    const group_t *group = group_of(&object->solid);
    if (!group || group->depth <= GROUP_MAX_DEPTH / 2 || object->flags & OBJECT_MOVES) return *object;
    part_list_t parts = {0};
    for (uint32_t i = 0; i < group->count; i++) {
        if (solid_depth(group->parts[i]) + 1 < group->depth) LIST_PUSH(parts, group->parts[i]);
        else push_opened(arena, &parts, *object_of(group->parts[i]), object);
    }
    arena_defer(arena, memory_free, parts.items);
    return with_parts(arena, *object, parts.items, parts.count);
}
