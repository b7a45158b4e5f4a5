#include <png.h>
#include <zlib.h>

#include "image/decode.h"
#include "image/formats/df3.h"
#include "support.h"

#ifdef HAVE_LIBJPEG
#include <jpeglib.h>
#endif

enum { CORRUPTIONS = 150 };

typedef struct {
    const void *bytes;
    size_t count;
} bytes_t;

#define BYTES(literal) ((bytes_t){literal, sizeof(literal) - 1})
#define WORDS(...) ((bytes_t){(uint16_t[]){__VA_ARGS__}, sizeof((uint16_t[]){__VA_ARGS__})})
#define FLOATS(...) ((bytes_t){(float[]){__VA_ARGS__}, sizeof((float[]){__VA_ARGS__})})

static size_t sample_count(const image_t *image) {
    return (size_t)image->width * (size_t)image->height * (size_t)image->channels;
}

// Each copy has a block of its own size, so that a sanitizer sees any read beyond it.
static void survive_damage(bytes_t file) {
    uint64_t stream = file.count;
    for (size_t trial = 0; trial < file.count + CORRUPTIONS; trial++) {
        size_t count = trial < file.count ? trial : file.count;
        uint8_t *copy = memcpy(memory_alloc(count, 1), file.bytes, count);
        for (size_t i = 0; trial >= file.count && i <= trial % 3; i++)
            copy[(size_t)(random_next(&stream) * (double)count)] ^= (uint8_t)(1 << (int)(random_next(&stream) * 8));
        image_t image;
        char *problem;
        bool ok = image_decode(&image, copy, count, IMAGE_TGA, &problem);
        assert_true(ok ? image.samples && !problem : problem && !image.samples);
        for (size_t i = 0; ok && image.palette_size > 0 && i < sample_count(&image); i++)
            if (((uint8_t *)image.samples)[i] >= image.palette_size) fail_msg("an index is outside the palette");
        image_free(&image);
        free(problem);
        free(copy);
    }
}

static image_t decode(bytes_t file) {
    image_t image;
    char *problem;
    if (!image_decode(&image, file.bytes, file.count, IMAGE_ANY, &problem)) fail_msg("%s", problem);
    survive_damage(file);
    return image;
}

// Returns all of the image but its samples.
static image_t check(bytes_t file, int width, int channels, bytes_t samples) {
    image_t image = decode(file), rest = image;
    assert_int_equal(image.width, width);
    assert_int_equal(image.channels, channels);
    assert_int_equal(sample_count(&image) << image.type, samples.count);
    assert_memory_equal(image.samples, samples.bytes, samples.count);
    image_free(&image);
    rest.samples = NULL;
    return rest;
}

static void check_palette(image_t image, bytes_t palette) {
    assert_int_equal(4 * image.palette_size, palette.count);
    assert_memory_equal(image.palette, palette.bytes, palette.count);
}

static void check_refusal(bytes_t file, const char *words) {
    image_t image;
    char *problem;
    assert_false(image_decode(&image, file.bytes, file.count, IMAGE_ANY, &problem));
    if (!strstr(problem, words)) fail_msg("'%s' does not say '%s'", problem, words);
    free(problem);
}

static void append_chunk(text_t *file, const char *name, bytes_t data) {
    uint8_t number[4];
    png_save_uint_32(number, (uint32_t)data.count);
    text_append(file, number, 4);
    text_append(file, name, 4);
    text_append(file, data.bytes, data.count);
    png_save_uint_32(number,
                     (uint32_t)crc32(0, (Bytef *)file->items + file->count - data.count - 4, (uInt)data.count + 4));
    text_append(file, number, 4);
}

typedef struct {
    uint32_t width, height;
    uint8_t depth, colour_type;
    bytes_t rows, palette, transparency, gamma, srgb; // each row starts with its filter
    bool interlaced;
} png_parts_t;

