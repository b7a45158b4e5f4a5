#include "image/png_write.h"

#include <png.h>
#include <stdlib.h>

// Deflating is the slowest step after tracing. Higher levels take several times as long for a slightly smaller file.
enum { COMPRESSION_LEVEL = 2 };

static void collect(png_structp png, png_bytep bytes, size_t count) { text_append(png_get_io_ptr(png), bytes, count); }

static void flush_nothing(png_structp png) { (void)png; }

static void write_chunks(png_structp png, png_infop info, const film_t *film, const encoding_t *encoding,
                         uint8_t *row) {
    png_set_IHDR(png, info, (png_uint_32)film->width, (png_uint_32)film->height, encoding->bits,
                 encoding->alpha ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (encoding->file.srgb) png_set_sRGB_gAMA_and_cHRM(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    else png_set_gAMA(png, info, 1 / encoding->file.power);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_SUB);
    png_write_info(png, info);

    gamma_table_t table;
    gamma_table_init(&table, encoding->working, encoding->file);
    for (int y = 0; y < film->height; y++) {
        film_encode_row(film, y, encoding, &table, row);
        png_write_row(png, row);
    }
    png_write_end(png, info);
}

// libpng reports an error by jumping back here.
static bool write_guarded(png_structp png, png_infop info, const film_t *film, const encoding_t *encoding,
                          uint8_t *row) {
    if (setjmp(png_jmpbuf(png))) return false;
    write_chunks(png, info, film, encoding, row);
    return true;
}

bool png_encode_film(const film_t *film, const encoding_t *encoding, text_t *out) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (!info) memory_exhausted();
    png_set_write_fn(png, out, collect, flush_nothing);
    uint8_t *row = memory_alloc((size_t)film->width, 4 * sizeof(uint16_t));
    bool ok = write_guarded(png, info, film, encoding, row);
    free(row);
    png_destroy_write_struct(&png, &info);
    return ok;
}
