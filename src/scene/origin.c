#include "scene/origin.h"

#include "base/math/random.h"

static void destroy(void *data) {
    origins_t *origins = data;
    memory_free(origins->all.items);
    memory_free(origins->lights.items);
    table_free(&origins->numbers);
}

origins_t *origins_create(arena_t *arena) {
    origins_t *origins = ARENA_NEW(arena, origins_t);
    arena_defer(arena, destroy, origins);
    return origins;
}

// A part is copied freely, so it is known by what its copies share. A placed object is known by its address.
static uint64_t key_of_part(const object_t *part) {
    return random_key(random_key(part->span.call, part->span.begin), (uintptr_t)part->solid.shape);
}

static void note(origins_t *origins, uint64_t key, origin_t origin) {
    LIST_PUSH(origins->all, origin);
    table_set(&origins->numbers, key, (uint32_t)origins->all.count);
}

static origin_t find(const origins_t *origins, uint64_t key) {
    uint32_t number = origins ? table_get(&origins->numbers, key) : 0;
    return number > 0 ? origins->all.items[number - 1] : (origin_t){0};
}

origin_t origins_of_part(const origins_t *origins, const object_t *part) { return find(origins, key_of_part(part)); }

origin_t origins_of_placed(const origins_t *origins, const object_t *placed) {
    return find(origins, (uintptr_t)placed);
}

void origins_note_name(origins_t *origins, const object_t *object, span_t name, span_t definition) {
    note(origins, key_of_part(object), (origin_t){name, definition});
}

void origins_note_placing(origins_t *origins, const object_t *placed, const union_path_t *union_path) {
    origin_t origin = origins_of_part(origins, union_path->object);
    bool has_texture = union_path->object->texture != NULL, has_interior = union_path->object->interior != NULL;
    for (const union_path_t *step = union_path->outer; step; step = step->outer) {
        const object_t *whole = step->object;
        if (!has_texture && whole->texture) origin.texture = whole->span;
        if (!has_interior && whole->interior) origin.interior = whole->span;
        has_texture |= whole->texture != NULL;
        has_interior |= whole->interior != NULL;
        origin.statement = whole->span;
    }
    note(origins, (uintptr_t)placed, origin);
}
