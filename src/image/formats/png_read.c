// PNG, through libpng, which is asked to unpack the numbers but never to change what they stand for.
#include <png.h>
#include <string.h>

#include "base/runtime/runtime.h"
#include "image/formats/decoder.h"

static void read_callback(png_structp png, png_bytep out, size_t count) {
    decoder_t *decoder = png_get_io_ptr(png);
    const uint8_t *bytes = decoder_take(decoder, count);
    if (!bytes) {
        decoder_fail_short(decoder);
        png_longjmp(png, 1);
    }
    memcpy(out, bytes, count);
}

static void on_error(png_structp png, png_const_charp message) {
    decoder_fail(png_get_error_ptr(png), "the PNG data is damaged (%s)", message);
    png_longjmp(png, 1);
}

static void ignore_message(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static void copy_palette(png_structp png, png_infop info, image_t *image) {
    png_colorp colours = NULL;
    png_bytep alphas = NULL;
    int colour_count = 0, alpha_count = 0;
    png_get_PLTE(png, info, &colours, &colour_count);
    png_get_tRNS(png, info, &alphas, &alpha_count, NULL);
    for (int i = 0; i < colour_count; i++) {
        uint8_t alpha = i < alpha_count ? alphas[i] : ALPHA_OPAQUE;
        memcpy(image->palette[i], (uint8_t[]){colours[i].red, colours[i].green, colours[i].blue, alpha}, 4);
    }
    image->palette_size = colour_count;
}

static void copy_gamma(png_structp png, png_infop info, image_t *image) {
    double exponent = 0;
    if (png_get_valid(png, info, PNG_INFO_sRGB)) image->gamma = GAMMA_SRGB;
    else if (png_get_gAMA(png, info, &exponent) && exponent > 0) image->gamma = (gamma_t){false, 1 / exponent};
    else return;
    image->states_gamma = true;
}

static bool read_chunks(png_structp png, png_infop info, decoder_t *decoder) {
    image_t *image = decoder->image;
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); // ours are lower, and have the better message
    // Text and profiles are of no use here, and libpng would allocate whatever length they claim.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "gAMA\0sRGB", 2);
    png_read_info(png, info);
    copy_gamma(png, info, image);

    int depth = png_get_bit_depth(png, info), channels = png_get_channels(png, info);
    double pixels_per_byte = DEFLATE_BEST_RATIO * 8.0 / (depth * channels);
    if (png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE) {
        copy_palette(png, info, image);
        png_set_packing(png);
    } else {
        png_set_expand(png); // shallow greys to bytes, and a transparent colour to alpha
        if (channels % 2 == 1 && png_get_valid(png, info, PNG_INFO_tRNS)) channels++;
    }
    if (!decoder_allocate(decoder, png_get_image_width(png, info), png_get_image_height(png, info), channels,
                          depth == 16 ? SAMPLE_WORD : SAMPLE_BYTE, pixels_per_byte))
        return false;
    if (depth == 16 && decoder_is_little_endian()) png_set_swap(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    size_t stride = (size_t)image->width * (size_t)channels * (depth == 16 ? 2 : 1);
    if (png_get_rowbytes(png, info) != stride) png_error(png, "rows of an unexpected length");
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < (size_t)image->height; y++)
            png_read_row(png, (uint8_t *)image->samples + y * stride, NULL);
    return true;
}

// libpng reports an error by jumping back here.
static bool read_guarded(png_structp png, png_infop info, decoder_t *decoder) {
    if (setjmp(png_jmpbuf(png))) return false;
    return read_chunks(png, info, decoder);
}

typedef struct {
    png_structp png;
    png_infop info;
} reader_t;

static void destroy_reader(void *resource) {
    reader_t *reader = resource;
    png_destroy_read_struct(&reader->png, &reader->info, NULL);
}

bool png_read(decoder_t *decoder) {
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, ignore_message);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_reader, &(reader_t){png, info});
    if (info) png_set_read_fn(png, decoder, read_callback);
    bool ok = info ? read_guarded(png, info, decoder)
                   : decoder_fail(decoder, "libpng lacks memory, or is not the version that scnray was built for");
    runtime_pop_cleanup(&cleanup);
    return ok;
}
