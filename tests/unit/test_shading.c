// Surfaces against closed forms. The ray runs along z; WALL faces it at z = 0, and SLOPE meets it at 60 degrees.
#include "support.h"

#define WALL "plane { -z, 0 "
#define SLOPE "plane { <sqrt(3), 0, -1>, 0 "
#define LIGHT "light_source { -9 * z, rgb 1 } "
#define LIGHT_AT_60 "light_source { <sqrt(3), 0, -1> * 9, rgb 1 } "
#define WHITE_SKY "background { rgb 1 } "
#define SLAB "box { <-9, -9, -1>, <9, 9, 1> "

static void ambient_diffuse_and_highlights(void **state) {
    ASSERT_RADIANCES(
        {"global_settings { ambient_light <1, 2, 0> }" WALL "finish { ambient 0.2 emission 0.1 } }", 0.3, 0.5, 0.1},
        {LIGHT_AT_60 WALL "pigment { rgb <1, 0.5, 0> } }", 0.5, 0.25, 0},
        {LIGHT_AT_60 WALL "finish { brilliance 3 } }", 0.125, 0.125, 0.125},
        {LIGHT_AT_60 WALL "finish { diffuse albedo 0.5 brilliance 3 } }", 0.125, 0.125, 0.125},
        {LIGHT_AT_60 WALL "finish { diffuse 0 phong 0.8 phong_size 2 } }", 0.2, 0.2, 0.2},
        {LIGHT_AT_60 WALL "finish { diffuse 0 specular 1 roughness 0.25 } }", 0.5625, 0.5625, 0.5625},
        {LIGHT WALL "pigment { rgb <1, 0.5, 0> } finish { diffuse 0 phong 1 metallic } }", 1, 0.5, 0},
        {"light_source { 9 * z, rgb 1 } disc { 0, z, 1 }", 0, 0, 0},
        {"light_source { 9 * z, rgb 1 } disc { 0, z, 1 double_illuminate }", 1, 1, 1},
        {"light_source { 9 * z, rgb 1 } disc { 0, z, 1 finish { diffuse 0.2, 0.5 } }", 0.5, 0.5, 0.5});
}

static void mirrors(void **state) {
    ASSERT_RADIANCES(
        {WHITE_SKY WALL "finish { reflection <0.2, 0.4, 0.6> } }", 0.2, 0.4, 0.6},
        {WHITE_SKY SLOPE "finish { reflection { 0.2, 1 falloff 2 } } }", 0.4, 0.4, 0.4},
        {WHITE_SKY WALL "finish { reflection { 1 fresnel } } interior { ior 1.5 } }", 0.04, 0.04, 0.04},
        {WHITE_SKY SLOPE "finish { reflection { 1 fresnel } } interior { ior sqrt(3) } }", 0.125, 0.125,
         0.125}, // Brewster
        {WHITE_SKY WALL "pigment { rgb <1, 0.5, 0> } finish { reflection { 0.8 metallic } } }", 0.8, 0.4, 0},
        {"background { rgb 0.25 }" WALL "finish { reflection { 1 exponent 2 } } }", 0.5, 0.5, 0.5},
        {WHITE_SKY WALL "pigment { rgbt 1 } finish { reflection 0.3 } }", 1.3, 1.3, 1.3},
        {WHITE_SKY WALL "pigment { rgbt 1 } finish { reflection 0.3 conserve_energy } }", 1, 1, 1});
}

#define HALL_OF_MIRRORS "union { plane { -z, 0 } plane { z, -9 } finish { emission 1 reflection 0.5 } }"

static void the_ray_tree_ends(void **state) {
    ASSERT_RADIANCES(
        {"global_settings { max_trace_level 3 }" HALL_OF_MIRRORS, 1.75, 1.75, 1.75},
        {"global_settings { max_trace_level 99 adc_bailout 0.1 }" HALL_OF_MIRRORS, 1.875, 1.875, 1.875},
        {"global_settings { max_trace_level 2 }" WHITE_SKY SLAB "pigment { rgbt 1 } }", 1, 1, 1},
        {"global_settings { max_trace_level 2 }" WHITE_SKY SLAB "pigment { rgbt 1 } interior { ior 1.5 } }", 0, 0, 0});
}

static void filters_and_layers(void **state) {
    ASSERT_RADIANCES(
        {WHITE_SKY WALL "pigment { rgbft <1, 0.5, 0, 0.6, 0.2> } finish { Glow } }", 1, 0.6, 0.2},
        {"#version 3.6;" WALL "pigment { rgbf <0.5, 0.5, 0, 1> } finish { Glow } }", 0.25, 0.25, 0},
        {WALL
         "texture { pigment { rgb x } finish { Glow } } texture { pigment { rgbt <0, 1, 0, 0.25> } finish { Glow } } }",
         0.25, 0.75, 0},
        {WALL "texture { finish { Glow } } texture { pigment { rgbf <0, 1, 0, 1> } } }", 0, 1, 0},
        {"#version 3.1;" WALL "texture { finish { Glow } } texture { pigment { rgbf <0, 1, 0, 1> } } }", 1, 1, 1});
}