static bytes_t build_png(arena_t *arena, png_parts_t parts) {
    text_t file = {0};
    uint8_t header[13] = {[8] = parts.depth, parts.colour_type, [12] = parts.interlaced}, deflated[128];
    uLongf length = sizeof deflated;
    png_save_uint_32(header, parts.width);
    png_save_uint_32(header + 4, parts.height);
    assert_int_equal(compress(deflated, &length, parts.rows.bytes, parts.rows.count), Z_OK);
    text_append(&file, "\x89PNG\r\n\x1a\n", 8);
    append_chunk(&file, "IHDR", (bytes_t){header, sizeof header});
    if (parts.gamma.bytes) append_chunk(&file, "gAMA", parts.gamma);
    if (parts.srgb.bytes) append_chunk(&file, "sRGB", parts.srgb);
    if (parts.palette.bytes) append_chunk(&file, "PLTE", parts.palette);
    if (parts.transparency.bytes) append_chunk(&file, "tRNS", parts.transparency);
    append_chunk(&file, "IDAT", (bytes_t){deflated, length});
    append_chunk(&file, "IEND", BYTES(""));
    arena_defer(arena, free, file.items);
    return (bytes_t){file.items, file.count};
}

#define PNG(...) build_png(&arena, (png_parts_t){__VA_ARGS__})

static void png_of_every_type_keeps_its_numbers(void **state) {
    arena_t arena = {0};
    check(PNG(3, 1, 1, 0, BYTES("\0\xa0")), 3, 1, BYTES("\xff\0\xff"));
    check(PNG(4, 1, 2, 0, BYTES("\0\x1b")), 4, 1, BYTES("\0\x55\xaa\xff"));
    check(PNG(2, 1, 4, 0, BYTES("\0\x3c"), .transparency = BYTES("\0\3")), 2, 2, BYTES("\x33\0\xcc\xff"));
    check(PNG(1, 1, 16, 0, BYTES("\0\1\2")), 1, 1, WORDS(0x102));
    check(PNG(1, 1, 8, 4, BYTES("\0ga")), 1, 2, BYTES("ga"));
    check(PNG(1, 2, 8, 2, BYTES("\0rgb\0RGB")), 1, 3, BYTES("rgbRGB"));
    check(PNG(2, 1, 8, 2, BYTES("\0rgbRGB"), .transparency = BYTES("\0R\0G\0B")), 2, 4, BYTES("rgb\xffRGB\0"));
    check(PNG(1, 1, 16, 6, BYTES("\0\1\2\3\4\5\6\7\0")), 1, 4, WORDS(0x102, 0x304, 0x506, 0x700));
    check(PNG(2, 2, 8, 0, BYTES("\0a\0b\0cd"), .interlaced = true), 2, 1, BYTES("abcd"));
    check_palette(check(PNG(3, 1, 2, 3, BYTES("\0\x48"), BYTES("rgbRGB"), BYTES("a")), 3, 1, BYTES("\1\0\2")),
                  BYTES("rgbaRGB\xff\0\0\0\xff"));
    check_refusal(PNG(1, 1, 3, 0, BYTES("\0\0")), "damaged");
    arena_free(&arena);
}

static void png_states_its_gamma(void **state) {
    arena_t arena = {0};
    assert_false(check(PNG(1, 1, 8, 0, BYTES("\0g")), 1, 1, BYTES("g")).states_gamma);
    image_t image = check(PNG(1, 1, 8, 0, BYTES("\0g"), .gamma = BYTES("\0\0\xc3\x50")), 1, 1, BYTES("g"));
    assert_true(image.states_gamma && !image.gamma.srgb);
    assert_near(image.gamma.power, 2, 1e-9);
    image = check(PNG(1, 1, 8, 0, BYTES("\0g"), .srgb = BYTES("\0")), 1, 1, BYTES("g"));
    assert_true(image.states_gamma && image.gamma.srgb);
    arena_free(&arena);
}

