// All that is set up once for a picture, before any of its pixels is traced.
#ifndef SCNRAY_RENDER_CONTEXT_H
#define SCNRAY_RENDER_CONTEXT_H

#include "render/radiosity/display.h"
#include "render/sampling/tile.h"

// It points into itself, so it must stay where it was prepared.
typedef struct {
    view_t view;
    tracer_t *tracers; // one for each thread
    int threads;
    shader_t whitted;
    radiosity_display_t display;
    arena_t arena;
} easel_t;

// The solution is NULL for plain ray tracing. The options and the film are kept, not copied.
void easel_prepare(easel_t *easel, const scene_t *scene, const solution_t *solution, const render_options_t *options,
                   film_t *film);
ray_counts_t easel_free(easel_t *easel);

// Draws one pixel with the first tracer, and lists the samples of which it is the weighted sum. The caller frees them.
pixel_samples_t easel_draw_pixel(const easel_t *easel, int x, int y);

// Traces one of them again, with the same result. `place` is where in the picture it falls.
radiance_t easel_retrace(const easel_t *easel, const pixel_sample_t *sample, pair_t *place);

#endif
