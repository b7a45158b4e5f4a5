// The render context: all that is set up once for a picture, before any of its pixels is traced.
#ifndef SCNRAY_RENDER_CONTEXT_H
#define SCNRAY_RENDER_CONTEXT_H

#include "render/indirect/path_tracer.h"
#include "render/radiosity/display.h"
#include "render/sampling/view.h"

// It points into itself, so it must stay where it was prepared.
typedef struct {
    view_t view;
    tracer_t *tracers; // one for each thread
    int threads;
    antialias_t antialias;
    integrator_t whitted;
    path_tracer_t path_tracer;
    radiosity_display_t display;
    arena_t arena;
} render_context_t;

// The solution is NULL unless the method is radiosity. The options and the film are kept, not copied.
void render_context_prepare(render_context_t *context, const scene_t *scene, const solution_t *solution,
                            const render_options_t *options, film_t *film);
ray_counts_t render_context_free(render_context_t *context);

// Draws one pixel with the first tracer, and lists the samples of which it is the weighted sum. The caller frees them.
pixel_samples_t render_context_draw_pixel(const render_context_t *context, int x, int y);

// Traces one of them again, with the same result. `place` is where in the picture it falls.
radiance_t render_context_retrace(const render_context_t *context, const pixel_sample_t *sample, pair_t *place);

#endif
