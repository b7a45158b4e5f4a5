// Truevision TGA: mapped, grey or true colour, raw or run-length encoded, from any corner.
#include <string.h>

#include "image/formats/decoder.h"

enum { KIND_MAPPED = 1, KIND_COLOUR = 2, KIND_GREY = 3, KIND_IN_RUNS = 8 };
enum { ALPHA_BITS = 0x0f, FROM_RIGHT = 0x10, FROM_TOP = 0x20 };
enum { PACKET_REPEATS = 0x80, LONGEST_PACKET = 128 };

typedef struct {
    uint32_t name_length, has_map, kind, map_first, map_length, map_bits, width, height, bits, descriptor;
    bool in_runs;
    const uint8_t *map;
} header_t;

static header_t read_header(decoder_t *decoder) {
    header_t header = {0};
    header.name_length = decoder_number(decoder, 1);
    header.has_map = decoder_number(decoder, 1);
    header.kind = decoder_number(decoder, 1);
    header.in_runs = header.kind & KIND_IN_RUNS;
    header.kind &= ~(uint32_t)KIND_IN_RUNS;
    header.map_first = decoder_number(decoder, 2);
    header.map_length = decoder_number(decoder, 2);
    header.map_bits = decoder_number(decoder, 1);
    decoder_take(decoder, 4); // a place on the screen
    header.width = decoder_number(decoder, 2);
    header.height = decoder_number(decoder, 2);
    header.bits = decoder_number(decoder, 1);
    header.descriptor = decoder_number(decoder, 1);
    return header;
}

static size_t byte_size(uint32_t bits) { return (bits + 7) / 8; }
static bool is_colour_depth(uint32_t bits) { return bits == 15 || bits == 16 || bits == 24 || bits == 32; }

static bool is_known(const header_t *header) {
    bool is_narrow = header->bits == 8 || header->bits == 16;
    if (header->has_map > 1) return false;
    switch (header->kind) {
    case KIND_MAPPED: return is_narrow && header->has_map && header->map_length && is_colour_depth(header->map_bits);
    case KIND_COLOUR: return is_colour_depth(header->bits);
    case KIND_GREY: return is_narrow;
    default: return false;
    }
}

bool tga_is_plausible(decoder_t decoder) {
    header_t header = read_header(&decoder);
    return !decoder.ran_out && is_known(&header);
}

static bool has_alpha(const header_t *header, uint32_t bits) {
    return bits == 32 || (bits == 16 && (header->descriptor & ALPHA_BITS) != 0);
}

static void unpack_colour(const header_t *header, const uint8_t *bytes, uint32_t bits, uint8_t rgba[4]) {
    if (bits >= 24) {
        memcpy(rgba, (uint8_t[]){bytes[2], bytes[1], bytes[0], bits == 32 ? bytes[3] : ALPHA_OPAQUE}, 4);
        return;
    }
    uint32_t word = bytes[0] | (uint32_t)bytes[1] << 8;
    for (int i = 0; i < 3; i++) rgba[i] = decoder_to_byte(word >> (10 - 5 * i) & 31, 31);
    rgba[3] = has_alpha(header, bits) && word >> 15 == 0 ? 0 : ALPHA_OPAQUE;
}

// An index outside the map gives black.
static void look_up(const header_t *header, uint32_t index, uint8_t rgba[4]) {
    uint32_t entry = index - header->map_first;
    if (entry >= header->map_length) memcpy(rgba, (uint8_t[]){0, 0, 0, ALPHA_OPAQUE}, 4);
    else unpack_colour(header, header->map + entry * byte_size(header->map_bits), header->map_bits, rgba);
}

// Indices of 16 bits do not fit an image's palette, so those are looked up as they are read.
static bool keeps_palette(const header_t *header) { return header->kind == KIND_MAPPED && header->bits == 8; }

static int channel_count(const header_t *header) {
    if (header->kind == KIND_GREY || keeps_palette(header)) return (int)byte_size(header->bits);
    return has_alpha(header, header->kind == KIND_MAPPED ? header->map_bits : header->bits) ? 4 : 3;
}

static bool read_pixel(decoder_t *decoder, const header_t *header, uint8_t pixel[4]) {
    const uint8_t *bytes = decoder_take(decoder, byte_size(header->bits));
    if (!bytes) return decoder_fail_short(decoder);
    if (header->kind == KIND_COLOUR) unpack_colour(header, bytes, header->bits, pixel);
    else if (header->kind == KIND_MAPPED && header->bits == 16) look_up(header, bytes[0] + 256U * bytes[1], pixel);
    else memcpy(pixel, bytes, byte_size(header->bits));
    return true;
}

// Packets may run on from one row into the next.
static bool read_pixels(decoder_t *decoder, const header_t *header) {
    size_t channels = (size_t)decoder->image->channels;
    uint32_t packet = 0, left = 0;
    uint8_t pixel[4] = {0};
    for (size_t row = 0; row < header->height; row++) {
        size_t y = header->descriptor & FROM_TOP ? row : header->height - 1 - row;
        for (size_t column = 0; column < header->width; column++, left--) {
            size_t x = header->descriptor & FROM_RIGHT ? header->width - 1 - column : column;
            bool starts_packet = left == 0;
            if (starts_packet) {
                packet = header->in_runs ? decoder_number(decoder, 1) : 0;
                left = packet % LONGEST_PACKET + 1;
            }
            if ((starts_packet || !(packet & PACKET_REPEATS)) && !read_pixel(decoder, header, pixel)) return false;
            memcpy((uint8_t *)decoder->image->samples + (y * header->width + x) * channels, pixel, channels);
        }
    }
    return true;
}

static void copy_palette(const header_t *header, image_t *image) {
    uint32_t size = header->map_first + header->map_length;
    if (size > PALETTE_MAX_SIZE) size = PALETTE_MAX_SIZE;
    for (uint32_t i = 0; i < size; i++) look_up(header, i, image->palette[i]);
    image->palette_size = (int)size;
    if (header->map_first < size)
        decoder_ignore_blank_alpha((uint8_t *)image->palette + (size_t)4 * header->map_first, size - header->map_first,
                                   4);
}

bool tga_read(decoder_t *decoder) {
    header_t header = read_header(decoder);
    if (decoder->ran_out) return decoder_fail_short(decoder);
    if (!is_known(&header)) return decoder_fail(decoder, "its header is not that of any known kind of TGA image");
    decoder_take(decoder, header.name_length);
    header.map = decoder_take(decoder, header.has_map ? header.map_length * byte_size(header.map_bits) : 0);
    if (!header.map) return decoder_fail_short(decoder);

    int channels = channel_count(&header);
    double size = (double)byte_size(header.bits),
           pixels_per_byte = header.in_runs ? LONGEST_PACKET / (1 + size) : 1 / size;
    if (!decoder_allocate(decoder, header.width, header.height, channels, SAMPLE_BYTE, pixels_per_byte) ||
        !read_pixels(decoder, &header))
        return false;
    if (keeps_palette(&header)) copy_palette(&header, decoder->image);
    if (channels % 2 == 0)
        decoder_ignore_blank_alpha(decoder->image->samples, decoder_pixel_count(decoder), (size_t)channels);
    return true;
}