static void pnm_is_scaled_from_any_maximum(void **state) {
    check(BYTES("P2 # one\n3 1#two\n15\n0 5 # three\n15"), 3, 1, BYTES("\0\x55\xff"));
    check(BYTES("P3\r\n1 1\r\n100\r\n0 20 100\r\n"), 1, 3, WORDS(0, 13107, 65535));
    check(BYTES("P5 2 1 255\n\n#"), 2, 1, BYTES("\n#"));
    check(BYTES("P6 1 1 65535 \1\2\3\4\xff\xff"), 1, 3, WORDS(0x102, 0x304, 0xffff));
    check_refusal(BYTES("P2 1 1 9 10"), "above its stated maximum");
    check_refusal(BYTES("P2 1 1 0 0"), "from 1 to 65535");
    check_refusal(BYTES("P6 1 1 255 rg"), "ends too soon");
}

#define TGA(kind, size, bits, descriptor) "\0\0" kind "\0\0\0\0\0\0\0\0\0" size bits descriptor
#define TWO_BY_TWO "\2\0\2\0"
#define ONE_BY_ONE "\1\0\1\0"

static void tga_is_read_from_any_corner_at_any_depth(void **state) {
    check(BYTES(TGA("\3", TWO_BY_TWO, "\x08", "\0") "cdab"), 2, 1, BYTES("abcd"));
    check(BYTES(TGA("\3", TWO_BY_TWO, "\x08", "\x30") "badc"), 2, 1, BYTES("abcd"));
    check(BYTES(TGA("\x0a", TWO_BY_TWO, "\x18", "\x20") "\202bgr\0BGR"), 2, 3, BYTES("rgbrgbrgbRGB"));
    check(BYTES(TGA("\2", ONE_BY_ONE, "\x20", "\x08") "bgra"), 1, 4, BYTES("rgba"));
    check(BYTES(TGA("\2", ONE_BY_ONE, "\x20", "\0") "bgr\0"), 1, 4, BYTES("rgb\xff"));
    check(BYTES(TGA("\2", ONE_BY_ONE, "\x0f", "\0") "\x10\x7c"), 1, 3, BYTES("\xff\0\x84"));
    check(BYTES(TGA("\2", "\2\0\1\0", "\x10", "\1") "\x1f\x80\xe0\x03"), 2, 4, BYTES("\0\0\xff\xff\0\xff\0\0"));
    check_palette(check(BYTES("\2\1\1\1\0\1\0\x18\0\0\0\0" ONE_BY_ONE "\x08\0idbgr\1"), 1, 1, BYTES("\1")),
                  BYTES("\0\0\0\xffrgb\xff"));
    check(BYTES("\0\1\1\0\1\1\0\x18\0\0\0\0" ONE_BY_ONE "\x10\0bgr\0\1"), 1, 3, BYTES("rgb"));
}

#define HDR(size) "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n" size "\n"

static void hdr_is_linear_light(void **state) {
    image_t image =
        check(BYTES(HDR("+Y 2 +X 1") "\x80\x40\0\x81\x80\x40\x20\x88"), 1, 3, FLOATS(128, 64, 32, 1, 0.5F, 0));
    assert_true(image.type == SAMPLE_FLOAT && image.states_gamma && gamma_equal(image.gamma, GAMMA_LINEAR));
    check(BYTES(HDR("-Y 1 +X 2") "\2\2\0\2\x82\1\2\2\3\x82\4\x82\x88"), 2, 3, FLOATS(1, 2, 4, 1, 3, 4));
    check(BYTES(HDR("+X 1 -Y 3") "\1\2\3\x88\1\1\1\2"), 1, 3, FLOATS(1, 2, 3, 1, 2, 3, 1, 2, 3));
    check_refusal(BYTES(HDR("-Y 1 +X 2") "\2\2\0\2\x83\1"), "does not fit");
}

