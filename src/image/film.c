#include "image/film.h"

#include <string.h>

#include "base/math/colour.h"
#include "base/memory/memory.h"
#include "base/runtime/runtime.h"

film_t film_create(int width, int height) {
    size_t count = (size_t)width * (size_t)height;
    // For a small picture, one large page takes less time than the hundreds of small ones in a part of it.
    bool is_small = count * sizeof(pixel_t) >= MEMORY_LARGE_PAGE / 4 && count * sizeof(pixel_t) <= MEMORY_LARGE_PAGE;
    return (film_t){width, height,
                    is_small ? memset(memory_aligned(1, MEMORY_LARGE_PAGE), 0, count * sizeof(pixel_t))
                             : memory_zeroed(count, sizeof(pixel_t))};
}

void film_free(film_t *film) {
    memory_free(film->pixels);
    film->pixels = NULL;
}

// A highlight on clear glass is light with no alpha, which straight alpha cannot hold; so alpha rises to carry it.
static pixel_t with_straight_alpha(pixel_t pixel) {
    float alpha = (float)clamp01(greater(pixel.alpha, rgb_grey(rgb(pixel.r, pixel.g, pixel.b))));
    return alpha > 0 ? (pixel_t){pixel.r / alpha, pixel.g / alpha, pixel.b / alpha, alpha} : (pixel_t){0};
}

static uint8_t *put_word(uint8_t *bytes, double number) {
    unsigned word = (unsigned)lround(number * 65535);
    bytes[0] = (uint8_t)(word >> 8);
    bytes[1] = (uint8_t)word;
    return bytes + 2;
}

void film_encode_row(const film_t *film, int y, const encoding_t *encoding, const gamma_table_t *table,
                     uint8_t *bytes) {
    const pixel_t *row = film_row(film, y);
    for (int x = 0; x < film->width; x++) {
        pixel_t pixel = encoding->alpha ? with_straight_alpha(row[x]) : row[x];
        const float channels[3] = {pixel.r, pixel.g, pixel.b};
        if (encoding->bits == 8) {

#pragma GCC unroll 3
            for (int c = 0; c < 3; c++) *bytes++ = gamma_table_byte(table, channels[c]);
            if (encoding->alpha) *bytes++ = (uint8_t)lroundf(pixel.alpha * 255);
        } else {
            for (int c = 0; c < 3; c++)
                bytes = put_word(bytes, gamma_convert(encoding->working, encoding->file, clamp01(channels[c])));
            if (encoding->alpha) bytes = put_word(bytes, pixel.alpha);
        }
    }
}

uint8_t *film_encode_dithered(const film_t *film, const encoding_t *encoding) {
    uint8_t *rows = memory_alloc((size_t)film->height, film_row_bytes(film, encoding)), *next = rows;
    dither_t dither = dither_create(encoding->dither, film->width);
    unsigned largest = encoding->bits == 8 ? UINT8_MAX : UINT16_MAX;
    for (int y = 0; y < film->height; y++) {
        runtime_check();
        for (int x = 0; x < film->width; x++) {
            pixel_t pixel = encoding->alpha ? with_straight_alpha(film_row(film, y)[x]) : film_row(film, y)[x];
            const float channels[4] = {pixel.r, pixel.g, pixel.b, pixel.alpha};
            for (int c = 0; c < (encoding->alpha ? 4 : 3); c++) {
                double level = channels[c] > 0 ? lesser(channels[c], 1) : 0;
                if (c < 3) level = gamma_convert(encoding->working, encoding->file, level);
                unsigned number = dither_round(&dither, x, y, c, level * largest, largest);
                if (encoding->bits > 8) *next++ = (uint8_t)(number >> 8);
                *next++ = (uint8_t)number;
            }
        }
    }
    dither_free(&dither);
    return rows;
}
