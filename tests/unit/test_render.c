// Cameras, antialiasing, alpha and threads.
#include "support.h"

static void check_ray(const char *camera, vec3_t origin, vec3_t direction) {
    compiled_t compiled;
    compile_or_fail(&compiled, camera);
    ray_t ray = camera_ray(&compiled.scene.camera, 0.5, 0.5); // the top right corner
    assert_near(vec3_length(vec3_sub(ray.origin, origin)), 0, 1e-12);
    assert_near(vec3_length(vec3_sub(ray.direction, vec3_unit(direction))), 0, 1e-12);
    compiled_free(&compiled);
}

static void cameras_follow_povrays_rules(void **state) {
    vec3_t zero = vec3_all(0);
    check_ray("", zero, vec3(0.665, 0.5, 1));
    check_ray("camera { angle 90 right 2 * x }", zero, vec3(1, 0.5, 1));
    check_ray("#version 3.1; camera { angle 90 right 2 * x }", zero, vec3(1, 0.5, 0.665));
    check_ray("camera { look_at x right x }", zero, vec3(1, 0.5, -0.5));
    check_ray("camera { look_at x right -x }", zero, vec3(1, 0.5, 0.5));
    check_ray("camera { look_at x sky z right x }", zero, vec3(1, 0.5, 0.5));
    check_ray("camera { translate y look_at -y right x }", vec3(0, 1, 0), vec3(0.5, -1, 0.5));
    check_ray("camera { direction <1, 0, 1> right x }", zero, vec3(1.5, 0.5, 1));
    check_ray("camera { orthographic location -4 * z look_at 0 right 2 * x up y }", vec3(1, 0.5, -4), vec3(0, 0, 1));
    check_ray("camera { orthographic location -4 * z look_at 0 right x up y angle 90 }", vec3(4, 4, -4), vec3(0, 0, 1));
    check_ray("camera { spherical angle 180 90 }", zero, vec3(1, 1, 0));
    check_ray("camera { fisheye angle 180 right 0.6 * x up 0.799999999999999 * y }", zero, vec3(0.6, 0.8, 0));
    check_ray("camera { ultra_wide_angle angle 90 right x }", zero, vec3(sqrt(2), sqrt(2), 1));
    check_ray("camera { cylinder 1 angle 180 }", zero, vec3(1, 0.5, 0));
    check_ray("camera { cylinder 4 angle 90 right 2 * x }", vec3(1, 0, 0), vec3(0, 1, 1));
    check_ray("#declare View = camera { right x } camera { View rotate 90 * y }", zero, vec3(1, 0.5, -0.5));
}

static film_t render_with(const char *text, int side, render_options_t options) {
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    film_t film = compiled_render_with(&compiled, side, side, options);
    compiled_free(&compiled);
    return film;
}

static render_options_t antialiased(int method, int depth, int threads) {
    return (render_options_t){
        {.on = true, .jitters = true, .method = method, .depth = depth, .threshold = 0.1, .jitter = 1, .gamma = 2.5},
        .thread_pool = {.threads = threads}};
}

static void antialiasing_measures_what_covers_a_pixel(void **state) {
    const char *edge =
        "camera { orthographic right 3 * x up 3 * y } box { <0.2, -9, 1>, 9 pigment { rgb 1 } finish { ambient 1 } }";
    for (int method = 1; method <= 2; method++) {
        film_t film = render_with(edge, 3, antialiased(method, 7, 1));
        assert_near(film_row(&film, 1)[1].r, 0.3, 0.04);
        assert_near(film_row(&film, 1)[2].r, 1, 1e-6);
        film_free(&film);
    }
}

// The number of threads also changes the size of the tiles.
static void threads_do_not_change_a_single_bit(void **state) {
    const char *scene =
        "camera { location <0, 2, -4> look_at 0 } light_source { 5, rgb 1 area_light x, z, 3, 3 jitter }"
        "plane { y, -1 pigment { checker } } sphere { 0, 1 pigment { rgbf 0.8 } interior { ior 1.5 } }";
    enum { SIDE = 130 };
    const char *in_waves =
        "camera { location <0, 2, -4> look_at 0 } light_source { 5, rgb 1 } plane { y, -1 pigment { checker } }"
        "#for (I, -5, 5) sphere { 0.4 * I * x, 0.5 finish { reflection 0.5 } photons { target reflection on } } #end "
        "global_settings { photons { count 2000 } }";
    for (int i = 0; i < 4; i++) {
        film_t one = render_with(i < 2 ? scene : in_waves, SIDE, antialiased(1 + i % 2, 2, 1)),
               many = render_with(i < 2 ? scene : in_waves, SIDE, antialiased(1 + i % 2, 2, 7));
        assert_memory_equal(one.pixels, many.pixels, sizeof(pixel_t) * SIDE * SIDE);
        film_free(&one);
        film_free(&many);
    }
}

static void check_alpha(const char *text, double red, double alpha) {
    film_t film = render_with(
        text, 1, (render_options_t){.antialias = {.gamma = 1}, .alpha = true, .thread_pool = {.threads = 1}});
    assert_near(film.pixels[0].r, red, 1e-6);
    assert_near(film.pixels[0].alpha, alpha, 1e-6);
    film_free(&film);
}

static void alpha_is_what_the_background_does_not_show_through(void **state) {
    check_alpha("", 0, 0);
    check_alpha("background { rgb 0.5 }", 0.5, 1);
    check_alpha("background { rgbt <1, 1, 1, 0.25> }", 0.75, 0.75);
    check_alpha("#version 3.6; background { rgb 0.5 }", 0, 0);
    check_alpha("plane { -z, -1 pigment { rgbt <1, 1, 1, 0.75> } finish { ambient 1 } }", 0.25, 0.25);
    check_alpha("#version 3.6; background { rgb 0.5 } plane { -z, -1 finish { reflection 1 } }", 0.5, 1);
}

int test_render(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cameras_follow_povrays_rules),
        cmocka_unit_test(antialiasing_measures_what_covers_a_pixel),
        cmocka_unit_test(threads_do_not_change_a_single_bit),
        cmocka_unit_test(alpha_is_what_the_background_does_not_show_through),
    };
    return cmocka_run_group_tests_name("render", tests, NULL, NULL);
}
