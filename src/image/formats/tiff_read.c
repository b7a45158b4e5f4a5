// TIFF and BigTIFF, through libtiff if configure found it. libtiff decompresses each strip or tile, and the samples are
// unpacked here, because its own conversion keeps only 8 bits and loses palette indices. That conversion serves for the
// colour spaces that are left, such as YCbCr and CIELAB.
#include "image/formats/decoder.h"

#ifdef HAVE_LIBTIFF

#include <stdio.h>
#include <string.h>
#include <tiffio.h>

#include "base/math/scalar.h"
#include "base/os/shared_library.h"
#include "base/runtime/runtime.h"
#include "image/formats/half.h"

// clang-format off
#define FUNCTIONS(X) \
    X(TIFFOpenOptionsAlloc) X(TIFFOpenOptionsFree) X(TIFFOpenOptionsSetMaxSingleMemAlloc) \
    X(TIFFOpenOptionsSetErrorHandlerExtR) X(TIFFOpenOptionsSetWarningHandlerExtR) X(TIFFClientOpenExt) X(TIFFClose) \
    X(TIFFGetField) X(TIFFGetFieldDefaulted) X(TIFFSetField) X(TIFFReadDirectory) X(TIFFIsTiled) X(TIFFIsCODECConfigured) \
    X(TIFFComputeTile) X(TIFFComputeStrip) X(TIFFTileRowSize64) X(TIFFScanlineSize64) X(TIFFReadEncodedTile) \
    X(TIFFReadEncodedStrip) X(TIFFRGBAImageOK) X(TIFFReadRGBAImageOriented)
// clang-format on
SHARED_LIBRARY(LIBTIFF, libtiff_t, FUNCTIONS, LIBTIFF_SONAME, "libtiff-dev");

enum {
    MESSAGE_SIZE = 1024, // as TIFFRGBAImageOK asks
    MAX_KEPT = 5,        // samples of a pixel: four inks and alpha
    MAX_SAMPLES = 256,   // of a pixel, with those that are skipped; spectral images from satellites have about 200
    SPARE_BYTES =
        1 << 26 // that a tile or one of libtiff's buffers may have, however small the picture and the file are
};

typedef struct {
    libtiff_t lib;
    decoder_t *decoder;
    TIFF *tiff;
    uint64_t position;
    char message[MESSAGE_SIZE]; // libtiff's first complaint
    bool is_cut_short; // a tag's data is missing, and libtiff would go on without it, even if it is the palette

    uint32_t width, height;             // as stored, before the orientation is applied
    uint32_t block_width, block_height; // of a tile or a strip
    uint16_t bits, format, samples, photometric, compression, orientation;
    bool is_tiled, has_planes, has_alpha, is_alpha_unspecified;
    int colours;      // the samples that come before the extra ones
    int alpha_at;     // among a pixel's samples
    uint16_t *map[3]; // the palette's reds, greens and blues
    double map_full_scale;
} reading_t;

// ---- libtiff's callbacks. None allocates, so no failure unwinds through libtiff.

static tmsize_t read_bytes(thandle_t handle, void *out, tmsize_t wanted) {
    reading_t *reading = handle;
    size_t count = decoder_copy(reading->decoder, reading->position, out, (uint64_t)wanted);
    reading->decoder->ran_out |= count < (size_t)wanted;
    reading->position += count;
    return (tmsize_t)count;
}

static toff_t file_size(thandle_t handle) { return ((reading_t *)handle)->decoder->count; }

static toff_t seek(thandle_t handle, toff_t offset, int whence) {
    reading_t *reading = handle;
    return reading->position = offset + (whence == SEEK_CUR   ? reading->position
                                         : whence == SEEK_END ? file_size(handle)
                                                              : 0);
}

static int close_nothing(thandle_t handle) {
    (void)handle;
    return 0;
}

PRINTF_LIKE(4, 0)
static int on_error(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments) {
    (void)tiff;
    (void)module;
    reading_t *reading = context;
    if (!reading->message[0]) vsnprintf(reading->message, sizeof reading->message, format, arguments);
    return 1;
}

