// Spectra, bands and dispersion.
#include "support.h"

static void any_count_of_bands_gives_rgb_back(void **state) {
    palette_t palette = {0};
    uint64_t stream = 5;
    for (int count = BANDS_MIN; count <= BANDS_MAX; count++) {
        rgb_t colour = rgb(random_next(&stream), random_next(&stream), random_next(&stream)), to_rgb = rgb_all(0);
        for (int pass = 0; pass < bands_pass_count(count); pass++) {
            bands_t bands = bands_create(&palette, count, pass);
            for (int c = 0; c < 3; c++) {
                to_rgb = rgb_step(to_rgb, bands.to_rgb[c], bands_convert(&bands, colour).channel[c]);
                for (int p = 0; p < 3; p++) assert_near(bands.of_primaries[p].channel[c], 0.5, count < 7 ? 0.8 : 0.6);
            }
            bands_free(&bands);
        }
        assert_near(rgb_distance(to_rgb, colour), 0, 1e-12);
    }
}

static void a_narrow_line_keeps_its_power(void **state) {
    spectrum_t line = spectrum_through((reading_t[]){{589.1, 0}, {589.2, 10}, {589.3, 0}}, 3);
    for (int i = 0; i < SPECTRUM_BINS; i++) assert_near(line.bins[i], i == 589 - SPECTRUM_FIRST, 1e-9);
}

#define IN_BANDS "global_settings { wavelengths 30 } "
#define SHORT_WAVES "spectrum { [550 1] [550 0] } "
#define LONG_WAVES "spectrum { [550 0] [550 1] } "
#define LIGHT "light_source { -9 * z, " SHORT_WAVES "* 0.5 } "

static void spectra_multiply_wavelength_by_wavelength(void **state) {
    ASSERT_RADIANCES(
        {"plane { z, 0 pigment { spectrum { [500 0.4] } } finish { Glow } }", GREY(0.4)},
        {IN_BANDS LIGHT "plane { z, 0 pigment { " LONG_WAVES "} }", GREY(0)},
        {IN_BANDS LIGHT "#declare Paint = " LONG_WAVES "; plane { z, 0 pigment { checker Paint, Paint / 3 } }",
         GREY(0)},
        {IN_BANDS LIGHT "light_source { -9 * z, " LONG_WAVES "/ 2 } plane { z, 0 }", GREY(0.5)},
        {IN_BANDS "background { " SHORT_WAVES "} plane { z, 0 finish { reflection " LONG_WAVES "} }", GREY(0)},
        {IN_BANDS "background { " SHORT_WAVES "} box { -1, 1 pigment { rgbt 1 } interior { absorption 9 * " SHORT_WAVES
                  "} }",
         GREY(0)},
        {IN_BANDS
         "plane { z, 0 pigment { pigment_pattern { rgb x } color_map { [0 rgb 0] [1 rgb 1] } } finish { Glow } }",
         GREY(0.297)},
        {"#declare spectrum = 0.5; background { rgb spectrum }", GREY(0.5)});
}

// Glass at 45 degrees bends green to x = -3.033 at z = 10, blue further and red less far.
#define PRISM "plane { <1, 0, -1>, 0 pigment { rgbt 1 } interior { ior 1.5 dispersion 1.1 dispersion_samples 2 } } "

static void a_prism_refracts_blue_most_and_loses_nothing(void **state) {
    double middle = 10 * tan(PI / 4 - asin(sqrt(0.5) / 1.5));
    assert_near(middle, 3.033, 1e-3);
    rgb_t blue = spectrum_band_weight(0, 2);
    assert_true(blue.b == 1 && blue.r < 0.1);
    ASSERT_RADIANCES(
        {PRISM "background { rgb <0.2, 0.5, 0.9> }", 0.2, 0.5, 0.9},
        {IN_BANDS PRISM "background { rgb <0.2, 0.5, 0.9> }", 0.2, 0.5, 0.9},
        {PRISM "box { <-9, -1, 10>, <-3.033, 1, 10.001> pigment { rgb 1 } finish { Glow } }", blue.r, blue.g, blue.b});
}

int test_spectra(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_count_of_bands_gives_rgb_back),
        cmocka_unit_test(a_narrow_line_keeps_its_power),
        cmocka_unit_test(spectra_multiply_wavelength_by_wavelength),
        cmocka_unit_test(a_prism_refracts_blue_most_and_loses_nothing),
    };
    return cmocka_run_group_tests_name("spectra", tests, NULL, NULL);
}
