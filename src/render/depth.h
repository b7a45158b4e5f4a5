// A picture of how far away things are.
#ifndef SCNRAY_RENDER_DEPTH_H
#define SCNRAY_RENDER_DEPTH_H

#include "render/tile.h"

// Each pixel is the distance to the first surface at its centre, clear or not, over `range`; at most 1.
void depth_render(film_t *film, tracer_t *tracer, tile_t tile, double range);

#endif
