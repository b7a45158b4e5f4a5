// A texture is a stack of layers, each a pigment with a finish. Textures never change once made, so they are shared.
#ifndef SCNRAY_MATERIAL_TEXTURE_H
#define SCNRAY_MATERIAL_TEXTURE_H

#include "material/finish.h"
#include "material/pigment.h"

// The top layer, and through it the rest.
typedef struct texture {
    const pigment_t *pigment;
    const finish_t *finish;
    const struct texture *below;
    bool filter_transmits; // in old scenes, an upper layer did not tint those below
} texture_t;

// Each of these takes NULL for "no texture".
const texture_t *texture_transformed(arena_t *arena, const texture_t *texture, const transform_t *transform);
const texture_t *texture_layered(arena_t *arena, const texture_t *top, const texture_t *bottom, bool filter_transmits);
bool texture_may_pass_light(const texture_t *texture);
bool texture_may_glow(const texture_t *texture); // by its emission, or by an ambient that is meant as such
bool texture_varies(const texture_t *texture);   // from place to place

#endif
