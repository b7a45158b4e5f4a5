// A node of the scene graph: a solid with what it looks like. The parts of a group are objects too.
//
// An object is changed only while it is being made. `object { X ... }` copies this struct and shares all that it
// points to. What a part leaves unset it inherits from the groups around it, at the time of a hit (see surface.h).
#ifndef SCNRAY_SCENE_OBJECT_H
#define SCNRAY_SCENE_OBJECT_H

#include "base/diag/source.h"
#include "geometry/csg/group.h"
#include "material/interior.h"
#include "material/texture.h"
#include "scene/light.h"

typedef enum {
    OBJECT_DOUBLE_ILLUMINATE = 1 << 0,
    OBJECT_HOLLOW = 1 << 1,
    OBJECT_HOLLOW_STATED = 1 << 2,
    OBJECT_CUTAWAY = 1 << 3,
    OBJECT_LIGHT_GROUP = 1 << 4,
    OBJECT_GLOBAL_LIGHTS = 1 << 5,
    OBJECT_DEFAULT_TEXTURE = 1 << 6, // `texture` was not written, but filled in when the object entered the scene

    // What is found among a group's parts, at any depth.
    OBJECT_HOLDS_LIGHTS = 1 << 7,
    OBJECT_HOLDS_CLEAR = 1 << 8,
    OBJECT_HOLDS_INTERIORS = 1 << 9,
    OBJECT_HOLDS_TEXTURES = 1 << 10,
    OBJECT_HOLDS_EMITTERS = 1 << 11,

    OBJECT_UV = 1 << 12, // its textures, and its parts', are read at (u, v, 0)

    OBJECT_MOVES = 1 << 24, // its shape is made by motion.c
    OBJECT_POSE = 1 << 25,  // it lasts for one ray, and puts a moving object where that ray finds it
} object_flag_t;

typedef LIST(const light_t *) light_list_t;

// Textures and the light lie in the space around the object, outside its own transform.
typedef struct {
    solid_t solid;
    const texture_t *texture, *interior_texture;
    const texture_t *const *part_textures; // for a shape with `textures`; these lie within the transform
    const interior_t *interior;
    const light_t *light;
    const light_list_t *lighting; // what shines on a light group, once it is in the scene
    photon_rules_t photons;
    span_t span;
    uint32_t flags;
    uint32_t medium; // of an object in the scene: equal numbers mean one and the same interior
} object_t;

// Only for solids that are objects, as every part of a group is.
static inline const object_t *object_of(const solid_t *solid) { return (const object_t *)solid; }

// The array of parts is kept, not copied.
object_t object_group(arena_t *arena, csg_operation_t operation, const solid_t *const *parts, size_t count);

// Moves the object with all that is attached so far. `transform` must live as long as the object.
void object_transform(object_t *object, const transform_t *transform, arena_t *arena);

// Whether a texture on this object goes with it when it is moved.
static inline bool object_moves_texture(const object_t *object, const texture_t *texture) {
    return texture && !texture->on_uv && !(object->flags & OBJECT_UV);
}

// A part of a group, with the group's transform and all that it inherits from the group.
object_t object_taken_out(arena_t *arena, object_t part, const object_t *whole);

// In flatten.c: a group that looks the same, with its deepest parts made shallower where that is possible.
object_t object_flattened(arena_t *arena, const object_t *object);

// Gives the shape's parts their textures, any of which may be NULL. The array is kept, not copied.
void object_set_part_textures(object_t *object, const texture_t *const *textures, size_t count);

bool object_may_pass_light(const object_t *object);
bool object_may_emit(const object_t *object);

#endif
