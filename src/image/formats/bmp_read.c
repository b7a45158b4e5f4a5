// Windows and OS/2 bitmaps: indexed or true colour, with or without bit fields, raw or run-length encoded.
#include <string.h>

#include "image/formats/decoder.h"

enum { FILE_HEADER_SIZE = 14, CORE_HEADER_SIZE = 12, INFO_HEADER_SIZE = 40, HEADER_SIZE_WITH_ALPHA = 56 };
enum { CODING_RAW = 0, CODING_RUNS_8 = 1, CODING_RUNS_4 = 2, CODING_FIELDS = 3, CODING_ALPHA_FIELDS = 6 };
enum { ESCAPE_END_ROW = 0, ESCAPE_END_IMAGE = 1, ESCAPE_MOVE = 2 };
enum { RUN_PIXELS_PER_BYTE = 128 }; // 255 pixels in two bytes

typedef struct {
    uint32_t pixels_at, size, bits, coding, colour_count;
    int64_t width, height;
    bool from_top;
    uint32_t masks[4]; // RGBA
} header_t;

static void read_masks(decoder_t *decoder, header_t *header) {
    static const uint32_t NARROW[4] = {0x7c00, 0x3e0, 0x1f}, WIDE[4] = {0xff0000, 0xff00, 0xff};
    if (header->coding != CODING_FIELDS && header->coding != CODING_ALPHA_FIELDS) {
        memcpy(header->masks, header->bits == 16 ? NARROW : WIDE, sizeof header->masks);
        return;
    }
    bool has_alpha = header->coding == CODING_ALPHA_FIELDS || header->size >= HEADER_SIZE_WITH_ALPHA;
    for (int i = 0; i < (has_alpha ? 4 : 3); i++) header->masks[i] = decoder_number(decoder, 4);
}

static header_t read_header(decoder_t *decoder) {
    header_t header = {0};
    decoder_take(decoder, FILE_HEADER_SIZE - 4);
    header.pixels_at = decoder_number(decoder, 4);
    header.size = decoder_number(decoder, 4);
    size_t side_size = header.size == CORE_HEADER_SIZE ? 2 : 4;
    header.width = (int32_t)decoder_number(decoder, side_size);
    header.height = (int32_t)decoder_number(decoder, side_size);
    header.from_top = header.height < 0;
    if (header.from_top) header.height = -header.height;
    decoder_take(decoder, 2); // planes
    header.bits = decoder_number(decoder, 2);
    if (header.size >= INFO_HEADER_SIZE) {
        header.coding = decoder_number(decoder, 4);
        decoder_take(decoder, 12); // the length of the pixels, and their size on paper
        header.colour_count = decoder_number(decoder, 4);
        decoder_take(decoder, 4); // how many colours are important
    }
    read_masks(decoder, &header);
    return header;
}

static bool is_known(const header_t *header) {
    uint32_t bits = header->bits;
    if (header->size != CORE_HEADER_SIZE && header->size < INFO_HEADER_SIZE) return false;
    switch (header->coding) {
    case CODING_RAW: return bits == 1 || bits == 2 || bits == 4 || bits == 8 || bits == 16 || bits == 24 || bits == 32;
    case CODING_RUNS_8: return bits == 8;
    case CODING_RUNS_4: return bits == 4;
    case CODING_FIELDS:
    case CODING_ALPHA_FIELDS: return bits == 16 || bits == 32;
    default: return false;
    }
}

static void seek(decoder_t *decoder, size_t offset) {
    decoder->at = 0;
    decoder_take(decoder, offset);
}

static bool read_palette(decoder_t *decoder, const header_t *header) {
    image_t *image = decoder->image;
    uint32_t count = 1U << header->bits;
    if (header->colour_count > 0 && header->colour_count < count) count = header->colour_count;
    seek(decoder, (size_t)FILE_HEADER_SIZE + header->size);
    for (; count > 0 && decoder->at < header->pixels_at; count--) {
        const uint8_t *bgr = decoder_take(decoder, header->size == CORE_HEADER_SIZE ? 3 : 4);
        if (!bgr) return decoder_fail_short(decoder);
        memcpy(image->palette[image->palette_size++], (uint8_t[]){bgr[2], bgr[1], bgr[0], ALPHA_OPAQUE}, 4);
    }
    return image->palette_size > 0 || decoder_fail(decoder, "its palette is missing");
}

