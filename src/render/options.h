// How a picture is to be rendered, apart from what the scene says.
#ifndef SCNRAY_RENDER_OPTIONS_H
#define SCNRAY_RENDER_OPTIONS_H

#include "base/os/parallel.h"
#include "image/film.h"

enum { ANTIALIAS_MAX_DEPTH = 9 }; // as in POV-Ray

typedef struct {
    bool on, jitters;
    int method; // 1: a grid of depth x depth more samples; 2: subdivision, to depth - 1 levels
    int depth;
    double threshold, jitter;
    double gamma; // samples are compared after encoding with this
} antialias_t;

// From (x0, y0) up to but not including (x1, y1).
typedef struct {
    int x0, y0, x1, y1;
} tile_t;

// Lets someone keep finished tiles, and supply those that an earlier run finished. Any thread may call these.
typedef struct {
    bool (*restore)(void *context, tile_t tile, film_t *film);
    void (*save)(void *context, tile_t tile, const film_t *film);
    void *context;
} tile_store_t;

typedef struct {
    antialias_t antialias;
    double depth_range;  // if not 0, the picture shows distances up to this
    tile_t region;       // all zero for the whole picture
    tile_store_t memory; // may be zeroed
    bool alpha;
    thread_pool_t thread_pool;
    int tile_size;                       // 0 for one that suits the number of threads
    const struct integrator *integrator; // of a context that was prepared for this picture (context.h), or NULL
} render_options_t;

static inline tile_t render_region(const render_options_t *options, const film_t *film) {
    return options->region.x1 > 0 ? options->region : (tile_t){0, 0, film->width, film->height};
}

#endif
