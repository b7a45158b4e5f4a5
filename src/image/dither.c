// Ordered dithering (after Bayer, "An Optimum Method for Two-Level Rendition of Continuous-Tone Pictures", 1973) adds
// an offset from a repeating matrix before rounding. Error diffusion (after Floyd and Steinberg, "An Adaptive Algorithm
// for Spatial Greyscale", 1976) passes each pixel's rounding error on to the neighbours that are yet to come.
#include "image/dither.h"

#include <stdbool.h>
#include <stddef.h>

#include "base/math/scalar.h"
#include "base/memory/memory.h"

typedef struct {
    const char *name;
    int side;               // of the matrix, or 0 for error diffusion
    int ranks[4][4];        // of the offsets
    double right, below[3]; // the fractions of the error that each neighbour gets
} method_t;

static const method_t METHODS[] = {
    [DITHER_NONE] = {"", 1},
    [DITHER_BAYER_2] = {"B2", 2, {{0, 3}, {2, 1}}},
    [DITHER_BAYER_3] = {"B3", 3, {{2, 5, 1}, {6, 0, 7}, {3, 8, 4}}},
    [DITHER_BAYER_4] = {"B4", 4, {{0, 12, 3, 15}, {8, 4, 11, 7}, {2, 14, 1, 13}, {10, 6, 9, 5}}},
    [DITHER_DIFFUSION_1D] = {"D1", .right = 1},
    [DITHER_DIFFUSION_2D] = {"D2", .right = 1 / 2.0, .below = {0, 1 / 2.0, 0}},
    [DITHER_FLOYD_STEINBERG] = {"FS", .right = 7 / 16.0, .below = {3 / 16.0, 5 / 16.0, 1 / 16.0}},
};

const char *dither_name(dither_method_t method) { return METHODS[method].name; }

dither_t dither_create(dither_method_t method, int width) {
    return (dither_t){method, width, memory_zeroed(2 * ((size_t)width + 2), DITHER_CHANNELS * sizeof(double))};
}

void dither_free(dither_t *dither) { memory_free(dither->errors); }

static double *error_at(const dither_t *dither, int x, int y, int channel) {
    return &dither->errors[(size_t)(y % 2) * ((size_t)dither->width + 2) + (size_t)(x + 1)][channel];
}

unsigned dither_round(dither_t *dither, int x, int y, int channel, double level, unsigned largest) {
    const method_t *method = &METHODS[dither->method];
    int side = method->side;
    double *carried = error_at(dither, x, y, channel);
    level += side > 0 ? (method->ranks[y % side][x % side] + 0.5) / (side * side) - 0.5 : *carried;
    double rounded = clamp(floor(level + 0.5), 0, largest), error = level - rounded;
    if (side > 0) return (unsigned)rounded;
    *carried = 0;
    // In one dimension the picture is a single line, which goes on in the next row.
    bool wraps = dither->method == DITHER_DIFFUSION_1D && x + 1 == dither->width;
    *error_at(dither, wraps ? 0 : x + 1, y + wraps, channel) += method->right * error;
    for (int i = 0; i < 3; i++) *error_at(dither, x + i - 1, y + 1, channel) += method->below[i] * error;
    return (unsigned)rounded;
}
