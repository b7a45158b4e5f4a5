// What POV-Ray 3.8 adds, where it takes a picture or rays to see it. tests/scenes/version38_values.scn has the rest.
#include "support.h"

#define SHOW_UV "pigment { uv_mapping user_defined { function { u }, function { v } } } finish { Glow } "

static void round_shapes_have_uv_coordinates(void **state) {
    (void)state;
    ASSERT_RADIANCES({"#version 3.8; cylinder { -y, 3 * y, 1 " SHOW_UV "}", 0.75, 0.375, 0},
                     {"#version 3.8; cylinder { -y, 3 * y, 1 " SHOW_UV "rotate -90 * y }", 0.5, 0.375, 0},
                     {"#version 3.8; cone { -y, 2, 3 * y, 1 " SHOW_UV "rotate 45 * y scale 0.5 }", 0.875, 0.375, 0},
                     {"#version 3.8; cone { -y, 2, 3 * y, 1 " SHOW_UV "scale <1, 1, -1> }", 0.25, 0.375, 0},
                     {"#version 3.8; cone { x, 2, x + z, 1 " SHOW_UV "}", 0.5, 0.125, 0},
                     {"#version 3.8; cone { x + z, 1, x, 4 " SHOW_UV "}", 0.5, 0.9375, 0},
                     {"lemon { -y, 0, 3 * y, 0, 3 " SHOW_UV "}", 0.75, 0.375, 0},
                     {"lemon { x, 2, x + z, 1, 9 " SHOW_UV "}", 0.5, 0.125, 0},
                     {"#version 3.7; cylinder { -y, 3 * y, 1 " SHOW_UV "}", 0, 0, 0});
}

static void a_user_defined_pigment_can_be_clear(void **state) {
    (void)state;
    ASSERT_RADIANCES(
        {"background { rgb 1 } plane { z, 0 pigment { user_defined { 1, , , , function { 0.25 } } } finish { Glow } }",
         1, 0.25, 0.25});
}

#define ROOM                                                                                      \
    "global_settings { assumed_gamma 1 } #default { finish { emission 1 diffuse 0 ambient 0 } } " \
    "plane { z, 4 hollow pigment { user_defined { function { 5 + x }, function { 5 + y }, 1 } } } "

static void assert_same_pictures(const char *got_text, const char *wanted_text) {
    enum { WIDTH = 12, HEIGHT = 9 };
    compiled_t got, wanted;
    compile_or_fail(&got, got_text);
    compile_or_fail(&wanted, wanted_text);
    film_t a = compiled_render(&got, WIDTH, HEIGHT), b = compiled_render(&wanted, WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            pixel_t p = film_row(&a, y)[x], q = film_row(&b, y)[x];
            assert_near(vec3_length(vec3(p.r - q.r, p.g - q.g, p.b - q.b)), 0, 1e-5);
        }
    film_free(&a);
    film_free(&b);
    compiled_free(&got);
    compiled_free(&wanted);
}

static void a_user_defined_camera_can_be_any_other(void **state) {
    (void)state;
    assert_same_pictures(ROOM "camera { user_defined location -z direction { function { 2 * u }, function { v }, 1 } "
                              "rotate <5, 10, 15> translate x }",
                         ROOM "camera { location -z right 2 * x rotate <5, 10, 15> translate x }");
    assert_same_pictures(ROOM "#declare C = camera { user_defined location { function { 3 * x }, function { y }, 0 } "
                              "rotate 10 * y } camera { C translate y }",
                         ROOM "camera { orthographic right 3 * x up y rotate 10 * y translate y }");
}

static void each_ray_starts_in_its_own_medium(void **state) {
    (void)state;
    // Only the right half starts in the box, and has 2 units of it to cross.
    assert_same_pictures(ROOM "camera { user_defined location { function { u }, function { v }, 0 } } "
                              "box { <0, -1, -1>, 2 hollow pigment { rgbt 1 } interior { media { absorption 0.5 } } }",
                         ROOM "camera { orthographic right x up y } "
                              "box { <0, -1, 1>, 3 hollow pigment { rgbt 1 } interior { media { absorption 0.5 } } }");
}

static void a_direction_of_zero_or_nan_sends_no_ray(void **state) {
    (void)state;
    assert_same_pictures(ROOM "camera { user_defined direction { 0, 0, function { select(u, 0, sqrt(-1 - u)) } } }",
                         "background { rgb 0 }");
}

int test_version38(void) {
    static const specimen_t SPECIMENS[] = {
        {"lemon { -y, 0, y, 0, 1.5 }", true},
        {"lemon { <-1, 0, 0.5>, 0.7, <0.5, 1, 0>, 0.2, 3 }", true},
        {"lemon { -y, 0.5, y, 0.5, sqrt(1.25) }", true},
        {"lemon { -y, 1, y, 0.3, 1000 }", true},
        {"lemon { -y, 0.7, y, 0.2, 2 open }", false},
        {"torus { 0.5, 1 difference }", true},
        {"torus { 0.5, 1.5 intersection }", true},
        {"torus { 0.5, 1 merge }", true},
        {"ovus { 0.7, 0.3 distance 1.2 radius 4 }", true},
        {"ovus { 0.3, 0.8 distance 1 radius 1.2 }", true},
    };
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(round_shapes_have_uv_coordinates),
        cmocka_unit_test(a_user_defined_pigment_can_be_clear),
        cmocka_unit_test(a_user_defined_camera_can_be_any_other),
        cmocka_unit_test(each_ray_starts_in_its_own_medium),
        cmocka_unit_test(a_direction_of_zero_or_nan_sends_no_ray),
    };
    return cmocka_run_group_tests_name("version 3.8", tests, NULL, NULL) +
           check_specimens("shapes of 3.8", SPECIMENS, COUNT_OF(SPECIMENS));
}
