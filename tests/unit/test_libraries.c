// The rare and the failing paths of libpng, libjpeg, giflib and FreeType.
#include <unistd.h>

#include "image/decode.h"
#include "image/encode.h"
#include "import/font.h"
#include "support.h"

#ifdef HAVE_LIBJPEG
#include <jpeglib.h>
#endif

// With `words`, it must be refused in them.
static image_t decode(const void *bytes, size_t count, const char *words) {
    image_t image;
    char *problem;
    assert_int_equal(image_decode(&image, bytes, count, IMAGE_ANY, &problem), words == NULL);
    if (words && !strstr(problem, words)) fail_msg("'%s' does not say '%s'", problem, words);
    free(problem);
    return image;
}

static void check_silent_failure(const char *extension, int width, gamma_t gamma) {
    const file_format_t *format = format_of_extension(extension);
    if (!format->encode) return;
    film_t film = {.width = width, .height = 1, .pixels = memory_zeroed((size_t)width, sizeof(pixel_t))};
    text_t out = {0};
    FILE *said = tmpfile();
    int saved = dup(STDERR_FILENO);
    assert_true(said && saved >= 0);
    dup2(fileno(said), STDERR_FILENO);
    bool ok = format->encode(&film, &(encoding_t){8, false, GAMMA_LINEAR, gamma}, &(thread_pool_t){.threads = 1}, &out);
    dup2(saved, STDERR_FILENO);
    close(saved);
    assert_false(ok);
    assert_int_equal(lseek(fileno(said), 0, SEEK_END), 0);
    fclose(said);
    free(out.items);
    free(film.pixels);
}

static void library_failures_in_writing_neither_print_nor_leak(void **state) {
    check_silent_failure(".png", 1, (gamma_t){false, 1e-6});
    check_silent_failure(".jpg", 65501, GAMMA_SRGB);
}

#ifdef HAVE_LIBJPEG
// Two grey blocks, with a restart marker between them.
static uint8_t *make_jpeg(bool is_progressive, unsigned long *count) {
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    uint8_t *bytes = NULL, row[16];
    for (int x = 0; x < 16; x++) row[x] = (uint8_t)(x * x);
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, count);
    jpeg.image_width = sizeof row;
    jpeg.image_height = 1;
    jpeg.input_components = 1;
    jpeg.in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(&jpeg);
    jpeg.restart_interval = 1;
    if (is_progressive) jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_scanlines(&jpeg, (JSAMPROW[]){row}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return bytes;
}

static void library_jpeg_is_refused_exactly_when_pixels_are_lost(void **state) {
    unsigned long count = 0;
    uint8_t *bytes = make_jpeg(false, &count);
    image_t whole = decode(bytes, count, NULL), unterminated = decode(bytes, count - 2, NULL);
    assert_memory_equal(whole.samples, unterminated.samples, 16);
    image_free(&whole);
    image_free(&unterminated);
    for (size_t kept = 3; kept < count - 2; kept++) decode(bytes, kept, "ends too soon");
    size_t restart = count - 2;
    while (bytes[restart] != 0xff || bytes[restart + 1] != JPEG_RST0) restart--;
    bytes[restart + 1]++; // as if a block had gone missing
    decode(bytes, count, "instead of RST0");
    free(bytes);

    bytes = make_jpeg(true, &count);
    decode(bytes, count - 2, "ends too soon"); // more scans might have followed
    free(bytes);
}
#endif

#ifdef HAVE_GIFLIB
static void library_gif_frames_may_overhang_but_need_colours(void **state) {
    static const char OVERHANGING[] = "GIF89a\1\0\1\0\x80\0\0abcdef,\2\0\0\0\1\0\1\0\0\2\2\x4c\1\0;",
                      COLOURLESS[] = "GIF89a\1\0\1\0\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x4c\1\0;",
                      DISTANT[] = "GIF89a\1\0\1\0\x80\0\0abcdef,\xff\xff\xff\xff\xff\xff\xff\xff\0\2\2\x4c\1\0;";
    image_t image = decode(OVERHANGING, sizeof OVERHANGING - 1, NULL);
    assert_int_equal(image.width, 3);
    assert_memory_equal(image.samples, "\0\0\1", 3);
    image_free(&image);
    decode(COLOURLESS, sizeof COLOURLESS - 1, "palette is missing");
    decode(DISTANT, sizeof DISTANT - 1, "limits");
}
#endif

