#include "image/formats/decoder.h"

#include <string.h>

// A picture this small is cheap to try whatever the length of its file. That leaves room for the few codings with no
// densest packing, such as a GIF whose frame covers a corner of its screen.
enum { ALWAYS_TRIED_PIXELS = 1 << 22 };

bool decoder_fail(decoder_t *decoder, const char *format, ...) {
    if (decoder->problem) return false;
    text_t text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    decoder->problem = text.items;
    return false;
}

bool decoder_fail_short(decoder_t *decoder) { return decoder_fail(decoder, "the file ends too soon"); }

bool decoder_allocate(decoder_t *decoder, int64_t width, int64_t height, int channels, sample_type_t type,
                      double pixels_per_byte) {
    static const size_t SIZES[] = {[SAMPLE_BYTE] = 1, [SAMPLE_WORD] = sizeof(uint16_t), [SAMPLE_FLOAT] = sizeof(float)};
    if (width <= 0 || height <= 0) return decoder_fail(decoder, "it has no pixels");
    if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_PIXELS)
        return decoder_fail(decoder, "it is %lld by %lld pixels, and the limits are %d on a side and %d in all",
                            (long long)width, (long long)height, IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS);
    if (width * height > ALWAYS_TRIED_PIXELS && (double)(width * height) > (double)decoder->count * pixels_per_byte)
        return decoder_fail(decoder, "the file is too short to hold %d by %d pixels", (int)width, (int)height);
    image_t *image = decoder->image;
    image->width = (int)width;
    image->height = (int)height;
    image->channels = channels;
    image->type = type;
    image->samples = memory_zeroed(decoder_pixel_count(decoder), (size_t)channels * SIZES[type]);
    return true;
}

size_t decoder_copy(const decoder_t *decoder, uint64_t offset, void *out, uint64_t wanted) {
    size_t left = offset < decoder->count ? decoder->count - (size_t)offset : 0;
    size_t count = wanted < left ? (size_t)wanted : left;
    if (count > 0) memcpy(out, decoder->bytes + offset, count);
    return count;
}

void decoder_ignore_blank_alpha(uint8_t *pixels, size_t count, size_t channels) {
    for (size_t i = 1; i <= count; i++)
        if (pixels[i * channels - 1] != 0) return;
    for (size_t i = 1; i <= count; i++) pixels[i * channels - 1] = ALPHA_OPAQUE;
}
