// A picture that was read from a file, with its numbers just as the file has them.
#ifndef SCNRAY_IMAGE_IMAGE_H
#define SCNRAY_IMAGE_IMAGE_H

#include <stddef.h>

#include "image/gamma.h"

enum { IMAGE_MAX_SIDE = 65536, IMAGE_MAX_PIXELS = 1 << 28 };

typedef enum {
    IMAGE_ANY,
    IMAGE_PNG,
    IMAGE_PNM,
    IMAGE_TGA,
    IMAGE_HDR,
    IMAGE_JPEG,
    IMAGE_GIF,
    IMAGE_BMP,
    IMAGE_TIFF,
    IMAGE_EXR,
    IMAGE_WEBP,
    IMAGE_IFF
} image_format_t;
typedef enum { SAMPLE_BYTE, SAMPLE_WORD, SAMPLE_FLOAT } sample_type_t; // 0 to 255; 0 to 65535; light, unbounded

typedef struct {
    image_format_t format;
    int width, height;
    int channels; // 1: grey, or an index if there is a palette; 2: grey and alpha; 3: RGB; 4: RGB and alpha
    sample_type_t type;
    void *samples;            // row by row from the top left, in this machine's byte order
    int palette_size;         // 0 if there is none; otherwise the samples are single bytes, each below this
    uint8_t palette[256][4];  // RGBA
    bool is_premultiplied;    // the colours are already multiplied by alpha
    bool ignores_orientation; // viewers turn or mirror it, as its Exif block says, and we do not
    bool states_gamma;        // the file says how its numbers are encoded:
    gamma_t gamma;
} image_t;

void image_free(image_t *image);

#endif
