// What the readers of image files share: a cursor over the file's bytes, and one way to fail.
#ifndef SCNRAY_IMAGE_FORMATS_DECODER_H
#define SCNRAY_IMAGE_FORMATS_DECODER_H

#include "base/text/text.h"
#include "image/image.h"

enum { PALETTE_MAX_SIZE = 256, ALPHA_OPAQUE = 255 };
enum { DEFLATE_BEST_RATIO = 1032 }; // a match of 258 bytes in two bits

typedef struct {
    image_t *image;
    const uint8_t *bytes;
    size_t count, at;
    bool ran_out;  // a read went past the end; it and all later ones give 0 or NULL
    char *problem; // the first that was met
} decoder_t;

// These return false, so that a reader can report and fail in one statement.
bool decoder_fail(decoder_t *decoder, const char *format, ...) PRINTF_LIKE(2, 3);
bool decoder_fail_short(decoder_t *decoder);

// Gives the image its size and zeroed samples. `pixels_per_byte` is the densest packing that the format allows, by
// which a file is known to be too short for the size that it claims before any memory is spent on it.
bool decoder_allocate(decoder_t *decoder, int64_t width, int64_t height, int channels, sample_type_t type,
                      double pixels_per_byte);

// For a library that reads at offsets of its own choosing. Returns how many bytes there were.
size_t decoder_copy(const decoder_t *decoder, uint64_t offset, void *out, uint64_t wanted);

// Many programs fill an alpha channel that they do not use with zeros, and nobody means a wholly invisible picture.
void decoder_ignore_blank_alpha(uint8_t *pixels, size_t count, size_t channels);

static inline const uint8_t *decoder_take(decoder_t *decoder, size_t count) {
    if (count > decoder->count - decoder->at) decoder->ran_out = true;
    if (decoder->ran_out) return NULL;
    decoder->at += count;
    return decoder->bytes + decoder->at - count;
}

// A little-endian number of up to four bytes.
static inline uint32_t decoder_number(decoder_t *decoder, size_t size) {
    const uint8_t *bytes = decoder_take(decoder, size);
    uint32_t number = 0;
    for (size_t i = 0; bytes && i < size; i++) number |= (uint32_t)bytes[i] << 8 * i;
    return number;
}

static inline bool decoder_is_little_endian(void) { return *(const uint8_t *)&(uint16_t){1} == 1; }

// Rescales 0 to `largest` as 0 to 255.
static inline uint8_t decoder_to_byte(uint32_t number, uint32_t largest) {
    return (uint8_t)(((uint64_t)number * UINT8_MAX + largest / 2) / largest);
}

static inline size_t decoder_pixel_count(const decoder_t *decoder) {
    return (size_t)decoder->image->width * (size_t)decoder->image->height;
}

// Each starts at the first byte of the file. After a failure the caller frees the image.
bool bmp_read(decoder_t *decoder);
bool exr_read(decoder_t *decoder);
bool gif_read(decoder_t *decoder);
bool hdr_read(decoder_t *decoder);
bool iff_read(decoder_t *decoder);
bool jpeg_read(decoder_t *decoder);
bool png_read(decoder_t *decoder);
bool pnm_read(decoder_t *decoder);
bool tga_read(decoder_t *decoder);
bool tiff_read(decoder_t *decoder);
bool webp_read(decoder_t *decoder);

bool tga_is_plausible(decoder_t decoder);

#endif