static uint8_t *row_of(const image_t *image, const header_t *header, int64_t row) {
    int64_t y = header->from_top ? row : header->height - 1 - row;
    return (uint8_t *)image->samples + y * header->width * image->channels;
}

static uint8_t packed_index(const uint8_t *bytes, size_t place, uint32_t bits) {
    return (uint8_t)((uint32_t)bytes[place * bits / 8] >> (8 - bits - place * bits % 8) & ((1U << bits) - 1));
}

static uint8_t masked_byte(uint32_t pixel, uint32_t mask) {
    if (mask == 0) return 0;
    int shift = __builtin_ctz(mask);
    if (mask >> shift == UINT8_MAX) return (uint8_t)(pixel >> shift); // the usual case needs no division
    return decoder_to_byte((pixel & mask) >> shift, mask >> shift);
}

static bool read_rows(decoder_t *decoder, const header_t *header) {
    size_t width = (size_t)header->width, length = (width * header->bits + 7) / 8;
    for (int64_t row = 0; row < header->height; row++) {
        if (row > 0) decoder_take(decoder, -length % 4); // some writers leave the last row unpadded
        decoder_t line = {.bytes = decoder_take(decoder, length), .count = length};
        if (!line.bytes) return decoder_fail_short(decoder);
        uint8_t *out = row_of(decoder->image, header, row);
        for (size_t x = 0; x < width; x++) {
            if (header->bits <= 8) {
                *out++ = packed_index(line.bytes, x, header->bits);
                continue;
            }
            uint32_t pixel = decoder_number(&line, header->bits / 8);
            for (int i = 0; i < decoder->image->channels; i++) *out++ = masked_byte(pixel, header->masks[i]);
        }
    }
    return true;
}

// Pixels that are skipped keep index 0, and those past the end of a row, which are padding, are dropped.
static bool read_runs(decoder_t *decoder, const header_t *header) {
    size_t per_byte = 8 / header->bits;
    for (int64_t x = 0, row = 0; row < header->height;) {
        const uint8_t *pair = decoder_take(decoder, 2);
        if (!pair) return (row == header->height - 1 && x >= header->width) || decoder_fail_short(decoder);
        bool repeats = pair[0] > 0;
        if (repeats || pair[1] > ESCAPE_MOVE) {
            size_t count = repeats ? pair[0] : pair[1], padded = (count * header->bits + 15) / 16 * 2;
            const uint8_t *bytes = repeats ? pair + 1 : decoder_take(decoder, padded);
            if (!bytes) return decoder_fail_short(decoder);
            uint8_t *out = row_of(decoder->image, header, row);
            for (size_t i = 0; i < count && x < header->width; i++)
                out[x++] = packed_index(bytes, repeats ? i % per_byte : i, header->bits);
        } else if (pair[1] == ESCAPE_MOVE) {
            x += decoder_number(decoder, 1);
            row += decoder_number(decoder, 1);
        } else {
            x = 0;
            row = pair[1] == ESCAPE_END_IMAGE ? header->height : row + 1;
        }
    }
    return true;
}

bool bmp_read(decoder_t *decoder) {
    header_t header = read_header(decoder);
    if (decoder->ran_out) return decoder_fail_short(decoder);
    if (!is_known(&header))
        return decoder_fail(decoder,
                            "this kind of BMP (a header of %u bytes, %u bits, compression %u) is not supported",
                            header.size, header.bits, header.coding);
    bool in_runs = header.coding == CODING_RUNS_8 || header.coding == CODING_RUNS_4;
    int channels = header.bits <= 8 ? 1 : header.masks[3] != 0 ? 4 : 3;
    if (!decoder_allocate(decoder, header.width, header.height, channels, SAMPLE_BYTE,
                          in_runs ? RUN_PIXELS_PER_BYTE : 8.0 / header.bits))
        return false;
    if (channels == 1 && !read_palette(decoder, &header)) return false;
    seek(decoder, header.pixels_at);
    if (!(in_runs ? read_runs(decoder, &header) : read_rows(decoder, &header))) return false;
    if (channels == 4) decoder_ignore_blank_alpha(decoder->image->samples, decoder_pixel_count(decoder), 4);
    return true;
}
