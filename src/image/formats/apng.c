// A PNG file is a signature and then chunks: a length, a type, the data and a checksum. An animated one announces its
// frames in acTL and begins each with fcTL. After the first frame, IDAT chunks are renamed fdAT and numbered.
#include "image/formats/apng.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { SIGNATURE = 8, FRAMING = 12, HEADER = SIGNATURE + FRAMING + 13 }; // the header ends with IHDR

static void put_word(text_t *out, uint32_t number) {
    png_byte bytes[4];
    png_save_uint_32(bytes, number);
    text_append(out, bytes, sizeof bytes);
}

static void put_chunk(text_t *out, const char *type, const uint32_t *words, size_t word_count, const void *rest,
                      size_t rest_count) {
    put_word(out, (uint32_t)(4 * word_count + rest_count));
    size_t start = out->count;
    text_append(out, type, 4);
    for (size_t i = 0; i < word_count; i++) put_word(out, words[i]);
    text_append(out, rest, rest_count);
    put_word(out, (uint32_t)crc32_z(0, (const Bytef *)out->items + start, out->count - start));
}

// Each frame replaces the whole picture, for 1 / frame_rate seconds.
static void begin_frame(apng_t *apng, const png_byte *header) {
    const uint32_t words[] = {
        apng->sequence++, png_get_uint_32(header + 16), png_get_uint_32(header + 20), 0, 0, 1 << 16 | apng->frame_rate};
    put_chunk(&apng->bytes, "fcTL", words, COUNT_OF(words), "\0", 2);
}

bool apng_add(apng_t *apng, const text_t *png) {
    const png_byte *bytes = (const png_byte *)png->items;
    bool is_first = apng->frames++ == 0, has_begun = false;
    if (png->count < HEADER || png_sig_cmp(bytes, 0, SIGNATURE) != 0) return false;
    if (is_first) {
        text_append(&apng->bytes, bytes, HEADER);
        put_chunk(&apng->bytes, "acTL", (const uint32_t[]){apng->frame_count, 0}, 2, "", 0); // repeated for ever
    }
    if (memcmp(bytes, apng->bytes.items, HEADER) != 0) return false;
    for (size_t at = HEADER, length; png->count - at >= FRAMING; at += FRAMING + length) {
        length = png_get_uint_32(bytes + at);
        if (length > png->count - at - FRAMING) return false;
        bool is_data = memcmp(bytes + at + 4, "IDAT", 4) == 0, is_end = memcmp(bytes + at + 4, "IEND", 4) == 0;
        if (is_data && !has_begun) begin_frame(apng, bytes);
        has_begun |= is_data;
        if (is_end ? apng->frames == apng->frame_count : is_first)
            text_append(&apng->bytes, bytes + at, FRAMING + length);
        else if (is_data) put_chunk(&apng->bytes, "fdAT", &(uint32_t){apng->sequence++}, 1, bytes + at + 8, length);
        if (is_end) return has_begun;
    }
    return false;
}
