// The geometry of a batch of surface interactions: the points and normals, and all that the objects there have of their
// own or inherit from their groups.
#ifndef SCNRAY_SCENE_SURFACE_H
#define SCNRAY_SCENE_SURFACE_H

#include "scene/object_medium.h"
#include "scene/smooth_face.h"

// The hits on one copy of one object.
typedef struct surface {
    lanes_t lanes;
    instance_path_t path;               // from the object outwards
    const object_t *object, *outermost; // the second is the one in the scene's lists
    const light_list_t *lights;
    photon_switches_t photons;
    const struct surface *next;
} surface_t;

// A texture and its weight at some hits. A hit has several only where textures blend.
typedef struct weighted_texture {
    lanes_t lanes;
    const texture_t *texture;
    const instance_path_t *frame; // the groups whose transforms move the texture
    bool on_uv;                   // as the object asks; the texture may have its own
    reals_t *weight;              // NULL for 1
    struct weighted_texture *next;
} weighted_texture_t;

typedef struct {
    vec3s_t point;
    vec3s_t normal;   // the shading normal: a unit vector on the side that the ray came from
    vec3s_t uv;       // only where a texture needs it
    reals_t distance; // along the ray
    reals_t scale;    // for rays that leave from here
    lanes_t lanes, from_inside, double_illuminate;
    const surface_t *each;
    weighted_texture_t *textures;
    smooth_faces_t *smooth;   // or NULL
    face_attributes_t *faces; // only where a texture needs them
} surfaces_t;

// The rays' directions must be unit vectors. The result lasts until `scratch` is released, and does not need the hits.
surfaces_t *surfaces_from_hits(const scene_t *scene, const rays_t *rays, hits_t hits, arena_t *scratch);

// The geometric normal, on the side that the ray came from. It differs from `normal` on a smooth face.
INLINED v3_t surfaces_true_normal(const surfaces_t *surfaces, int i) {
    v3_t normal = v3_load(&surfaces->normal, i);
    return surfaces->smooth
               ? v3_select(lanes_mask(surfaces->smooth->lanes, i), v3_load(&surfaces->smooth->normal, i), normal)
               : normal;
}

static inline const surface_t *surfaces_at(const surfaces_t *surfaces, int lane) {
    const surface_t *surface = surfaces->each;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every hit is on one of them
    while (!lanes_have(surface->lanes, lane)) surface = surface->next;
    return surface;
}

// The lights of the lowest of the lanes, and in `group` all of the lanes that have the same. Hits on the objects of a
// light group have lights of their own.
static inline const light_list_t *surfaces_sharing_lights(const surfaces_t *surfaces, lanes_t lanes, lanes_t *group) {
    const light_list_t *lights = surfaces_at(surfaces, lanes_lowest(lanes))->lights;
    *group = 0;
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next)
        *group |= lanes_if(surface->lights == lights, lanes & surface->lanes);
    return lights;
}

// The first of a hit's textures.
static inline const texture_t *surfaces_texture_at(const surfaces_t *surfaces, int lane) {
    const weighted_texture_t *textures = surfaces->textures;
    while (!lanes_have(textures->lanes, lane)) textures = textures->next;
    return textures->texture;
}

#endif
