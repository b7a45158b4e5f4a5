// The medium within an object, and which objects contain a point.
#ifndef SCNRAY_SCENE_OBJECT_MEDIUM_H
#define SCNRAY_SCENE_OBJECT_MEDIUM_H

#include "scene/scene.h"

// One particular body of glass or water. Two copies of an object have equal interiors but different identities.
typedef struct {
    uint64_t identity;
    const interior_t *interior;
    bool is_hollow;        // so there may be fog in it
    instance_path_t owner; // the object that has the interior, and the groups around it
} object_medium_t;

// The path starts with the object itself.
object_medium_t object_medium_of(const instance_path_t *step);

// Calls `found` for the medium of every object that contains the point. Its instance path lasts only for the call.
void object_media_at(const scene_t *scene, vec3_t point, bool with_opaque,
                     void (*found)(void *context, object_medium_t medium), void *context);

// The objects that may contain the point at some time, or none if no motion passes there. The caller frees the list.
solid_list_t object_moving_containers(const scene_t *scene, vec3_t point);

// As `object_media_at`, among those objects and at the traversal's time.
void object_media_among(const solid_list_t *containers, vec3_t point, traversal_t *traversal,
                        void (*found)(void *context, object_medium_t medium), void *context);

#endif
