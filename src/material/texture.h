// As in POV-Ray, a texture is a stack of layers, each a pigment with a finish and perhaps bumps; or a pattern that
// chooses among other textures. Textures never change once made, so they are shared.
#ifndef SCNRAY_MATERIAL_TEXTURE_H
#define SCNRAY_MATERIAL_TEXTURE_H

#include "material/finish.h"
#include "material/normal.h"
#include "material/pigment.h"

// The top layer, and through it the rest.
typedef struct texture {
    traits_t traits;       // of the whole stack
    bool on_uv;            // it is read at (u, v, 0), and so is not moved with its object
    bool filter_transmits; // in old scenes, an upper layer did not tint those below
    bool uses_face;        // it needs a mesh's vertex colours or tangents
    const pigment_t *pigment;
    const normal_t *normal;
    const finish_t *finish; // of a patterned texture, that of one of its members
    const struct texture *below;
    const mapping_t *mapping; // if it is patterned; it then has no layers

    // Only the materials of models have these.
    const uv_bumps_t *uv_bumps;
    const struct texture *added; // an opaque layer whose light is added to this one's
} texture_t;

// Works out the traits, and returns a copy in the arena.
const texture_t *texture_finished(arena_t *arena, texture_t texture);

// Each of these takes NULL for "no texture".
const texture_t *texture_transformed(arena_t *arena, const texture_t *texture, const transform_t *transform);
const texture_t *texture_layered(arena_t *arena, const texture_t *top, const texture_t *bottom, bool filter_transmits);

static inline traits_t texture_traits(const texture_t *texture) { return texture ? texture->traits : (traits_t){0}; }

#endif
