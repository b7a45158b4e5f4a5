// From the textures of a batch of hits, which may be patterns of other textures, to the plain stacks of layers that
// show.
#ifndef SCNRAY_RENDER_SHADING_TEXTURE_WALK_H
#define SCNRAY_RENDER_SHADING_TEXTURE_WALK_H

#include "scene/surface.h"

// The warps of the patterned textures that a stack lies within, innermost first.
typedef struct nesting {
    const warp_t *warps;
    const struct nesting *outer;
} nesting_t;

// One stack of layers, with its weight at some hits and the points at which it is read.
typedef struct {
    const texture_t *texture;
    lanes_t lanes;
    const reals_t *weight;
    const vec3s_t *points;
    const instance_path_t *frame;
    const nesting_t *nesting;
} layer_stack_t;

// The first member of a struct that holds whatever else `visit` needs.
typedef struct texture_walk {
    void (*visit)(struct texture_walk *walk, const layer_stack_t *stack);
    const surfaces_t *surfaces;
    context_t context;
} texture_walk_t;

static inline texture_walk_t texture_walk_begin(void (*visit)(texture_walk_t *, const layer_stack_t *),
                                                const surfaces_t *surfaces, const pattern_settings_t *settings,
                                                const vec3s_t *directions) {
    return (texture_walk_t){
        visit, surfaces, {settings, &surfaces->uv, &surfaces->point, &surfaces->normal, directions, surfaces->faces}};
}

void texture_walk_run(texture_walk_t *walk);

// The normals of one layer of a stack. They are put in `room` if it has bumps.
const vec3s_t *texture_walk_normals(const texture_walk_t *walk, const layer_stack_t *stack, const texture_t *layer,
                                    lanes_t lanes, vec3s_t *room);

#endif