static void interiors(void **state) {
    ASSERT_RADIANCES(
        {WHITE_SKY SLAB "pigment { rgbt 1 } interior { fade_distance 1 fade_power 2 fade_color x } }", 1, 0.2, 0.2},
        {WHITE_SKY SLAB "pigment { rgbt 1 } interior { fade_distance 2 fade_power 1001 } }", exp(-1), exp(-1), exp(-1)},
        // The camera starts inside, and what is embedded is seen through the absorbing body.
        {"box { -9, 9 pigment { rgbt 1 } interior { absorption <0, 0.1, 0.2> } } sphere { z, 1 finish { Glow } }", 1,
         exp(-0.5), exp(-1)},
        // From within glass, 60 degrees is beyond the critical angle: the ray turns back to the green wall.
        {"background { rgb x } plane { -<sqrt(3), 0, -1>, 0 pigment { rgbt 1 } interior { ior 1.5 } } sphere { <sqrt(3), 0, 1> * 5, 1 pigment { rgb y } finish { Glow } }",
         0, 1, 0},
        {"background { rgb x } plane { -<sqrt(3), 0, -1>, 0 pigment { rgbt 1 } interior { ior 1.1 } } sphere { <sqrt(3), 0, 1> * 5, 1 pigment { rgb y } finish { Glow } }",
         1, 0, 0});
}

#define RED "pigment { rgb x } finish { Glow } "
#define GREEN "pigment { rgb y } finish { Glow } "
#define BLUE "pigment { rgb z } finish { Glow } "

static void textures_are_inherited(void **state) {
    ASSERT_RADIANCES(
        {"union { union { sphere { 0, 1 } " GREEN "} " RED "}", 0, 1, 0},
        {"difference { box { -1, 1 " RED "} sphere { -z, 0.5 " GREEN "} }", 0, 1, 0},
        {"difference { box { -1, 1 " RED "} sphere { -z, 0.5 } " BLUE "}", 0, 0, 1},
        {"difference { union { box { -1, 1 " RED "} box { -0.9, 0.9 " BLUE "} } sphere { -z, 0.5 } cutaway_textures }",
         0.5, 0, 0.5},
        {"difference { box { -1, 1 " RED "} sphere { -z, 0.5 } cutaway_textures " GREEN "}", 0, 1, 0},
        {"sphere { 0, 1 clipped_by { plane { -z, 0 } } texture { " RED "} interior_texture { " GREEN "} }", 0, 1, 0},
        {"#declare Ball = sphere { 0, 1 " RED "} object { Ball pigment { rgb z } }", 0, 0, 1},
        {"difference { box { -1, 1 " RED "} union { sphere { -z, 0.5 no_image " GREEN "} } }", 0, 1, 0},
        {WALL "pigment { checker rgb x, rgb y translate 0.5 * <1, 1, 0> } finish { Glow } material { translate x } }",
         0, 1, 0},
        // The second copy of a large union is an instance, and must look as the opened first one does.
        {"#declare Row = union { #for (I, 0, 20) sphere { x * I, 0.4 } #end } object { Row translate 9 * y " RED
         "} object { Row " GREEN "}",
         0, 1, 0});
}

#define CHECKER "pigment { checker rgb x, rgb y translate <0.5, 0.5, 0> } finish { Glow } "

static void transforms_move_what_is_already_attached(void **state) {
    ASSERT_RADIANCES(
        {WALL CHECKER "}", 1, 0, 0}, {WALL CHECKER "translate x }", 0, 1, 0},
        {WALL "translate x " CHECKER "}", 1, 0, 0}, {"union { " WALL "translate x } " CHECKER "}", 1, 0, 0},
        {"union { " WALL CHECKER "} translate x }", 0, 1, 0}, {"merge { " WALL CHECKER "} translate x }", 0, 1, 0});
}

static void objects_hide_from_some_rays(void **state) {
    ASSERT_RADIANCES(
        {WALL GREEN "} sphere { -2 * z, 1 " RED "no_image }", 0, 1, 0},
        {WALL "finish { reflection 1 } } sphere { -2 * z, 1 " RED "no_image }", 1, 0, 0},
        {WALL "finish { reflection 1 } } sphere { -9 * z, 1 " RED "no_reflection } background { rgb z }", 0, 0, 1},
        {WALL RED "bounded_by { sphere { 9 * x, 1 } } }", 0, 0, 0},
        // Where glass stands flush on a wall, the wall shows.
        {WALL GREEN "} box { -1, <1, 1, 0> pigment { rgbt 1 } } background { rgb x }", 0, 1, 0});
}

int test_shading(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ambient_diffuse_and_highlights),
        cmocka_unit_test(mirrors),
        cmocka_unit_test(the_ray_tree_ends),
        cmocka_unit_test(filters_and_layers),
        cmocka_unit_test(interiors),
        cmocka_unit_test(textures_are_inherited),
        cmocka_unit_test(transforms_move_what_is_already_attached),
        cmocka_unit_test(objects_hide_from_some_rays),
    };
    return cmocka_run_group_tests_name("shading", tests, NULL, NULL);
}