#define BMP(offset, width, height, bits, coding, colours)                                                 \
    "BM\0\0\0\0\0\0\0\0" offset "\0\0\0\x28\0\0\0" width "\0\0\0" height "\1\0" bits "\0" coding "\0\0\0" \
    "\0\0\0\0\0\0\0\0\0\0\0\0" colours "\0\0\0\0\0\0\0"

static void bmp_is_read_raw_masked_and_in_runs(void **state) {
    check(BYTES(BMP("\x36", "\1", "\2\0\0\0", "\x18", "\0", "\0") "BGR.bgr."), 1, 3, BYTES("rgbRGB"));
    check(BYTES(BMP("\x36", "\1", "\xfe\xff\xff\xff", "\x20", "\0", "\0") "bgr.BGR."), 1, 3, BYTES("rgbRGB"));
    check(BYTES(BMP("\x42", "\1", "\1\0\0\0", "\x10", "\3", "\0") "\0\xf8\0\0\xe0\7\0\0\x1f\0\0\0\x1f\4.."), 1, 3,
          BYTES("\0\x82\xff"));
    check_palette(
        check(BYTES(BMP("\x3e", "\3", "\1\0\0\0", "\1", "\0", "\0") "bgr.BGR.\xa0..."), 3, 1, BYTES("\1\0\1")),
        BYTES("rgb\xffRGB\xff"));
    check(BYTES(BMP("\x3e", "\3", "\2\0\0\0", "\x08", "\1", "\2") "bgr.BGR.\0\3\1\0\1.\0\0\0\2\1\0\2\1\0\1"), 3, 1,
          BYTES("\0\1\1\1\0\1"));
    check(BYTES(BMP("\x3e", "\3", "\1\0\0\0", "\4", "\2", "\2") "bgr.BGR.\3\x10\0\1"), 3, 1, BYTES("\1\0\1"));
}

// An interlaced column of three pixels, 1 0 2 as stored. The codes, of three bits, are: clear 1 0 clear 2 end.
static void gif_keeps_its_palette_and_transparency(void **state) {
    bytes_t file = BYTES("GIF89a\1\0\3\0\x81\0\0abcdefghijkl!\xf9\4\1\0\0\2\0,\0\0\0\0\1\0\3\0\x40\2\3\x0c\xa8\x02\0;");
#ifdef HAVE_GIFLIB
    check_palette(check(file, 1, 1, BYTES("\1\2\0")), BYTES("abc\377def\377ghi\0jkl\377"));
#else
    check_refusal(file, "libgif-dev");
#endif
}

static void jpeg_gives_back_a_flat_colour(void **state) {
#ifdef HAVE_LIBJPEG
    static const J_COLOR_SPACE SPACES[] = {[1] = JCS_GRAYSCALE, [3] = JCS_RGB, [4] = JCS_CMYK};
    for (int channels = 1; channels <= 4; channels += channels == 1 ? 2 : 1) {
        struct jpeg_error_mgr errors;
        struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
        uint8_t *bytes = NULL, pixel[] = {200, 100, 50, 255};
        unsigned long count = 0;
        jpeg_create_compress(&jpeg);
        jpeg_mem_dest(&jpeg, &bytes, &count);
        jpeg.image_width = jpeg.image_height = 1;
        jpeg.input_components = channels;
        jpeg.in_color_space = SPACES[channels];
        jpeg_set_defaults(&jpeg);
        jpeg_set_quality(&jpeg, 100, TRUE);
        if (channels == 3) jpeg_simple_progression(&jpeg);
        jpeg_start_compress(&jpeg, TRUE);
        jpeg_write_scanlines(&jpeg, (JSAMPROW[]){pixel}, 1);
        jpeg_finish_compress(&jpeg);
        jpeg_destroy_compress(&jpeg);

        image_t image = decode((bytes_t){bytes, count});
        assert_int_equal(image.channels, channels == 1 ? 1 : 3);
        for (int i = 0; i < image.channels; i++) assert_near(((uint8_t *)image.samples)[i], pixel[i], 1);
        check_refusal((bytes_t){bytes, count - 4}, "ends too soon");
        image_free(&image);
        free(bytes);
    }
#else
    check_refusal(BYTES("\xff\xd8\xff\xe0"), "libjpeg-dev");
#endif
}

