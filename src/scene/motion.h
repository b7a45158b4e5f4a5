// Motion blur: objects that move while the shutter is open.
#ifndef SCNRAY_SCENE_MOTION_H
#define SCNRAY_SCENE_MOTION_H

#include "scene/object.h"

typedef enum {
    MOVE_TRANSLATE,
    MOVE_ROTATE, // by a growing part of `amount`
    MOVE_MATRIX, // each point goes straight to where `transform` takes it
    MOVE_FIXED,  // the whole of `transform`, all the time
} move_kind_t;

// A motion is a list of these, all under way at once.
typedef struct move {
    move_kind_t kind;
    vec3_t amount;
    transform_t transform;
    const struct move *earlier;
} move_t;

// A union of just the object, which holds no lights, in motion.
object_t motion_apply(arena_t *arena, const object_t *object, const move_t *last);

// Whether motion may change what part of the object contains the point.
bool motion_passes(const solid_t *solid, vec3_t point);

// As `solid_contains`, at the traversal's time.
bool motion_contains(const solid_t *solid, vec3_t point, traversal_t *traversal);

// The one part of an OBJECT_MOVES at the traversal's time, in the traversal's scratch.
const solid_t *motion_pose(const solid_t *solid, traversal_t *traversal);

#endif
