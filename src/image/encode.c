#include "image/encode.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "image/formats/png_write.h"

static const file_format_t FORMATS[] = {
    {"PNG", "N", {".png"}, true, true, INT32_MAX, png_encode_film},
    {"PPM", "P", {".ppm"}, false, true, INT32_MAX, ppm_encode_film},
    {"TGA", "TC", {".tga"}, true, false, UINT16_MAX, tga_encode_film},
    {"BMP", "BS", {".bmp"}, false, false, INT32_MAX, bmp_encode_film},
    {"Radiance HDR", "H", {".hdr"}, false, false, INT32_MAX, hdr_encode_film},
#ifdef HAVE_LIBJPEG
    {"JPEG", "J", {".jpg", ".jpeg"}, false, false, 65500, jpeg_encode_film},
#else
    {"JPEG", "J", {".jpg", ".jpeg"}, false, false, 65500, NULL},
#endif
};

const file_format_t *format_of_letter(char letter) {
    for (size_t i = 0; i < COUNT_OF(FORMATS) && letter != '\0'; i++)
        if (strchr(FORMATS[i].letters, toupper((uint8_t)letter))) return &FORMATS[i];
    return NULL;
}

const file_format_t *format_of_extension(const char *extension) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        for (int k = 0; k < 2; k++)
            if (FORMATS[i].extensions[k] && strcasecmp(FORMATS[i].extensions[k], extension) == 0) return &FORMATS[i];
    return NULL;
}

void encode_rows(const film_t *film, const encoding_t *encoding, row_layout_t layout, text_t *out) {
    size_t pixel_bytes = (size_t)((3 + encoding->alpha) * encoding->bits / 8), used = (size_t)film->width * pixel_bytes;
    size_t padded = (used + layout.alignment - 1) / layout.alignment * layout.alignment;
    uint8_t *row = memory_zeroed(padded, 1);
    gamma_table_t table;
    gamma_table_init(&table, encoding->working, encoding->file);
    for (int y = 0; y < film->height; y++) {
        film_encode_row(film, layout.bottom_first ? film->height - 1 - y : y, encoding, &table, row);
        for (size_t i = 0; layout.blue_first && i < used; i += pixel_bytes) {
            uint8_t red = row[i];
            row[i] = row[i + 2];
            row[i + 2] = red;
        }
        text_append(out, row, padded);
    }
    memory_free(row);
}

void encode_number(text_t *out, uint32_t number, int bytes) {
    for (int i = 0; i < bytes; i++) text_append(out, &(uint8_t){(uint8_t)(number >> 8 * i)}, 1);
}