static void image_sizes_must_be_within_limits_and_believable(void **state) {
    arena_t arena = {0};
    check_refusal(BYTES("P5 0 1 255 "), "no pixels");
    check_refusal(BYTES("P5 65537 1 255 "), "limits");
    check_refusal(BYTES("P5 16385 16384 255 "), "limits");
    check_refusal(BYTES("P5 99999999999999999999 99999999999999999999 255 "), "limits");
    check_refusal(BYTES("P6 16384 16384 255 "), "too short");
    check_refusal(BYTES(HDR("-Y 16384 +X 16384")), "too short");
    check_refusal(BYTES(TGA("\x0a", "\0\x40\0\x40", "\x20", "\0")), "too short");
    check_refusal(PNG(16384, 16384, 16, 6, BYTES("\0")), "too short");
    arena_free(&arena);
}

#ifdef HAVE_LIBTIFF
// One strip of grey, high byte first. It is 3 by 2 pixels as stored, and each row ends on a whole byte.
static text_t make_tiff(int bits, int orientation, const uint32_t samples[6]) {
    uint8_t strip[24] = {0};
    int row_bytes = (3 * bits + 7) / 8;
    for (int i = 0; i < 6; i++)
        for (int k = 0, at = i / 3 * 8 * row_bytes + i % 3 * bits; k < bits; k++, at++)
            strip[at / 8] |= (uint8_t)((samples[i] >> (bits - 1 - k) & 1) << (7 - at % 8));
    const int tags[][2] = {{256, 3}, {257, 2},           {258, bits},         {262, 1},
                           {273, 8}, {274, orientation}, {279, 2 * row_bytes}};
    text_t file = {0};
    text_append(&file, "MM\0*\0\0\0\x20", 8);
    text_append(&file, strip, sizeof strip);
    text_append(&file, (uint8_t[]){0, COUNT_OF(tags)}, 2);
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        text_append(&file, (uint8_t[12]){1, (uint8_t)tags[i][0], 0, 3, 0, 0, 0, 1, 0, (uint8_t)tags[i][1]}, 12);
    text_append(&file, (uint8_t[4]){0}, 4);
    return file;
}

static void tiff_has_any_depth_and_orientation(void **state) {
    static const char ORDERS[8][7] = {"012345", "210543", "543210", "345012", "031425", "304152", "524130", "251403"};
    uint64_t stream = 1;
    for (int bits = 1; bits <= 32; bits++) {
        double largest = ldexp(1, bits) - 1;
        uint32_t samples[6];
        for (int i = 0; i < 6; i++) samples[i] = (uint32_t)(random_next(&stream) * (largest + 1));
        text_t file = make_tiff(bits, bits % 8 + 1, samples);
        image_t image = decode((bytes_t){file.items, file.count});
        assert_int_equal(image.width, bits % 8 < 4 ? 3 : 2);
        for (int i = 0; i < 6; i++) {
            double level = bits <= 8    ? ((uint8_t *)image.samples)[i] / 255.0
                           : bits <= 16 ? ((uint16_t *)image.samples)[i] / 65535.0
                                        : ((float *)image.samples)[i];
            assert_near(level, samples[ORDERS[bits % 8][i] - '0'] / largest,
                        bits <= 8    ? 2e-3
                        : bits <= 16 ? 8e-6
                                     : 1e-7);
        }
        image_free(&image);
        free(file.items);
    }
}
#endif

