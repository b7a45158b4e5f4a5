#include <png.h>

#include "image/formats/png_write.h"
#include "support.h"

static void the_gamma_table_rounds_as_the_curve_does(void **state) {
    const gamma_t curves[] = {GAMMA_LINEAR, GAMMA_SRGB, {false, 2.2}};
    uint64_t stream = 6;
    for (size_t i = 0; i < 9; i++) {
        gamma_table_t table;
        gamma_table_init(&table, curves[i / 3], curves[i % 3]);
        for (int trial = 0; trial < 3000; trial++) {
            float number = (float)square(random_next(&stream));
            assert_near(gamma_table_byte(&table, number), 255 * gamma_convert(curves[i / 3], curves[i % 3], number),
                        0.5001);
        }
        assert_int_equal(gamma_table_byte(&table, NAN), 0);
        assert_int_equal(gamma_table_byte(&table, INFINITY), 255);
    }
}

static void check_row(pixel_t pixel, encoding_t encoding, const char *wanted, size_t count) {
    gamma_table_t table;
    gamma_table_init(&table, encoding.working, encoding.file);
    uint8_t bytes[8];
    film_encode_row(&(film_t){1, 1, &pixel}, 0, &encoding, &table, bytes);
    assert_memory_equal(bytes, wanted, count);
}

static void pixels_are_clipped_encoded_and_unpremultiplied(void **state) {
    check_row((pixel_t){0.5F, 0.2F, 7, 1}, (encoding_t){8, false, GAMMA_LINEAR, GAMMA_SRGB}, "\xbc\x7c\xff", 3);
    check_row((pixel_t){0.5F, 0.2F, -1, 1}, (encoding_t){8, false, {false, 2.2}, GAMMA_SRGB}, "\x80\x30\x00", 3);
    check_row((pixel_t){0.25F, 0, 0, 0.5F}, (encoding_t){16, true, GAMMA_LINEAR, GAMMA_LINEAR},
              "\x80\x00\0\0\0\0\x80\x00", 8);
    check_row((pixel_t){0.4F, 0.4F, 0.4F, 0}, (encoding_t){8, true, GAMMA_LINEAR, GAMMA_SRGB}, "\xff\xff\xff\x66",
              4); // a highlight on glass
}

// libpng's reader undoes whatever curve the colour chunks name, so it gets the light back only if they are right.
static void libpng_reads_back_the_light(void **state) {
    const encoding_t encodings[] = {{8, false, GAMMA_LINEAR, GAMMA_SRGB},
                                    {16, true, GAMMA_LINEAR, GAMMA_LINEAR},
                                    {16, false, GAMMA_LINEAR, {false, 1.8}}};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        text_t bytes = {0};
        assert_true(png_encode_film(&(film_t){1, 1, &(pixel_t){0.2F, 0.5F, 1, 1}}, &encodings[i],
                                    &(thread_pool_t){.threads = 1}, &bytes));
        png_image image = {.version = PNG_IMAGE_VERSION};
        assert_true(png_image_begin_read_from_memory(&image, bytes.items, bytes.count));
        assert_int_equal((image.format & PNG_FORMAT_FLAG_ALPHA) != 0, encodings[i].alpha);
        image.format = PNG_FORMAT_LINEAR_RGB;
        uint16_t light[3];
        assert_true(png_image_finish_read(&image, NULL, light, 0, NULL));
        assert_near(light[0] / 65535.0, 0.2, 0.01);
        assert_near(light[1] / 65535.0, 0.5, 0.01);
        free(bytes.items);
    }
}

static void strips_join_into_one_png(void **state) {
    film_t film = film_create(301, 700);
    uint64_t stream = 3;
    for (int i = 0; i < 301 * 700; i++) film.pixels[i].g = (float)(int)(random_next(&stream) * 256) / 255;
    encoding_t encoding = {8, false, GAMMA_SRGB, GAMMA_SRGB};
    text_t one = {0}, three = {0};
    assert_true(png_encode_film(&film, &encoding, &(thread_pool_t){.threads = 1}, &one));
    assert_true(png_encode_film(&film, &encoding, &(thread_pool_t){.threads = 3}, &three));
    assert_int_equal(one.count, three.count);
    assert_memory_equal(one.items, three.items, one.count);

    png_image image = {.version = PNG_IMAGE_VERSION};
    uint8_t *bytes = memory_alloc((size_t)301 * 700, 3);
    assert_true(png_image_begin_read_from_memory(&image, one.items, one.count) &&
                png_image_finish_read(&image, NULL, bytes, 0, NULL));
    assert_int_equal(image.warning_or_error, 0);
    for (int i = 0; i < 301 * 700; i++) assert_int_equal(bytes[3 * i + 1], lroundf(film.pixels[i].g * 255));
    free(bytes);
    free(one.items);
    free(three.items);
    film_free(&film);
}

static void dithering_keeps_the_mean_and_the_extremes(void **state) {
    enum { SIDE = 48 };
    film_t film = film_create(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) film.pixels[i] = (pixel_t){100.3F / 255, 0, 1, 1};
    for (dither_method_t method = DITHER_BAYER_2; method <= DITHER_FLOYD_STEINBERG; method++) {
        uint8_t *bytes = film_encode_dithered(&film, &(encoding_t){8, false, GAMMA_LINEAR, GAMMA_LINEAR, method});
        double sum = 0;
        for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
            assert_in_range(bytes[3 * i], 100, 101);
            assert_memory_equal(bytes + 3 * i + 1, "\0\xff", 2);
            sum += bytes[3 * i];
        }
        assert_near(sum / (SIDE * SIDE), 100.3, method <= DITHER_BAYER_4 ? 0.051 : 0.01);
        free(bytes);
    }
    film_free(&film);
}

int test_image(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dithering_keeps_the_mean_and_the_extremes),
        cmocka_unit_test(strips_join_into_one_png),
        cmocka_unit_test(the_gamma_table_rounds_as_the_curve_does),
        cmocka_unit_test(pixels_are_clipped_encoded_and_unpremultiplied),
        cmocka_unit_test(libpng_reads_back_the_light),
    };
    return cmocka_run_group_tests_name("image", tests, NULL, NULL);
}
