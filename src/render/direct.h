// Light that comes straight from the lamps: Lambert's diffuse term and the highlights of Phong and Blinn.
#ifndef SCNRAY_RENDER_DIRECT_H
#define SCNRAY_RENDER_DIRECT_H

#include "render/skin.h"
#include "render/tracer.h"

// A surface as one ray sees it.
typedef struct {
    surface_t surface;
    skin_t skin;
    passage_t passage;
    vec3_t direction; // of the ray
    const path_t *path;
} sight_t;

// What the surface sends back along the ray from all the lights that reach it.
rgb_t direct_light(tracer_t *tracer, const sight_t *sight);

#endif