// 2 by 1 pixels.
#define ILBM(planes, compression) \
    "FORM\0\0\0\0ILBMBMHD\0\0\0\x14\0\2\0\1\0\0\0\0" planes "\0" compression "\0\0\0\1\1\0\2\0\1"

static void iff_has_planes_runs_and_ham(void **state) {
    check_palette(check(BYTES(ILBM("\2", "\1") "CMAP\0\0\0\x09"
                                               "abcdefghi\0BODY\0\0\0\5\1\x80\0\xff\x40"),
                        2, 1, BYTES("\1\2")),
                  BYTES("abc\xff"
                        "def\xff"
                        "ghi\xff"));
    // The first pixel is the palette's, and the second holds that colour but modifies its red.
    check(BYTES(ILBM("\6", "\0") "CAMG\0\0\0\4\0\0\x08\0CMAP\0\0\0\3abc\0BODY\0\0\0\x0c\x40\0\x40\0\0\0\0\0\0\0\x40\0"),
          2, 3, BYTES("abc3bc"));
}

static void other_image_formats_are_refused_by_name(void **state) {
    check_refusal(BYTES("II*\0...."), "TIFF");
    check_refusal(BYTES("MM\0*...."), "TIFF");
    check_refusal(BYTES("v/1\1...."), "OpenEXR");
    check_refusal(BYTES("RIFF....WEBPVP8 "), "WebP");
    check_refusal(BYTES("\0\0\0\x1c"
                        "ftypavif"),
                  "AVIF");
    check_refusal(BYTES("8BPS\0\1"), "Photoshop");
    check_refusal(BYTES("version https://git-lfs"), "git lfs pull");
    check_refusal(BYTES("FORM....ILBM"), "IFF");
    check_refusal(BYTES("sphere { <0, 0, 0>, 1 }"), "it is not a PNG");
    check_refusal(BYTES(""), "empty");
}

static void df3_depth_follows_from_its_length(void **state) {
    const bytes_t files[] = {BYTES("\0\1\0\2\0\1\x33\xff"), BYTES("\0\1\0\2\0\1\x33\x33\xff\xff"),
                             BYTES("\0\1\0\2\0\1\x33\x33\x33\x33\xff\xff\xff\xff")};
    df3_t df3;
    char *problem;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_true(df3_decode(&df3, files[i].bytes, files[i].count, &problem));
        assert_memory_equal(df3.size, ((int[]){1, 2, 1}), sizeof df3.size);
        assert_memory_equal(df3.densities, ((float[]){0.2F, 1}), 2 * sizeof(float));
        df3_free(&df3);
    }
    for (size_t count = 0; count < files[2].count; count++) {
        assert_int_equal(df3_decode(&df3, files[2].bytes, count, &problem), count == 8 || count == 10);
        df3_free(&df3);
        free(problem);
    }
}

int test_image_files(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_of_every_type_keeps_its_numbers),
        cmocka_unit_test(png_states_its_gamma),
        cmocka_unit_test(pnm_is_scaled_from_any_maximum),
        cmocka_unit_test(tga_is_read_from_any_corner_at_any_depth),
        cmocka_unit_test(hdr_is_linear_light),
        cmocka_unit_test(bmp_is_read_raw_masked_and_in_runs),
        cmocka_unit_test(gif_keeps_its_palette_and_transparency),
        cmocka_unit_test(jpeg_gives_back_a_flat_colour),
        cmocka_unit_test(image_sizes_must_be_within_limits_and_believable),
#ifdef HAVE_LIBTIFF
        cmocka_unit_test(tiff_has_any_depth_and_orientation),
#endif
        cmocka_unit_test(iff_has_planes_runs_and_ham),
        cmocka_unit_test(other_image_formats_are_refused_by_name),
        cmocka_unit_test(df3_depth_follows_from_its_length),
    };
    return cmocka_run_group_tests_name("image files", tests, NULL, NULL);
}
