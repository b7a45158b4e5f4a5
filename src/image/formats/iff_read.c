// The Amiga's IFF ILBM: each row is stored as bit planes, perhaps in PackBits runs. Pixels are palette indices, true
// colour, or HAM (hold and modify). Deluxe Paint's variant, PBM, has a byte for each pixel in place of the planes.
#include <string.h>

#include "image/formats/decoder.h"

enum { MODE_HALF_BRIGHT = 0x80, MODE_HAM = 0x800 };
enum { MASK_PLANE = 1, NO_OPERATION = 128, LONGEST_RUN = 128, HALF_BRIGHT_COLOURS = 32 };

typedef struct {
    uint32_t width, height, planes, masking, compression, mode, colours;
    bool is_chunky;
} header_t;

static uint32_t high_first(decoder_t *decoder, size_t size) {
    uint32_t number = 0;
    while (size-- > 0) number = number << 8 | decoder_number(decoder, 1);
    return number;
}

static void read_chunk(const uint8_t *name, decoder_t chunk, header_t *header, image_t *image) {
    if (memcmp(name, "BMHD", 4) == 0) {
        header->width = high_first(&chunk, 2);
        header->height = high_first(&chunk, 2);
        decoder_take(&chunk, 4); // a place on the screen
        header->planes = high_first(&chunk, 1);
        header->masking = high_first(&chunk, 1);
        header->compression = high_first(&chunk, 1);
    }
    if (memcmp(name, "CAMG", 4) == 0) header->mode = high_first(&chunk, 4);
    if (memcmp(name, "CMAP", 4) != 0) return;
    header->colours = chunk.count / 3 < PALETTE_MAX_SIZE ? (uint32_t)(chunk.count / 3) : PALETTE_MAX_SIZE;
    for (size_t i = 0; i < header->colours; i++) {
        memcpy(image->palette[i], chunk.bytes + 3 * i, 3);
        image->palette[i][3] = ALPHA_OPAQUE;
    }
}

// Leaves the decoder at the pixels.
static bool read_header(decoder_t *decoder, header_t *header) {
    header->is_chunky = memcmp(decoder->bytes + 8, "PBM ", 4) == 0;
    decoder_take(decoder, 12);
    for (;;) {
        const uint8_t *name = decoder_take(decoder, 4);
        size_t length = high_first(decoder, 4);
        if (!name || decoder->ran_out) return decoder_fail(decoder, "the IFF file ends before its pixels");
        if (memcmp(name, "BODY", 4) == 0) break;
        const uint8_t *bytes = decoder_take(decoder, length);
        if (bytes) read_chunk(name, (decoder_t){.bytes = bytes, .count = length}, header, decoder->image);
        decoder_take(decoder, length % 2);
    }
    uint32_t planes = header->planes;
    bool is_known = header->is_chunky         ? planes == 8
                    : header->mode & MODE_HAM ? planes >= 5 && planes <= 8
                                              : (planes >= 1 && planes <= 8) || planes == 24 || planes == 32;
    return (is_known && header->compression <= 1) ||
           decoder_fail(decoder, "IFF images of %u planes with compression %u are not supported", planes,
                        header->compression);
}

static bool read_row(decoder_t *decoder, bool in_runs, uint8_t *row, size_t length) {
    for (size_t at = 0; at < length;) {
        size_t code = in_runs ? decoder_number(decoder, 1) : 0;
        if (code == NO_OPERATION) continue;
        bool repeats = code > NO_OPERATION;
        size_t count = !in_runs ? length : repeats ? 257 - code : code + 1;
        const uint8_t *bytes = decoder_take(decoder, repeats ? 1 : count);
        if (!bytes) return decoder_fail_short(decoder);
        if (count > length - at) return decoder_fail(decoder, "a run does not fit its row");
        for (size_t i = 0; i < count; i++) row[at++] = bytes[repeats ? 0 : i];
    }
    return true;
}

// The two high bits of a HAM pixel choose the palette, or which of the last pixel's blue, red and green to replace.
static void hold_and_modify(const header_t *header, const image_t *image, uint32_t pixel, uint8_t colour[4]) {
    uint32_t bits = header->planes > 6 ? 6 : 4, largest = (1U << bits) - 1, choice = pixel >> bits;
    if (choice == 0) memcpy(colour, image->palette[pixel], 3);
    else colour[(choice + 1) % 3] = decoder_to_byte(pixel & largest, largest);
}

static void unpack_row(const header_t *header, const image_t *image, const uint8_t *row, size_t plane_bytes,
                       uint8_t *out) {
    uint32_t white = image->channels == 1 && header->colours == 0 ? (1U << header->planes) - 1 : 0; // if it is grey
    uint8_t colour[4];
    memcpy(colour, image->palette[0], sizeof colour);
    for (size_t x = 0; x < header->width; x++, out += image->channels) {
        uint32_t pixel = header->is_chunky ? row[x] : 0;
        for (size_t plane = 0; !header->is_chunky && plane < header->planes; plane++)
            pixel |= (uint32_t)(row[plane * plane_bytes + x / 8] >> (7 - x % 8) & 1) << plane;
        if (header->mode & MODE_HAM) hold_and_modify(header, image, pixel, colour);
        else if (white > 0) colour[0] = decoder_to_byte(pixel, white);
        else
            for (int c = 0; c < 4; c++) colour[c] = (uint8_t)(pixel >> 8 * c);
        memcpy(out, colour, (size_t)image->channels);
    }
}

bool iff_read(decoder_t *decoder) {
    image_t *image = decoder->image;
    header_t header = {0};
    if (!read_header(decoder, &header)) return false;
    int channels = header.mode & MODE_HAM ? 3 : (int)(header.planes + 7) / 8;
    if (!decoder_allocate(decoder, header.width, header.height, channels, SAMPLE_BYTE,
                          LONGEST_RUN * 4.0 / header.planes))
        return false;
    if (channels == 1) image->palette_size = (int)header.colours;
    if (image->palette_size > 0 && header.mode & MODE_HALF_BRIGHT && header.planes == 6) {
        image->palette_size = 2 * HALF_BRIGHT_COLOURS;
        for (int i = 0; i < HALF_BRIGHT_COLOURS; i++)
            for (int c = 0; c < 4; c++)
                image->palette[HALF_BRIGHT_COLOURS + i][c] = c < 3 ? image->palette[i][c] / 2 : ALPHA_OPAQUE;
    }
    size_t plane_bytes = 2 * (size_t)(header.is_chunky ? (header.width + 1) / 2 : (header.width + 15) / 16);
    size_t row_bytes = plane_bytes * (header.is_chunky ? 1 : header.planes + (header.masking == MASK_PLANE));
    uint8_t *row = memory_zeroed(row_bytes, 1);
    size_t y = 0;
    for (; y < header.height && read_row(decoder, header.compression == 1, row, row_bytes); y++)
        unpack_row(&header, image, row, plane_bytes, (uint8_t *)image->samples + y * header.width * (size_t)channels);
    memory_free(row);
    if (channels == 4) decoder_ignore_blank_alpha(image->samples, decoder_pixel_count(decoder), 4);
    return y == header.height;
}
