// Radiance HDR: each pixel is three mantissas and their shared exponent, in flat or run-length coded scanlines.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "image/formats/decoder.h"

enum {
    EXPONENT_BIAS = 128 + 8, // the mantissas are fractions of eight bits
    RUN_FLAG = 128,
    PIXELS_PER_BYTE = 64, // coded channels reach 16; an old run of 255 pixels takes four bytes
    LINE_SIZE = 64,       // more than any header line that matters; the rest of a line is dropped
    LONGEST_COUNT = 24    // in bits: old runs in a row are the digits of one count, which must fit in a scanline
};

typedef uint8_t rgbe_t[4];

// One half of a line such as "-Y 480 +X 640".
typedef struct {
    char name;
    bool is_reversed; // against the order of an image's samples
    int64_t count;
} axis_t;

static bool read_line(decoder_t *decoder, char line[LINE_SIZE]) {
    size_t length = 0;
    for (uint32_t byte; (byte = decoder_number(decoder, 1)) != '\n' && !decoder->ran_out;)
        if (byte != '\r' && length + 1 < LINE_SIZE) line[length++] = (char)byte;
    line[length] = '\0';
    return !decoder->ran_out || decoder_fail_short(decoder);
}

static bool parse_axis(char **text, axis_t *axis) {
    char *at = *text + strspn(*text, " ");
    if ((at[0] != '+' && at[0] != '-') || (at[1] != 'X' && at[1] != 'Y')) return false;
    *axis = (axis_t){at[1], (at[0] == '+') == (at[1] == 'Y'), strtoll(at + 2, text, 10)};
    return true;
}

static bool read_header(decoder_t *decoder, axis_t *across, axis_t *along) {
    char line[LINE_SIZE] = "", *at = line;
    do {
        if (!read_line(decoder, line)) return false;
        if (strncmp(line, "FORMAT=", strlen("FORMAT=")) == 0 && !strstr(line, "32-bit_rle_rgbe"))
            return decoder_fail(decoder, "only Radiance images in the format 32-bit_rle_rgbe are supported");
    } while (line[0] != '\0');
    if (!read_line(decoder, line)) return false;
    if (parse_axis(&at, across) && parse_axis(&at, along) && across->name != along->name) return true;
    return decoder_fail(decoder, "its header does not end with a size such as '-Y 480 +X 640'");
}

static bool fail_run(decoder_t *decoder) {
    return decoder->ran_out ? decoder_fail_short(decoder) : decoder_fail(decoder, "a run does not fit its scanline");
}

static bool read_coded_channel(decoder_t *decoder, rgbe_t *pixels, size_t length, int channel) {
    for (size_t x = 0; x < length;) {
        size_t code = decoder_number(decoder, 1), count = code > RUN_FLAG ? code - RUN_FLAG : code;
        const uint8_t *bytes = decoder_take(decoder, code > RUN_FLAG ? 1 : count);
        if (!bytes || count == 0 || count > length - x) return fail_run(decoder);
        for (size_t i = 0; i < count; i++) pixels[x++][channel] = bytes[code > RUN_FLAG ? 0 : i];
    }
    return true;
}

// The pixel (1, 1, 1, n) is the old way to repeat the one before it.
static bool read_flat(decoder_t *decoder, rgbe_t *pixels, size_t length) {
    int shift = 0;
    for (size_t x = 0; x < length;) {
        const uint8_t *bytes = decoder_take(decoder, sizeof(rgbe_t));
        if (!bytes) return decoder_fail_short(decoder);
        if (x == 0 || memcmp(bytes, "\1\1\1", 3) != 0) {
            memcpy(pixels[x++], bytes, sizeof(rgbe_t));
            shift = 0;
            continue;
        }
        size_t count = (size_t)bytes[3] << shift;
        if (shift >= LONGEST_COUNT || count > length - x) return fail_run(decoder);
        for (; count > 0; count--, x++) memcpy(pixels[x], pixels[x - 1], sizeof(rgbe_t));
        shift += 8;
    }
    return true;
}

static bool read_scanline(decoder_t *decoder, rgbe_t *pixels, size_t length) {
    const uint8_t *mark = decoder_take(decoder, sizeof(rgbe_t));
    if (!mark) return decoder_fail_short(decoder);
    if (mark[0] != 2 || mark[1] != 2 || mark[2] >= RUN_FLAG || (size_t)mark[2] * 256 + mark[3] != length) {
        decoder->at -= sizeof(rgbe_t);
        return read_flat(decoder, pixels, length);
    }
    for (int channel = 0; channel < 4; channel++)
        if (!read_coded_channel(decoder, pixels, length, channel)) return false;
    return true;
}

static size_t offset_on(const axis_t *axis, int64_t step, const image_t *image) {
    return (size_t)((axis->is_reversed ? axis->count - 1 - step : step) * (axis->name == 'Y' ? image->width : 1));
}

bool hdr_read(decoder_t *decoder) {
    image_t *image = decoder->image;
    axis_t across = {0}, along = {0};
    if (!read_header(decoder, &across, &along)) return false;
    bool in_rows = along.name == 'X';
    if (!decoder_allocate(decoder, (in_rows ? along : across).count, (in_rows ? across : along).count, 3, SAMPLE_FLOAT,
                          PIXELS_PER_BYTE))
        return false;
    image->states_gamma = true;
    image->gamma = GAMMA_LINEAR;

    rgbe_t *pixels = memory_zeroed((size_t)along.count, sizeof *pixels);
    int64_t line = 0;
    for (; line < across.count && read_scanline(decoder, pixels, (size_t)along.count); line++) {
        for (int64_t i = 0; i < along.count; i++) {
            float *light =
                (float *)image->samples + 3 * (offset_on(&across, line, image) + offset_on(&along, i, image));
            float unit = pixels[i][3] == 0 ? 0 : ldexpf(1, pixels[i][3] - EXPONENT_BIAS);
            for (int channel = 0; channel < 3; channel++) light[channel] = (float)pixels[i][channel] * unit;
        }
    }
    memory_free(pixels);
    return line == across.count;
}
