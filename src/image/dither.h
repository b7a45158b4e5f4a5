// Dithering: rounding that trades the bands in a smooth gradient for fine noise.
#ifndef SCNRAY_IMAGE_DITHER_H
#define SCNRAY_IMAGE_DITHER_H

typedef enum {
    DITHER_NONE,
    DITHER_BAYER_2,
    DITHER_BAYER_3,
    DITHER_BAYER_4,
    DITHER_DIFFUSION_1D,
    DITHER_DIFFUSION_2D,
    DITHER_FLOYD_STEINBERG
} dither_method_t;

// As in Dither_Method.
const char *dither_name(dither_method_t method);

enum { DITHER_CHANNELS = 4 };

typedef struct {
    dither_method_t method;
    int width;
    double (*errors)[DITHER_CHANNELS]; // carried to each pixel of two rows, which have a spare pixel at either end
} dither_t;

dither_t dither_create(dither_method_t method, int width);
void dither_free(dither_t *dither);

// Rounds a level from 0 to `largest`. Pixels must come row by row from the top left.
unsigned dither_round(dither_t *dither, int x, int y, int channel, double level, unsigned largest);

#endif
