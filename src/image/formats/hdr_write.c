// Writing Radiance HDR: linear light, unclipped, as three bytes that share an exponent. Rows are not compressed.
#include "image/encode.h"

#include "base/math/scalar.h"

#define BRIGHTEST 1e37 // the exponent has room for this, and for its inverse

bool hdr_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    (void)thread_pool;
    text_printf(out, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", film->height, film->width);
    dither_t dither = dither_create(encoding->dither, film->width);
    for (size_t i = 0; i < (size_t)film->width * (size_t)film->height; i++) {
        double light[3] = {film->pixels[i].r, film->pixels[i].g, film->pixels[i].b}, largest = 0;
        for (int c = 0; c < 3; c++)
            largest = greater(largest, light[c] = clamp(gamma_decode(encoding->working, light[c]), 0, BRIGHTEST));
        int exponent;
        frexp(largest, &exponent);
        uint8_t bytes[4] = {0};
        int x = (int)(i % (size_t)film->width), y = (int)(i / (size_t)film->width);
        if (largest > 1 / BRIGHTEST) bytes[3] = (uint8_t)(exponent + 128);
        for (int c = 0; c < 3 && bytes[3] > 0; c++) {
            double mantissa = ldexp(light[c], 8 - exponent);
            bytes[c] = encoding->dither == DITHER_NONE
                           ? (uint8_t)mantissa
                           : (uint8_t)dither_round(&dither, x, y, c, lesser(mantissa, UINT8_MAX), UINT8_MAX);
        }
        text_append(out, bytes, sizeof bytes);
    }
    dither_free(&dither);
    return true;
}
