// Rendering one rectangle of the picture, with more samples where neighbours differ.
#ifndef SCNRAY_RENDER_TILE_H
#define SCNRAY_RENDER_TILE_H

#include "render/render.h"

// What all tiles share.
typedef struct {
    const shader_t *shader;
    const antialias_t *antialias;
    film_t *film;
    surroundings_t at_camera;
    double contrast_power;       // takes the scene's numbers to those that are compared
    solid_list_t camera_holders; // if there are any, `at_camera` changes while the shutter is open
    bool in_waves;
} view_t;

void tile_render(const view_t *view, tracer_t *tracer, tile_t tile);

#endif
