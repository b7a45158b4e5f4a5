// Putting an object in the scene. Its lights are collected, and its unions are opened (flattened) so that their parts
// join the scene's own BVH, each with its transform composed and its texture inherited. A large union is opened only
// the first time; later copies stay instances and share one BVH, so a forest costs little more than a tree.
#include "scene/scene.h"

enum { ALWAYS_OPENED_LEAVES = 16 };

// In nested light groups, POV-Ray lights an object by the innermost group alone, and lets the outermost decide about
// the global lights.
static light_group_t *begin_light_group(scene_t *scene, const object_t *object, const light_group_t *outer) {
    light_group_t *group = ARENA_NEW(&scene->arena, light_group_t);
    group->with_global_lights = outer ? outer->with_global_lights : (object->flags & OBJECT_GLOBAL_LIGHTS) != 0;
    LIST_PUSH(scene->light_groups, group);
    return group;
}

// Adds the object's lights to the scene. Returns the object, or a copy in which each light group knows its lights.
static const object_t *collect_lights(scene_t *scene, const object_t *object, const transform_t *frame,
                                      light_group_t *light_group) {
    arena_t *arena = &scene->arena;
    if (object->light) {
        light_t *light = ARENA_CLONE(arena, object->light);
        if (frame) light_transform(light, frame, arena);
        light_list_t *list = light_group ? &light_group->lights : &scene->lights;
        LIST_PUSH(*list, light);
        light->number = scene->all_lights.count;
        light->span = object->span;
        LIST_PUSH(scene->all_lights, light);
        if (scene->origins) LIST_PUSH(scene->origins->lights, object->span);
    }
    if (!(object->flags & (OBJECT_HOLDS_LIGHTS | OBJECT_LIGHT_GROUP))) return object;

    object_t *copy = ARENA_CLONE(arena, object);
    if (object->flags & OBJECT_LIGHT_GROUP) {
        light_group = begin_light_group(scene, object, light_group);
        copy->lighting = &light_group->lights;
    }
    const group_t *group = group_of(&object->solid);
    const transform_t *inner_frame = transform_append(arena, object->solid.transform, frame);
    const solid_t **parts = ARENA_ARRAY(arena, const solid_t *, group->count);
    bool changed = false;
    for (uint32_t i = 0; i < group->count; i++) {
        parts[i] = &collect_lights(scene, object_of(group->parts[i]), inner_frame, light_group)->solid;
        changed |= parts[i] != group->parts[i];
    }
    if (changed) copy->solid.shape = group_create(arena, group->operation, parts, group->count).shape;
    return changed || copy->lighting ? copy : object;
}

static bool should_open(scene_t *scene, const object_t *object) {
    const solid_t *solid = &object->solid;
    const group_t *group = group_of(solid);
    if (!group || group->operation != CSG_UNION || solid->inverted || solid->clip || solid->is_bounded) return false;
    if (object->flags & OBJECT_MOVES) return false;
    if (group->leaves <= ALWAYS_OPENED_LEAVES) return true;
    if (table_get(&scene->opened_groups, (uintptr_t)group)) return false;
    table_set(&scene->opened_groups, (uintptr_t)group, 1);
    return true;
}

// The part as it would be if it stood alone in the scene.
static object_t taken_out(scene_t *scene, const object_t *original, const object_t *whole) {
    object_t part = object_taken_out(&scene->arena, *original, whole);
    part.medium = original->interior ? ++scene->medium_count : whole->medium;
    return part;
}

// A simple opaque part that gets nothing from its union needs no copy, nor a medium of its own: no ray enters it.
static bool stands_alone(const object_t *part, const object_t *whole) {
    const uint32_t not_inherited = OBJECT_DEFAULT_TEXTURE | OBJECT_HOLDS_TEXTURES | OBJECT_HOLDS_EMITTERS |
                                   OBJECT_HOLDS_CLEAR | OBJECT_HOLDS_INTERIORS | OBJECT_HOLDS_LIGHTS;
    return part->texture && !part->solid.is_group && !part->interior && !object_may_pass_light(part) &&
           !whole->solid.transform && !whole->solid.hidden && !whole->interior_texture && !whole->interior &&
           !whole->lighting && !whole->photons.switches.on && !whole->photons.switches.off &&
           !(whole->flags & ~not_inherited);
}

static void add_to_lists(scene_t *scene, solid_list_t *list, const object_t *object, const union_path_t *union_path) {
    const object_t *copy = ARENA_CLONE(&scene->arena, object);
    LIST_PUSH(*list, &copy->solid);
    if (scene->origins) origins_note_placing(scene->origins, copy, union_path);
}

static void add(scene_t *scene, const object_t *object, const union_path_t *union_path) {
    if (should_open(scene, object)) {
        const group_t *group = group_of(&object->solid);
        for (uint32_t i = 0; i < group->count; i++) {
            const object_t *original = object_of(group->parts[i]);
            union_path_t inner = {original, union_path};
            if (stands_alone(original, object)) {
                // Each placing of a shared part has an origin of its own, and so needs an address of its own.
                if (scene->origins) add_to_lists(scene, &scene->opaque_objects, original, &inner);
                else LIST_PUSH(scene->opaque_objects, &original->solid);
                continue;
            }
            object_t part = taken_out(scene, original, object);
            add(scene, &part, &inner);
        }
    } else {
        solid_list_t *list = object_may_pass_light(object) ? &scene->clear_objects : &scene->opaque_objects;
        add_to_lists(scene, list, object, union_path);
    }
}

void scene_place(scene_t *scene, const object_t *object, const texture_t *default_texture) {
    object_t placed = *collect_lights(scene, object, NULL, NULL);
    placed.medium = ++scene->medium_count;
    if (!placed.texture) {
        placed.texture = default_texture;
        placed.flags |= OBJECT_DEFAULT_TEXTURE;
    }
    add(scene, &placed, &(union_path_t){object, NULL});
}
