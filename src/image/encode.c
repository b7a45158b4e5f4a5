#include "image/encode.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "image/formats/png_write.h"

static const file_format_t FORMATS[] = {
    {"PNG", "N", {".png"}, true, true, true, INT32_MAX, png_encode_film},
    {"PPM", "P", {".ppm"}, false, true, true, INT32_MAX, ppm_encode_film},
    {"TGA", "TC", {".tga"}, true, false, true, UINT16_MAX, tga_encode_film},
    {"BMP", "BS", {".bmp"}, false, false, true, INT32_MAX, bmp_encode_film},
    {"Radiance HDR", "H", {".hdr"}, false, false, true, INT32_MAX, hdr_encode_film},
#ifdef HAVE_LIBJPEG
    {"JPEG", "J", {".jpg", ".jpeg"}, false, false, false, 65500, jpeg_encode_film},
#else
    {"JPEG", "J", {".jpg", ".jpeg"}, false, false, false, 65500, NULL, "libjpeg-dev"},
#endif
#ifdef HAVE_OPENEXR
    {"OpenEXR", "E", {".exr"}, true, false, false, INT32_MAX, exr_encode_film, .can_encode = exr_can_encode},
#else
    {"OpenEXR", "E", {".exr"}, true, false, false, INT32_MAX, NULL, "libopenexr-dev"},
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
    size_t pixel_bytes = (size_t)((3 + encoding->alpha) * encoding->bits / 8), used = film_row_bytes(film, encoding);
    size_t padded = (used + layout.alignment - 1) / layout.alignment * layout.alignment;
    uint8_t *row = memory_zeroed(padded, 1);
    gamma_table_t table;
    gamma_table_init(&table, encoding->working, encoding->file);
    uint8_t *dithered = encoding->dither == DITHER_NONE ? NULL : film_encode_dithered(film, encoding);
    for (int done = 0; done < film->height; done++) {
        int y = layout.bottom_first ? film->height - 1 - done : done;
        if (dithered) memcpy(row, dithered + (size_t)y * used, used);
        else film_encode_row(film, y, encoding, &table, row);
        for (size_t i = 0; layout.blue_first && i < used; i += pixel_bytes) {
            uint8_t red = row[i];
            row[i] = row[i + 2];
            row[i + 2] = red;
        }
        text_append(out, row, padded);
    }
    memory_free(dithered);
    memory_free(row);
}

void encode_number(text_t *out, uint32_t number, int bytes) {
    for (int i = 0; i < bytes; i++) text_append(out, &(uint8_t){(uint8_t)(number >> 8 * i)}, 1);
}
