// Provenance: where in the source each object got its name, texture and interior. Placing an object loses that, so it
// is noted on the way; but only for a scene that is to be inspected.
#ifndef SCNRAY_SCENE_ORIGIN_H
#define SCNRAY_SCENE_ORIGIN_H

#include "scene/object.h"

// An object as it was written, and the unions around it that were opened.
typedef struct union_path {
    const object_t *object;
    const struct union_path *outer;
} union_path_t;

// A span that does not apply is zero.
typedef struct {
    span_t name, definition;  // for `object { Name }`: the name, and the block that it stands for
    span_t statement;         // that put it in the scene, if it was taken out of a union
    span_t texture, interior; // the unions that gave it these
} origin_t;

typedef struct {
    LIST(origin_t) all;
    table_t numbers;     // counted from 1
    LIST(span_t) lights; // in the order of the scene's all_lights
} origins_t;

origins_t *origins_create(arena_t *arena); // it is freed with the arena

void origins_note_name(origins_t *origins, const object_t *object, span_t name, span_t definition);
void origins_note_placing(origins_t *origins, const object_t *placed, const union_path_t *union_path);

// `origins` may be NULL.
origin_t origins_of_part(const origins_t *origins, const object_t *part);
origin_t origins_of_placed(const origins_t *origins, const object_t *placed);

#endif
