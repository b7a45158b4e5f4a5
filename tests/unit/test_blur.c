// Depth of field, motion and rough surfaces.
#include "support.h"

#define NARROW(more) "camera { location -5 * z angle 0.001 blur_samples 4096, 4096 " more " } "
#define GLOWING "pigment { rgb 1 } finish { Glow } "

// Twice as far off as the focus, rays are spread over a disc as large as the lens.
static void a_thin_lens_blurs_what_is_out_of_focus(void **state) {
    ASSERT_RADIANCES_WITHIN(0.002, {NARROW("aperture 4 focal_point 0") "disc { 5 * z, z, 0.5 " GLOWING "}", GREY(0.25)},
                            {NARROW("aperture 4 focal_point 5 * z") "disc { 5 * z, z, 0.01 " GLOWING "}", GREY(1)});
}

static void a_moving_object_shows_for_its_fraction_of_the_time(void **state) {
    ASSERT_RADIANCES_WITHIN(
        0.002, {NARROW("") "sphere { 0, 1 motion { translate 4 * x } " GLOWING "}", GREY(0.25)},
        {NARROW("") "sphere { 0, 1 motion { translate 4 * x } " GLOWING "scale 3 }", GREY(0.25)},
        {NARROW("") "sphere { 0, 1 " GLOWING "translate 2 * x motion { scale 0.5 translate -x } }", GREY(1 / 3.0)},
        {NARROW("") "sphere { 2 * x, 1 " GLOWING "motion { rotate 360 * y } }", GREY(1 / 3.0)},
        {NARROW("") "difference { box { -1, 1 } cylinder { -2 * z, 2 * z, 0.1 motion { translate x } } " GLOWING "}",
         GREY(0.9)},
        {NARROW(
             "") "plane { z, 0 motion { translate -x } pigment { gradient x color_map { [0 rgb 0] [1 rgb 1] } } finish { Glow } }",
         GREY(0.5)},
        {NARROW(
             "") "plane { z, 0 } light_source { <-3, 0, -3>, 1 } sphere { <-1, 0, -1>, 0.1 motion { translate 0.4 * y } }",
         GREY(0.75 * sqrt(0.5))});
}

static void moving_glass_is_left_as_it_was_entered(void **state) {
    ASSERT_RADIANCES(
        {NARROW("") "plane { z, 9 " GLOWING
                    "} box { -1, 1 pigment { rgbt 1 } interior { absorption 0.5 } motion { translate 0.5 * x } }",
         GREY(exp(-1))});
}

// The fraction of facets with a slope below s is 1 - exp(-(s / roughness)^2), and a mirror doubles a facet's tilt.
static void rough_surfaces_spread_rays_as_beckmann_microfacets_do(void **state) {
    double in_glass = atan(0.1) - asin(sin(atan(0.1)) / 1.5);
    assert_near(tan(in_glass), 0.033296, 1e-5);
    ASSERT_RADIANCES_WITHIN(
        0.003,
        {NARROW("") "plane { -z, 0 finish { reflection { 1 roughness 0.1 } } } disc { -9.9 * z, z, 2 " GLOWING "}",
         GREY(1 - exp(-1))},
        {NARROW(
             "") "plane { -z, 0 pigment { rgbt 1 } interior { ior 1.5 roughness 0.1 } } disc { 10 * z, z, 0.33296 " GLOWING
                 "}",
         GREY(1 - exp(-1))},
        {NARROW(
             "") "background { rgb 0.5 } global_settings { max_trace_level 200 } sphere { 0.9 * x, 1 pigment { rgbt 1 } interior { ior 1.5 roughness 0.3 } }",
         GREY(0.5)});
}

static void nested_effects_do_not_multiply_the_rays(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "camera { aperture 1 focal_point z blur_samples 64, 64 } "
                               "sphere { 0, 9 finish { reflection { 0.9 roughness 0.2 } } motion { translate x } }");
    film_t film = film_create(1, 1);
    render_options_t options = {.antialias = {.gamma = 1}, .thread_pool = {.threads = 1}};
    assert_int_equal(render_scene(&compiled.scene, NULL, &options, &film).rays, 64 * 5);
    film_free(&film);
    compiled_free(&compiled);
}

static void alpha_stays_clean_and_threads_change_nothing(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "camera { location -5 * z aperture 2 blur_samples 64 focal_point -2 * z } "
                               "sphere { 0, 2 pigment { rgb 1 } finish { ambient 1 } motion { translate x } }");
    render_options_t options = {.antialias = {.gamma = 1}, .alpha = true, .thread_pool = {.threads = 1}};
    film_t one = compiled_render_with(&compiled, 40, 30, options);
    options.thread_pool.threads = 3;
    film_t three = compiled_render_with(&compiled, 40, 30, options);
    assert_memory_equal(one.pixels, three.pixels, sizeof(pixel_t) * 40 * 30);
    for (int i = 0; i < 40 * 30; i++) assert_near(one.pixels[i].r, one.pixels[i].alpha, 1e-6);
    assert_true(one.pixels[0].alpha < 1e-12 && film_row(&one, 15)[22].alpha == 1);
    film_free(&one);
    film_free(&three);
    compiled_free(&compiled);
}

int test_blur(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thin_lens_blurs_what_is_out_of_focus),
        cmocka_unit_test(a_moving_object_shows_for_its_fraction_of_the_time),
        cmocka_unit_test(moving_glass_is_left_as_it_was_entered),
        cmocka_unit_test(rough_surfaces_spread_rays_as_beckmann_microfacets_do),
        cmocka_unit_test(nested_effects_do_not_multiply_the_rays),
        cmocka_unit_test(alpha_stays_clean_and_threads_change_nothing),
    };
    return cmocka_run_group_tests_name("blur", tests, NULL, NULL);
}
