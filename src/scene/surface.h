// What a ray has hit: the place, and all that the object there has of its own or inherits from its groups.
#ifndef SCNRAY_SCENE_SURFACE_H
#define SCNRAY_SCENE_SURFACE_H

#include "scene/scene.h"

// One particular body of glass or water. Two copies of an object have equal interiors but different identities.
typedef struct {
    uint64_t identity;
    const interior_t *interior;
    bool is_hollow;        // so there may be fog in it
    instance_path_t owner; // the object that has the interior, and the groups around it
} object_medium_t;

// A texture and its share in the look of a surface. There are several only where textures blend.
typedef struct textures {
    const texture_t *texture;
    const instance_path_t *frame; // the groups whose transforms move the texture
    double share;
    const struct textures *next;
} weighted_texture_t;

// The corners of a triangle that is lit corner by corner: how each one's normal differs from the blended one.
typedef struct {
    vec3_t turns[3];
    double shares[3];
} gouraud_t;

typedef struct {
    vec3_t point;
    vec3_t normal;                      // a unit vector on the side that the ray came from
    double scale;                       // for rays that leave from here
    const object_t *object, *outermost; // the second is the one in the scene's lists
    weighted_texture_t textures;
    object_medium_t medium;
    const light_list_t *lights;
    bool from_inside, double_illuminate;
    bool on_uv;
    photon_switches_t photons;
    vec3_t uv;                // only if a texture needs it
    const gouraud_t *gouraud; // or NULL
} surface_t;

// The ray's direction must be a unit vector. Further coats are put in `scratch`.
void surface_from_hit(surface_t *surface, const scene_t *scene, const ray_t *ray, const hit_t *hit, arena_t *scratch);

// Calls `found` for the filling of every object that holds the point. Its instance path lasts only for the call.
void surface_media_at(const scene_t *scene, vec3_t point, void (*found)(void *context, object_medium_t medium),
                      void *context);

// The objects that may hold the point at some moment, or none if no motion passes there. The caller frees the list.
solid_list_t surface_changing_holders(const scene_t *scene, vec3_t point);

// As `surface_media_at`, among those objects and at the traversal's moment.
void surface_media_among(const solid_list_t *holders, vec3_t point, traversal_t *traversal,
                         void (*found)(void *context, object_medium_t medium), void *context);

#endif
