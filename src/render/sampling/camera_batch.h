// Primary rays: samples of the picture, which are collected until there are enough to trace as a batch.
#ifndef SCNRAY_RENDER_SAMPLING_CAMERA_BATCH_H
#define SCNRAY_RENDER_SAMPLING_CAMERA_BATCH_H

#include "base/simd/float4.h"
#include "render/sampling/view.h"

// What was seen at one place, or the weighted sum of several.
typedef struct {
    radiance_t radiance;
    float encoded[4]; // the colour as antialiasing compares it, and the transparency
} sample_t;

typedef struct {
    reals_t x, y, jitter, weight; // in pixels from the top left corner
    sample_t *targets[BATCH_SIZE];
    int count;
    bool sums; // results are added to their targets; otherwise they replace them
    const view_t *view;
    tracer_t *tracer;
} camera_batch_t;

static inline void camera_batch_begin(camera_batch_t *batch, const view_t *view, tracer_t *tracer) {
    batch->count = 0;
    batch->sums = false;
    batch->view = view;
    batch->tracer = tracer;
}

// Traces the samples that are waiting. Their places are left as jitter made them.
void camera_batch_trace(camera_batch_t *batch);

// Asks what is seen at (x, y), moved at random by up to `jitter` each way. The answer is there after the next trace.
static inline void camera_batch_add(camera_batch_t *batch, double x, double y, double jitter, double weight,
                                    sample_t *target) {
    int lane = batch->count++;
    batch->x.lane[lane] = x;
    batch->y.lane[lane] = y;
    batch->jitter.lane[lane] = jitter;
    batch->weight.lane[lane] = weight;
    batch->targets[lane] = target;
    if (batch->count == BATCH_SIZE) camera_batch_trace(batch);
}

// What the camera sees at these places, in pixels. `samplers` chooses the points of the lens.
void camera_trace(const view_t *view, tracer_t *tracer, const reals_t *x, const reals_t *y, samplers_t *samplers,
                  lanes_t lanes, radiances_t *radiance);

typedef struct {
    int x, y;
} pixel_place_t;

// Lists the pixels of an area so that those of a batch, and of each SIMD vector in it, lie close together.
pixel_place_t *camera_pixel_order(tile_t area, arena_t *scratch);

static inline int tile_pixel_count(tile_t area) { return (area.x1 - area.x0) * (area.y1 - area.y0); }

// Its place among them row by row.
static inline ptrdiff_t tile_index(tile_t area, pixel_place_t pixel) {
    return (ptrdiff_t)(pixel.y - area.y0) * (area.x1 - area.x0) + (pixel.x - area.x0);
}

// With the pixels around it that are in the picture.
static inline tile_t tile_with_border(tile_t tile, const film_t *film) {
    return (tile_t){tile.x0 - (tile.x0 > 0), tile.y0 - (tile.y0 > 0), tile.x1 + (tile.x1 < film->width),
                    tile.y1 + (tile.y1 < film->height)};
}

static inline pixel_t pixel_of_radiance(radiance_t radiance) {
    return (pixel_t){(float)radiance.colour.r, (float)radiance.colour.g, (float)radiance.colour.b,
                     (float)(1 - radiance.transparency)};
}

static inline radiance_t radiance_step(radiance_t sum, radiance_t more, double weight) {
    return (radiance_t){rgb_step(sum.colour, more.colour, weight), sum.transparency + more.transparency * weight};
}

#endif
