#include "scene/object_medium.h"

#include "base/math/random.h"
#include "scene/motion.h"

// The nearest object with an interior owns it, or else the outermost. One shared object may be reached by many instance
// paths, each a different body, so the identity takes in the whole instance path from the owner outwards.
object_medium_t object_medium_of(const instance_path_t *step) {
    const instance_path_t *stated = step;
    while (stated->outer && !(object_of(stated->solid)->flags & OBJECT_HOLLOW_STATED)) stated = stated->outer;
    while (step->outer && !object_of(step->solid)->interior) step = step->outer;
    const interior_t *interior = object_of(step->solid)->interior;
    uint64_t identity = object_of(step->solid)->medium;
    instance_path_t owner = *step;
    if (step->outer)
        for (; step; step = step->outer)
            if (!(object_of(step->solid)->flags & OBJECT_POSE)) identity = random_key(identity, (uintptr_t)step->solid);
    return (object_medium_t){identity, interior ? interior : &INTERIOR_DEFAULT,
                             (object_of(stated->solid)->flags & OBJECT_HOLLOW) != 0, owner};
}

typedef struct {
    void (*found)(void *context, object_medium_t medium);
    void *context;
    const instance_path_t *outer;
    vec3_t point;
    traversal_t *traversal; // gives the time; NULL for when the shutter opens
} search_t;

static void visit_container(void *context, const solid_t *solid);

// The BVH of a group's parts knows only where they are when the shutter opens.
static void visit_containers_now(search_t *search, const solid_t *const *solids, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (motion_contains(solids[i], search->point, search->traversal)) visit_container(search, solids[i]);
}

static void visit_container(void *context, const solid_t *solid) {
    const search_t *search = context;
    // A disc has half of space inside it for the sake of CSG, but encloses nothing.
    extents_t extents = solid_extents(solid);
    if (bounds_is_finite(extents.surface) && !bounds_is_finite(extents.outside) &&
        !bounds_contains(extents.surface, search->point))
        return;

    instance_path_t instances = {solid, search->outer};
    const group_t *group = group_of(solid);
    search_t inner = {search->found, search->context, &instances, transform_point_back(solid->transform, search->point),
                      search->traversal};
    if (!(object_of(solid)->flags & OBJECT_HOLDS_INTERIORS) || solid->inverted)
        search->found(search->context, object_medium_of(&instances));
    else if (search->traversal && object_of(solid)->flags & OBJECT_MOVES)
        visit_container(&inner, motion_pose(solid, search->traversal));
    else if (group->operation == CSG_INTERSECTION) visit_container(&inner, group->parts[0]); // the rest are subtracted
    else if (search->traversal) visit_containers_now(&inner, group->parts, group->count);
    else group_visit_containing(group, inner.point, visit_container, &inner);
}

void object_media_at(const scene_t *scene, vec3_t point, bool with_opaque,
                     void (*found)(void *context, object_medium_t medium), void *context) {
    search_t search = {found, context, NULL, point, NULL};
    if (with_opaque) group_visit_containing(group_of(&scene->opaque), point, visit_container, &search);
    group_visit_containing(group_of(&scene->clear), point, visit_container, &search);
}

static void note_container(void *context, const solid_t *solid) {
    solid_list_t *list = context;
    LIST_PUSH(*list, solid);
}

solid_list_t object_moving_containers(const scene_t *scene, vec3_t point) {
    solid_list_t passing = {0}, holding = {0}, all = {0};
    const group_t *groups[] = {group_of(&scene->opaque), group_of(&scene->clear)};
    for (size_t g = 0; g < COUNT_OF(groups) && groups[g] && scene->has_motion; g++) {
        group_visit_containing(groups[g], point, note_container, &holding);
        for (uint32_t i = 0; i < groups[g]->count; i++)
            if (motion_passes(groups[g]->parts[i], point)) LIST_PUSH(passing, groups[g]->parts[i]);
    }
    for (size_t i = 0; i < holding.count && passing.count > 0; i++)
        if (!motion_passes(holding.items[i], point)) LIST_PUSH(all, holding.items[i]);
    for (size_t i = 0; i < passing.count; i++) LIST_PUSH(all, passing.items[i]);
    memory_free(passing.items);
    memory_free(holding.items);
    return all;
}

void object_media_among(const solid_list_t *containers, vec3_t point, traversal_t *traversal,
                        void (*found)(void *context, object_medium_t medium), void *context) {
    visit_containers_now(&(search_t){found, context, NULL, point, traversal}, containers->items, containers->count);
}
