// PGM and PPM, as text (P2, P3) and as bytes (P5, P6).
#include <ctype.h>

#include "image/formats/decoder.h"

static int peek(const decoder_t *decoder) { return decoder->at < decoder->count ? decoder->bytes[decoder->at] : EOF; }

static void skip_comment(decoder_t *decoder) {
    if (peek(decoder) != '#') return;
    while (peek(decoder) != EOF && peek(decoder) != '\n' && peek(decoder) != '\r') decoder->at++;
}

// A number too large for 32 bits becomes the largest that fits, which every caller refuses.
static bool read_decimal(decoder_t *decoder, uint32_t *number) {
    for (skip_comment(decoder); isspace(peek(decoder)); skip_comment(decoder)) decoder->at++;
    if (peek(decoder) == EOF) return decoder_fail_short(decoder);
    if (!isdigit(peek(decoder))) return decoder_fail(decoder, "a number was expected at byte %zu", decoder->at);
    for (*number = 0; isdigit(peek(decoder)); decoder->at++) {
        uint64_t longer = (uint64_t)*number * 10 + (uint64_t)(peek(decoder) - '0');
        *number = longer < UINT32_MAX ? (uint32_t)longer : UINT32_MAX;
    }
    return true;
}

static bool read_binary(decoder_t *decoder, uint32_t largest, uint32_t *number) {
    *number = decoder_number(decoder, 1);
    if (largest > UINT8_MAX) *number = *number << 8 | decoder_number(decoder, 1);
    return !decoder->ran_out || decoder_fail_short(decoder);
}

static bool read_samples(decoder_t *decoder, bool is_text, uint32_t largest) {
    image_t *image = decoder->image;
    size_t count = decoder_pixel_count(decoder) * (size_t)image->channels;
    for (size_t i = 0; i < count; i++) {
        uint32_t number = 0;
        if (!(is_text ? read_decimal(decoder, &number) : read_binary(decoder, largest, &number))) return false;
        if (number > largest)
            return decoder_fail(decoder, "it has a sample of %u, above its stated maximum of %u", number, largest);
        if (image->type == SAMPLE_BYTE) ((uint8_t *)image->samples)[i] = (uint8_t)(number * (UINT8_MAX / largest));
        else ((uint16_t *)image->samples)[i] = (uint16_t)((number * UINT16_MAX + largest / 2) / largest);
    }
    return true;
}

bool pnm_read(decoder_t *decoder) {
    uint32_t kind = decoder_number(decoder, 2) >> 8, width = 0, height = 0, largest = 0;
    bool is_text = kind == '2' || kind == '3';
    int channels = kind == '2' || kind == '5' ? 1 : 3;
    if (!read_decimal(decoder, &width) || !read_decimal(decoder, &height) || !read_decimal(decoder, &largest))
        return false;
    if (largest == 0 || largest > UINT16_MAX)
        return decoder_fail(decoder, "its maximum sample is %u, and must be from 1 to %d", largest, UINT16_MAX);
    skip_comment(decoder);
    decoder_take(decoder, 1); // exactly one space ends the header, as the first sample may look like another

    // Bytes serve only where they hold every level exactly.
    sample_type_t type = UINT8_MAX % largest == 0 ? SAMPLE_BYTE : SAMPLE_WORD;
    return decoder_allocate(decoder, width, height, channels, type, 1.0 / channels) &&
           read_samples(decoder, is_text, largest);
}