// Where data is missing or garbled, the JPEG and fax codecs only warn, and make up pixels. Other warnings are harmless.
PRINTF_LIKE(4, 0)
static int on_warning(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments) {
    (void)tiff;
    (void)module;
    static const char *const SIGNS[] = {"Premature", "premature", "Line length mismatch", "bad Huffman code"};
    reading_t *reading = context;
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    reading->is_cut_short |= reading->decoder->ran_out && strstr(message, "IO error");
    for (size_t i = 0; i < COUNT_OF(SIGNS) && !reading->message[0]; i++)
        if (strstr(message, SIGNS[i])) memcpy(reading->message, message, sizeof message);
    return 1;
}

static bool fail_damaged(const reading_t *reading) {
    const char *message = reading->message + (reading->message[0] == ':' ? 2 : 0); // after the file's empty name
    if (reading->decoder->ran_out) return decoder_fail(reading->decoder, "the TIFF file ends too soon");
    return decoder_fail(reading->decoder, "the TIFF data is damaged or not supported (%s)",
                        message[0] ? message : "a strip or tile cannot be decoded");
}

// ---- The tags

static uint16_t short_tag(const reading_t *reading, uint32_t tag, uint16_t value) {
    reading->lib.TIFFGetFieldDefaulted(reading->tiff, tag, &value);
    return value;
}

static uint32_t long_tag(const reading_t *reading, uint32_t tag) {
    uint32_t value = 0;
    reading->lib.TIFFGetFieldDefaulted(reading->tiff, tag, &value);
    return value;
}

static bool is_logarithmic(const reading_t *reading) {
    return reading->photometric == PHOTOMETRIC_LOGL || reading->photometric == PHOTOMETRIC_LOGLUV;
}

