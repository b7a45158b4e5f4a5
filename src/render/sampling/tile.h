// Rendering one rectangle of the picture, with antialiasing by adaptive supersampling.
#ifndef SCNRAY_RENDER_SAMPLING_TILE_H
#define SCNRAY_RENDER_SAMPLING_TILE_H

#include "render/sampling/view.h"

void tile_render(const view_t *view, tracer_t *tracer, tile_t tile);

// Traces a listed sample again. `place` is where in the picture it falls, after jitter.
radiance_t tile_retrace(const view_t *view, tracer_t *tracer, const pixel_sample_t *sample, pair_t *place);

#endif
