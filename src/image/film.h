// The film, or frame buffer: the rendered picture, before it is clipped and quantised for a file.
#ifndef SCNRAY_IMAGE_FILM_H
#define SCNRAY_IMAGE_FILM_H

#include <stddef.h>

#include "image/dither.h"
#include "image/gamma.h"

// The colour is premultiplied by alpha, and in the scene's working gamma.
typedef struct {
    float r, g, b, alpha;
} pixel_t;

typedef struct {
    int width, height;
    pixel_t *pixels; // row by row from the top left
} film_t;

// How a film becomes the numbers of a file.
typedef struct {
    int bits; // 8 or 16
    bool alpha;
    gamma_t working, file;
    dither_method_t dither;
} encoding_t;

film_t film_create(int width, int height);
void film_free(film_t *film);

static inline pixel_t *film_row(const film_t *film, int y) { return film->pixels + (size_t)y * (size_t)film->width; }

// Writes row `y` as RGB or RGBA with straight alpha, high byte first. `table` must match the encoding.
void film_encode_row(const film_t *film, int y, const encoding_t *encoding, const gamma_table_t *table, uint8_t *bytes);

// All the rows in that form, as a new block, with the encoding's dithering. film_encode_row cannot dither, since an
// error may spread from any row to the last.
uint8_t *film_encode_dithered(const film_t *film, const encoding_t *encoding);

static inline size_t film_row_bytes(const film_t *film, const encoding_t *encoding) {
    return (size_t)film->width * (size_t)((3 + encoding->alpha) * encoding->bits / 8);
}

#endif