// Two codecs can convert their own colour spaces, and then change the tags to match.
static void choose_codec_output(reading_t *reading) {
    if (reading->photometric == PHOTOMETRIC_YCBCR && reading->compression == COMPRESSION_JPEG && !reading->has_planes) {
        reading->lib.TIFFSetField(reading->tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        reading->photometric = PHOTOMETRIC_RGB;
    }
    if (reading->compression == COMPRESSION_SGILOG || reading->compression == COMPRESSION_SGILOG24)
        reading->lib.TIFFSetField(reading->tiff, TIFFTAG_SGILOGDATAFMT, SGILOGDATAFMT_FLOAT);
}

// 0 for a colour space that is left to libtiff.
static int colour_count(const reading_t *reading) {
    if (reading->compression == COMPRESSION_OJPEG) return 0;
    switch (reading->photometric) {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_MASK:
    case PHOTOMETRIC_PALETTE:
    case PHOTOMETRIC_LOGL: return 1;
    case PHOTOMETRIC_RGB:
    case PHOTOMETRIC_LOGLUV: return 3;
    case PHOTOMETRIC_SEPARATED: return short_tag(reading, TIFFTAG_INKSET, INKSET_CMYK) == INKSET_CMYK ? 4 : 0;
    default: return 0;
    }
}

// As in POV-Ray, a fourth sample beside RGB is associated alpha unless the file says otherwise.
static void find_alpha(reading_t *reading) {
    uint16_t count = 0, *kinds = NULL;
    reading->lib.TIFFGetField(reading->tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    for (int i = 0; i < count && !reading->has_alpha; i++) {
        reading->alpha_at = reading->samples - count + i;
        reading->has_alpha = reading->alpha_at >= reading->colours &&
                             (kinds[i] == EXTRASAMPLE_ASSOCALPHA || kinds[i] == EXTRASAMPLE_UNASSALPHA);
        reading->decoder->image->is_premultiplied = reading->has_alpha && kinds[i] == EXTRASAMPLE_ASSOCALPHA;
    }
    if (reading->has_alpha || reading->photometric != PHOTOMETRIC_RGB || reading->samples != 4) return;
    reading->has_alpha = reading->is_alpha_unspecified = reading->decoder->image->is_premultiplied = true;
    reading->alpha_at = 3;
}

// Some programs write a palette of 8 bits where 16 are due.
static bool find_palette(reading_t *reading) {
    uint16_t **map = reading->map;
    if (reading->bits > 16 || reading->format == SAMPLEFORMAT_IEEEFP ||
        !reading->lib.TIFFGetField(reading->tiff, TIFFTAG_COLORMAP, &map[0], &map[1], &map[2]))
        return decoder_fail(reading->decoder, "it is a TIFF image of palette indices, but has no palette for them");
    reading->map_full_scale = UINT8_MAX;
    for (size_t i = 0; i < (size_t)1 << reading->bits; i++)
        if ((map[0][i] | map[1][i] | map[2][i]) > UINT8_MAX) reading->map_full_scale = UINT16_MAX;
    return true;
}

static bool check_samples(const reading_t *reading) {
    int bits = reading->bits;
    if (reading->samples < reading->colours || reading->samples > MAX_SAMPLES)
        return decoder_fail(reading->decoder, "it is a TIFF image with %d samples in a pixel, where %d to %d are due",
                            reading->samples, reading->colours, MAX_SAMPLES);
    if (reading->format == SAMPLEFORMAT_COMPLEXINT || reading->format == SAMPLEFORMAT_COMPLEXIEEEFP)
        return decoder_fail(reading->decoder, "TIFF images of complex numbers are not supported");
    bool is_float = reading->format == SAMPLEFORMAT_IEEEFP;
    if (is_float ? bits == 16 || bits == 24 || bits == 32 || bits == 64 : bits >= 1 && bits <= 32) return true;
    return decoder_fail(reading->decoder, "TIFF images of %d-bit %s are not supported", bits,
                        is_float ? "floats" : "integers");
}

static bool read_tags(reading_t *reading) {
    while (long_tag(reading, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE)
        if (!reading->lib.TIFFReadDirectory(reading->tiff))
            return decoder_fail(reading->decoder, "as a TIFF image it holds only a thumbnail; if it is a camera's raw "
                                                  "file, convert it to PNG");
    reading->compression = short_tag(reading, TIFFTAG_COMPRESSION, COMPRESSION_NONE);
    if (!reading->lib.TIFFIsCODECConfigured(reading->compression))
        return decoder_fail(reading->decoder, "it is a TIFF image with compression %d, which this libtiff lacks",
                            reading->compression);
    reading->samples = short_tag(reading, TIFFTAG_SAMPLESPERPIXEL, 1);
    reading->photometric =
        short_tag(reading, TIFFTAG_PHOTOMETRIC, reading->samples < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    reading->has_planes = short_tag(reading, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_SEPARATE;
    choose_codec_output(reading);
    reading->bits = short_tag(reading, TIFFTAG_BITSPERSAMPLE, 1);
    reading->format = short_tag(reading, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
    reading->orientation = short_tag(reading, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
    reading->width = long_tag(reading, TIFFTAG_IMAGEWIDTH);
    reading->height = long_tag(reading, TIFFTAG_IMAGELENGTH);
    reading->is_tiled = reading->lib.TIFFIsTiled(reading->tiff);
    reading->block_width = reading->is_tiled ? long_tag(reading, TIFFTAG_TILEWIDTH) : reading->width;
    reading->block_height = long_tag(reading, reading->is_tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
    if (!reading->is_tiled && reading->block_height > reading->height) reading->block_height = reading->height;
    reading->colours = colour_count(reading);
    find_alpha(reading);
    return check_samples(reading) && (reading->photometric != PHOTOMETRIC_PALETTE || find_palette(reading));
}

// ---- The pixels

// The most that each compression can shrink data by. Some have no practical bound.
static double best_ratio(uint16_t compression) {
    switch (compression) {
    case COMPRESSION_NONE: return 1;
    case COMPRESSION_PACKBITS: return 64;
    case COMPRESSION_DEFLATE:
    case COMPRESSION_ADOBE_DEFLATE: return DEFLATE_BEST_RATIO;
    case COMPRESSION_LZW:
    case COMPRESSION_JPEG:
    case COMPRESSION_OJPEG: return 4096;
    default: return 1 << 16;
    }
}

static bool is_transposed(const reading_t *reading) { return reading->orientation >= ORIENTATION_LEFTTOP; }

static bool allocate(const reading_t *reading, int colours, sample_type_t type) {
    double pixel_bytes = (reading->colours ? reading->samples : 1) * reading->bits / 8.0;
    double block_bytes = (double)reading->block_width * reading->block_height * pixel_bytes;
    double ratio = best_ratio(reading->compression), picture_bytes = pixel_bytes * reading->width * reading->height;
    if (!decoder_allocate(reading->decoder, is_transposed(reading) ? reading->height : reading->width,
                          is_transposed(reading) ? reading->width : reading->height, colours + reading->has_alpha, type,
                          ratio / pixel_bytes))
        return false;
    if (block_bytes > 0 &&
        block_bytes <= SPARE_BYTES + lesser(2 * picture_bytes, ratio * (double)reading->decoder->count))
        return true;
    return decoder_fail(reading->decoder, "its TIFF strips or tiles of %u by %u pixels do not suit its size",
                        reading->block_width, reading->block_height);
}

// Where a stored pixel's first sample belongs in the image.
static size_t place_of(const reading_t *reading, size_t x, size_t y) {
    int corner = (reading->orientation - 1) % 4; // clockwise from the top left
    const image_t *image = reading->decoder->image;
    size_t column = is_transposed(reading) ? y : x, row = is_transposed(reading) ? x : y;
    if (corner == 1 || corner == 2) column = (size_t)image->width - 1 - column;
    if (corner >= 2) row = (size_t)image->height - 1 - row;
    return (row * (size_t)image->width + column) * (size_t)image->channels;
}

// libtiff has put samples of two to four whole bytes into this machine's order. Others are packed, high bit first.
static uint32_t stored_bits(const uint8_t *row, size_t index, size_t bits) {
    const uint8_t *bytes = row + index * bits / 8;
    uint64_t number = 0;
    if (bits % 8 == 0 && decoder_is_little_endian()) {
        for (size_t i = 0; i < bits / 8; i++) number |= (uint64_t)bytes[i] << 8 * i;
        return (uint32_t)number;
    }
    size_t end = index * bits % 8 + bits, count = (end + 7) / 8;
    for (size_t i = 0; i < count; i++) number = number << 8 | bytes[i];
    return (uint32_t)(number >> (8 * count - end) & (((uint64_t)1 << bits) - 1));
}

// Integers of either kind span 0 to 1, from the least to the greatest.
static double stored_level(const reading_t *reading, const uint8_t *row, size_t index) {
    if (reading->bits == 64) {
        double wide;
        memcpy(&wide, row + index * sizeof wide, sizeof wide);
        return finite_sample((float)wide);
    }
    uint32_t bits = stored_bits(row, index, reading->bits), high_bit = 1U << (reading->bits - 1);
    if (reading->format != SAMPLEFORMAT_IEEEFP)
        return (reading->format == SAMPLEFORMAT_INT ? bits ^ high_bit : bits) / (2.0 * high_bit - 1);
    float single;
    memcpy(&single, &bits, sizeof single);
    return finite_sample(reading->bits == 32   ? single
                         : reading->bits == 24 ? narrow_float(bits, 7, 16)
                                               : half_to_float((uint16_t)bits));
}

// Turns a pixel's colour samples into grey or RGB.
static void convert_colour(const reading_t *reading, double levels[MAX_KEPT], double alpha) {
    double first = levels[0], second = levels[1], third = levels[2];
    double white = reading->decoder->image->is_premultiplied ? alpha : 1;
    switch (reading->photometric) {
    case PHOTOMETRIC_MINISWHITE: levels[0] = white - first; break;
    case PHOTOMETRIC_SEPARATED:
        for (int c = 0; c < 3; c++) levels[c] = white > 0 ? (white - levels[c]) * (white - levels[3]) / white : 0;
        break;
    case PHOTOMETRIC_LOGLUV: // from CIE XYZ, with sRGB's primaries and the equal-energy white that LogLuv uses
        levels[0] = 2.690 * first - 1.276 * second - 0.414 * third;
        levels[1] = -1.022 * first + 1.978 * second + 0.044 * third;
        levels[2] = 0.061 * first - 0.224 * second + 1.163 * third;
        break;
    default: break;
    }
}

static void store_level(const image_t *image, size_t at, double level) {
    if (image->type == SAMPLE_FLOAT) ((float *)image->samples)[at] = finite_sample((float)level);
    else if (image->type == SAMPLE_WORD)
        ((uint16_t *)image->samples)[at] = (uint16_t)(clamp01(level) * UINT16_MAX + 0.5);
    else ((uint8_t *)image->samples)[at] = (uint8_t)(clamp01(level) * UINT8_MAX + 0.5);
}

// `rows` has the row that holds each colour sample, and then alpha's.
static void unpack_pixel(const reading_t *reading, const uint8_t *const rows[MAX_KEPT], size_t x, size_t place) {
    const image_t *image = reading->decoder->image;
    size_t step = reading->has_planes ? 0 : 1, first = reading->has_planes ? x : x * reading->samples;
    double levels[MAX_KEPT] = {0}, alpha = 1;
    if (reading->has_alpha)
        alpha = stored_level(reading, rows[reading->colours], first + step * (size_t)reading->alpha_at);
    if (reading->photometric == PHOTOMETRIC_PALETTE) {
        uint32_t index = stored_bits(rows[0], first, reading->bits);
        if (image->palette_size > 0) {
            ((uint8_t *)image->samples)[place] = (uint8_t)index;
            return;
        }
        for (int c = 0; c < 3; c++) levels[c] = reading->map[c][index] / reading->map_full_scale;
    } else {
        for (int c = 0; c < reading->colours; c++) levels[c] = stored_level(reading, rows[c], first + step * (size_t)c);
        convert_colour(reading, levels, alpha);
    }
    if (reading->has_alpha) levels[image->channels - 1] = clamp01(alpha);
    for (int c = 0; c < image->channels; c++) store_level(image, place + (size_t)c, levels[c]);
}

// Most files have their rows just as the image does.
static bool has_plain_rows(const reading_t *reading) {
    return (reading->photometric == PHOTOMETRIC_RGB || reading->photometric == PHOTOMETRIC_MINISBLACK) &&
           (reading->bits == 8 || reading->bits == 16) && reading->format == SAMPLEFORMAT_UINT &&
           !reading->has_planes && reading->samples == reading->decoder->image->channels &&
           reading->orientation == ORIENTATION_TOPLEFT;
}

typedef struct {
    uint8_t *bytes;
    size_t row_bytes, plane_bytes;
    int planes;
} block_t;

static bool read_block(reading_t *reading, const block_t *block, uint32_t left, uint32_t top) {
    const libtiff_t *lib = &reading->lib;
    TIFF *tiff = reading->tiff;
    size_t width = (size_t)lesser(reading->block_width, reading->width - left);
    size_t height = (size_t)lesser(reading->block_height, reading->height - top);
    tmsize_t size = (tmsize_t)(reading->is_tiled ? block->plane_bytes : height * block->row_bytes);
    for (int i = 0; i < block->planes; i++) {
        uint16_t plane = (uint16_t)(i < reading->colours ? i : reading->alpha_at);
        uint8_t *out = block->bytes + (size_t)i * block->plane_bytes;
        tmsize_t count =
            reading->is_tiled
                ? lib->TIFFReadEncodedTile(tiff, lib->TIFFComputeTile(tiff, left, top, 0, plane), out, size)
                : lib->TIFFReadEncodedStrip(tiff, lib->TIFFComputeStrip(tiff, top, plane), out, size);
        if (count != size || reading->message[0]) return fail_damaged(reading);
    }
    size_t sample_bytes = reading->bits / 8U;
    for (size_t y = 0; y < height; y++) {
        runtime_check();
        const uint8_t *rows[MAX_KEPT];
        for (int i = 0; i < MAX_KEPT; i++)
            rows[i] = block->bytes + (size_t)(i < block->planes ? i : 0) * block->plane_bytes + y * block->row_bytes;
        if (has_plain_rows(reading))
            memcpy((uint8_t *)reading->decoder->image->samples + place_of(reading, left, top + y) * sample_bytes,
                   rows[0], width * reading->samples * sample_bytes);
        else
            for (size_t x = 0; x < width; x++) unpack_pixel(reading, rows, x, place_of(reading, left + x, top + y));
    }
    return true;
}

static bool read_blocks(reading_t *reading) {
    block_t block = {.planes = reading->has_planes ? reading->colours + reading->has_alpha : 1};
    uint64_t row_bits = (uint64_t)reading->block_width * reading->bits * (reading->has_planes ? 1 : reading->samples);
    block.row_bytes = (size_t)((row_bits + 7) / 8);
    block.plane_bytes = block.row_bytes * reading->block_height;
    if ((reading->is_tiled ? reading->lib.TIFFTileRowSize64 : reading->lib.TIFFScanlineSize64)(reading->tiff) !=
        block.row_bytes)
        return decoder_fail(reading->decoder, "its TIFF tags disagree about the length of a row");
    block.bytes = memory_zeroed((size_t)block.planes, block.plane_bytes);
    bool ok = true;
    for (uint32_t top = 0; ok && top < reading->height; top += reading->block_height)
        for (uint32_t left = 0; ok && left < reading->width; left += reading->block_width)
            ok = read_block(reading, &block, left, top);
    memory_free(block.bytes);
    return ok;
}

static void copy_palette(const reading_t *reading, image_t *image) {
    image->palette_size = 1 << reading->bits;
    for (int i = 0; i < image->palette_size; i++) {
        for (int c = 0; c < 3; c++)
            image->palette[i][c] = (uint8_t)(reading->map[c][i] >> (reading->map_full_scale > UINT8_MAX ? 8 : 0));
        image->palette[i][3] = ALPHA_OPAQUE;
    }
}

static bool read_samples(reading_t *reading) {
    image_t *image = reading->decoder->image;
    bool is_float = reading->format == SAMPLEFORMAT_IEEEFP, is_mapped = reading->photometric == PHOTOMETRIC_PALETTE;
    bool keeps_palette = is_mapped && reading->bits <= 8 && !reading->has_alpha;
    sample_type_t type = is_float || reading->bits > 16 ? SAMPLE_FLOAT : reading->bits > 8 ? SAMPLE_WORD : SAMPLE_BYTE;
    if (!allocate(reading, keeps_palette || (reading->colours == 1 && !is_mapped) ? 1 : 3, type)) return false;
    if (keeps_palette) copy_palette(reading, image);
    image->states_gamma = is_float || is_logarithmic(reading);
    image->gamma = GAMMA_LINEAR;
    if (!read_blocks(reading)) return false;
    if (reading->is_alpha_unspecified && type == SAMPLE_BYTE)
        decoder_ignore_blank_alpha(image->samples, decoder_pixel_count(reading->decoder), 4);
    return true;
}

// Asked for the file's own orientation, libtiff leaves the pixels in their stored order.
static bool read_converted(reading_t *reading) {
    const image_t *image = reading->decoder->image;
    if (!reading->lib.TIFFRGBAImageOK(reading->tiff, reading->message)) return fail_damaged(reading);
    reading->has_alpha = false;
    if (!allocate(reading, 3, SAMPLE_BYTE)) return false;
    uint32_t *pixels = memory_zeroed(decoder_pixel_count(reading->decoder), sizeof *pixels), *next = pixels;
    bool ok = reading->lib.TIFFReadRGBAImageOriented(reading->tiff, reading->width, reading->height, pixels,
                                                     reading->orientation, 1) &&
              !reading->message[0];
    for (size_t y = 0; ok && y < reading->height; y++)
        for (size_t x = 0; x < reading->width; x++, next++)
            memcpy((uint8_t *)image->samples + place_of(reading, x, y),
                   (uint8_t[]){(uint8_t)TIFFGetR(*next), (uint8_t)TIFFGetG(*next), (uint8_t)TIFFGetB(*next)}, 3);
    memory_free(pixels);
    return ok || fail_damaged(reading);
}

static TIFF *open_file(reading_t *reading) {
    const libtiff_t *lib = &reading->lib;
    TIFFOpenOptions *options = lib->TIFFOpenOptionsAlloc();
    if (!options) memory_exhausted();
    double largest = SPARE_BYTES + (double)DEFLATE_BEST_RATIO * (double)reading->decoder->count;
    lib->TIFFOpenOptionsSetMaxSingleMemAlloc(options, (tmsize_t)lesser(largest, INT32_MAX));
    lib->TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, reading);
    lib->TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, reading);
    // The mode is to read, without mapping the file. Nothing is written, but libtiff insists on a function for it.
    TIFF *tiff = lib->TIFFClientOpenExt("", "rm", reading, read_bytes, read_bytes, seek, close_nothing, file_size, NULL,
                                        NULL, options);
    lib->TIFFOpenOptionsFree(options);
    return tiff;
}

static void close_file(void *resource) {
    const reading_t *reading = resource;
    reading->lib.TIFFClose(reading->tiff);
}

bool tiff_read(decoder_t *decoder) {
    reading_t reading = {.decoder = decoder};
    if (!shared_library_load(&LIBTIFF, &reading.lib, &decoder->problem)) return false;
    reading.tiff = open_file(&reading);
    if (!reading.tiff) return fail_damaged(&reading);
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, close_file, &reading);
    bool ok = reading.is_cut_short ? fail_damaged(&reading) : read_tags(&reading);
    // Complaints so far were about tags that libtiff could do without.
    reading.message[0] = '\0';
    decoder->ran_out = false;
    ok = ok && (reading.colours > 0 ? read_samples(&reading) : read_converted(&reading));
    runtime_pop_cleanup(&cleanup);
    return ok;
}

#else

bool tiff_read(decoder_t *decoder) {
    return decoder_fail(decoder, "it is a TIFF image, and scnray was built without libtiff (Debian: libtiff-dev)");
}

#endif
