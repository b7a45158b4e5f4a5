// Features that meet: modifiers on block patterns, names and #default as a base, short lists and old versions. The
// values are POV-Ray's. The ray runs along z and meets WALL at the origin.
#include "support.h"

#define WALL "plane { -z, 0 "
#define COLOUR(pigment, point) WALL "pigment { " pigment " translate -" point " } finish { Glow } }"
#define EVEN "<0.5, 0.5, 0.5>"
#define ODD "<-0.25, 0.5, 0.5>"

static void modifiers_on_block_patterns(void **state) {
    ASSERT_RADIANCES({COLOUR("checker rgb x, rgb z frequency 0.25", ODD), 0.75, 0, 0.25},
                     {COLOUR("checker rgb x, rgb z frequency 0.25 phase 0.5", EVEN), 0.5, 0, 0.5},
                     {COLOUR("checker rgb x, rgb z phase 0.5", ODD), 0, 0, 1},
                     {COLOUR("checker rgb x, rgb z sine_wave", ODD), 0.5, 0, 0.5},
                     {COLOUR("hexagon rgb x, rgb y, rgb z frequency 0.4", "<1.5, 0, 0.9>"), 0.2, 0.8, 0},
                     {WALL "texture { checker texture { pigment { rgb x } finish { Glow } } "
                           "texture { pigment { rgb y } finish { Glow } } frequency 0.5 translate -" ODD " } }",
                      0.5, 0.5, 0});
}

static void another_pattern_after_a_name(void **state) {
    ASSERT_RADIANCES(
        {"#declare A = pigment { checker rgb x, rgb y } " COLOUR("A gradient x phase 0.5", "0.25 * x"), 0.75, 0.25, 0},
        {"#declare A = pigment { marble } " COLOUR("A checker rgb x, rgb z", ODD), 1, 0, 0},
        {"#declare A = pigment { radial } " COLOUR("A gradient x", "0.25 * x"), GREY(0.25)},
        {"#declare A = pigment { gradient x } " COLOUR("A wood", "0.1 * x"), 0.666, 0.312, 0.2});
}

#define SLOPE "function { 0.5 + x / 10 }"
#define BUMPY(normal) \
    "#default { normal { bump_size 75 } } light_source { -1000 * z, rgb 1 } " WALL "normal { " normal " } }"

static void defaults_within_maps_and_lists(void **state) {
    ASSERT_RADIANCES(
        {COLOUR("checker rgb x", ODD), 0, 1, 0},
        {"#default { pigment { rgb z } } " COLOUR("checker pigment { rgb x }", ODD), 0, 0, 1},
        {"#default { pigment { scale 2 } } " COLOUR("pigment_pattern { gradient x }", "0.8 * x"), GREY(0.4)},
        {BUMPY("gradient y normal_map { [0 " SLOPE "] }"), GREY(sqrt(0.5))},
        {BUMPY("checker normal { " SLOPE " }"), GREY(sqrt(0.5))});
}

static void default_camera(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "#default { camera { location 3 * x } } #default { camera { translate y } } camera { }");
    assert_near(vec3_length(vec3_sub(compiled.scene.camera.location, vec3(3, 1, 0))), 0, 1e-12);
    compiled_free(&compiled);
    compile_or_fail(&compiled, "#default { camera { location 3 * x } }");
    assert_true(vec3_is_zero(compiled.scene.camera.location));
    compiled_free(&compiled);
}

static void color_without_a_value(void **state) {
    ASSERT_RADIANCES({COLOUR("color", "0"), GREY(0)}, {COLOUR("checker color, rgb x", ODD), 1, 0, 0},
                     {COLOUR("hexagon color color color rgb x", "<1.5, 0, 0.9>"), 1, 0, 0},
                     {COLOUR("checker color color rgb x", EVEN), GREY(0)},
                     {COLOUR("checker color color rgb x, color color rgb y", EVEN), 1, 0, 0},
                     {COLOUR("gradient x color_map { [0, 1 color color rgb y] }", "0.25 * x"), 0, 0.25, 0},
                     {COLOUR("gradient x color_map { [0 color color rgb y] }", "0.25 * x"), 0, 1, 0});
}

static void patterns_directly_in_an_old_texture(void **state) {
    ASSERT_RADIANCES({"#version 2; " WALL
                      "texture { finish { Glow } marble color_map { [0, 1 color red 1 color blue 1] } "
                      "translate -0.2 * x } }",
                      0.8, 0, 0.2});
}

#define RAMP "function 2, 1 { x }"

static void odd_values(void **state) {
    ASSERT_RADIANCES({COLOUR("image_map { <0, 1, -1> " RAMP " }", "0.7 * x"), GREY(1)},
                     {COLOUR("image_pattern { " RAMP " map_type 4 interpolate 9 }", "0.7 * x"), GREY(1)},
                     {COLOUR("image_map { " RAMP " gamma 2 gamma 1 } no_bump_scale", "0.7 * x"), GREY(1)},
                     {WALL "texture { frequency 2 } finish { Glow } }", GREY(1)},
                     {COLOUR("slope { y, 1 }", "0"), GREY(0.5)},
                     {COLOUR("spiral1 2.7 color_map { [0 rgb 0] [1 rgb 1] }", "<0.1, 0, 0.05>"), GREY(0.7)},
                     {COLOUR("mandel 0 color_map { [0 rgb 0] [1 rgb 1] }", "9"), GREY(1)},
                     {COLOUR("brick rgb 0, rgb 1 brick_size <8, -3, 4.5>", "<1, -0.2, 1>"), GREY(1)},
                     {COLOUR("brick rgb 0, rgb 1 brick_size <8, 0, 4.5>", "1"), GREY(0)},
                     {COLOUR("gradient x warp { black_hole 0, -1 }", "0.4 * x"), GREY(0.4)},
                     {COLOUR("gradient x warp { black_hole 0, 1 type 1 }", "0.4 * x"), GREY(0.4)},
                     {COLOUR("gradient x warp { black_hole 0, 1 repeat x }", "2.5 * x"), GREY(0.375)},
                     {COLOUR("crackle metric 0", "0.4 * x"), GREY(0)},
                     {COLOUR("gradient x phase 1 / 0 - 1 / 0 color_map { [0 rgb x] [1 rgb y] }", "0.4 * x"), 1, 0, 0},
                     {COLOUR("gradient x warp { planar 0, 1 }", "0.4 * x"), GREY(0)});
}

int test_combinations(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modifiers_on_block_patterns),
        cmocka_unit_test(another_pattern_after_a_name),
        cmocka_unit_test(defaults_within_maps_and_lists),
        cmocka_unit_test(default_camera),
        cmocka_unit_test(color_without_a_value),
        cmocka_unit_test(patterns_directly_in_an_old_texture),
        cmocka_unit_test(odd_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