#ifdef HAVE_FREETYPE
typedef struct {
    const char *tag;
    size_t count;
    uint16_t words[28];
} font_table_t;

static void put_words(text_t *file, const uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) text_append(file, (uint8_t[]){(uint8_t)(words[i] >> 8), (uint8_t)words[i]}, 2);
}

// A TrueType font of 1000 units whose glyph 1, a triangle 100 from the pen, has the number 0xE9 in the platform's map.
// FreeType knows tricky fonts by their names.
static text_t make_font(uint16_t platform, uint16_t map_count, bool is_tricky) {
    const font_table_t tables[] = {
        {"cmap", 12, {0, map_count, platform, 0, 0, 12, 6, 12, 0, 0xe9, 1, 1}},
        {"glyf", 16, {1, 100, 0, 600, 500, 2, 0, 0x0101, 0x0100, 0x6401, 0xf400, 0, 0, 1, 0xf400}},
        {"head", 27, {1, 0, [6] = 0x5f0f, 0x3cf5, 0, 1000}},
        {"hhea", 18, {1, 0, 800, [17] = 2}},
        {"hmtx", 4, {500, 0, 700, 100}},
        {"loca", 3, {0, 0, 16}},
        {"maxp", 16, {1, 0, 2, 3, 1, 0, 0, 2}},
        {"name", 16, {0, 1, 18, 3, 1, 0x409, 1, 14, 0, is_tricky ? 'M' : 'S', 'i', 'n', 'g', 'L', 'i', 'U'}},
    };
    text_t file = {0};
    put_words(&file, (uint16_t[]){1, 0, COUNT_OF(tables), 128, 3, 0}, 6);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        size_t offset = 12 + 16 * COUNT_OF(tables) + i * sizeof tables[i].words;
        text_append(&file, tables[i].tag, 4);
        put_words(&file, (uint16_t[]){0, 0, 0, (uint16_t)offset, 0, (uint16_t)(2 * tables[i].count)}, 6);
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++) put_words(&file, tables[i].words, COUNT_OF(tables[i].words));
    return file;
}

static void check_font_refusal(text_t file, const char *words) {
    font_t font;
    char *problem = NULL;
    assert_false(font_decode(&font, &file, 0, &problem));
    if (!strstr(problem, words)) fail_msg("'%s' does not say '%s'", problem, words);
    free(problem);
    free(file.items);
}

static glyph_t measure_glyph(text_t file) {
    font_t font;
    char *problem = NULL;
    if (!font_decode(&font, &file, 0, &problem)) fail_msg("%s", problem);
    const glyph_t *glyph = font_glyph(&font, 0xe9);
    assert_non_null(glyph);
    glyph_t measures = {NULL, glyph->bearing, glyph->advance, glyph->number};
    font_free(&font);
    free(file.items);
    return measures;
}

static void library_fonts_of_rare_kinds_are_read_or_refused_by_name(void **state) {
    enum { UNICODE, MACINTOSH };
    for (int is_tricky = 0; is_tricky < 2; is_tricky++) {
        glyph_t glyph = measure_glyph(make_font(UNICODE, 1, is_tricky));
        assert_int_equal(glyph.number, 1);
        assert_near(glyph.bearing, 0.1, 1e-9);
        assert_near(glyph.advance, 0.7, 1e-9);
    }
    assert_int_equal(measure_glyph(make_font(MACINTOSH, 1, false)).number, 0);
    check_font_refusal(make_font(UNICODE, 0, false), "which glyph");
    text_t bitmaps = {0};
    text_printf(&bitmaps, "STARTFONT 2.1\nFONT dot\nSIZE 1 75 75\nFONTBOUNDINGBOX 1 1 0 0\nCHARS 1\nSTARTCHAR A\n"
                          "ENCODING 65\nSWIDTH 1000 0\nDWIDTH 1 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT\n");
    check_font_refusal(bitmaps, "only bitmaps");
}
#endif

int test_libraries(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(library_failures_in_writing_neither_print_nor_leak),
#ifdef HAVE_LIBJPEG
        cmocka_unit_test(library_jpeg_is_refused_exactly_when_pixels_are_lost),
#endif
#ifdef HAVE_GIFLIB
        cmocka_unit_test(library_gif_frames_may_overhang_but_need_colours),
#endif
#ifdef HAVE_FREETYPE
        cmocka_unit_test(library_fonts_of_rare_kinds_are_read_or_refused_by_name),
#endif
    };
    return cmocka_run_group_tests_name("libraries", tests, NULL, NULL);
}
