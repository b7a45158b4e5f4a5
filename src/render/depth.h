// A depth map.
#ifndef SCNRAY_RENDER_DEPTH_H
#define SCNRAY_RENDER_DEPTH_H

#include "render/sampling/view.h"

// Each pixel is the distance to the first surface at its centre, clear or not, over `range`; at most 1.
void depth_render(film_t *film, tracer_t *tracer, tile_t tile, double range);

// The camera's ray through a place, given as fractions of the picture from its top left, and its first hit. The hit's
// instance path is in the tracer's scratch arena.
bool depth_first_hit(tracer_t *tracer, double across, double down, ray_t *ray, hit_t *hit);

#endif
