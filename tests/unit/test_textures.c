// Patterns, maps, normals, images and the atmosphere against closed forms. The ray runs along z and meets WALL at the
// origin.
#include "scratch.h"
#include "support.h"

#define WALL "plane { -z, 0 "
#define GLOWING(what) WALL "texture { " what " finish { Glow } } }"

// A pigment, and a pattern's value, at a point of the pattern's space.
#define COLOUR(pigment, point) GLOWING("pigment { " pigment " translate -" point " }")
#define VALUE(pattern, point) COLOUR(pattern " color_map { [0 rgb 0] [1 rgb 1] }", point)

#define RED "pigment { rgb x } finish { Glow }"
#define GREEN "pigment { rgb y } finish { Glow }"

static void smooth_patterns(void **state) {
    ASSERT_RADIANCES(
        {VALUE("gradient <3, 4, 0>", "<0.5, 0.25, 9>"), GREY(0.5)}, {VALUE("gradient x", "<-0.25, 0, 0>"), GREY(0.75)},
        {VALUE("marble", "<0.2, 5, 7>"), GREY(0.4)}, {VALUE("wood", "<0.18, 0.24, 7>"), GREY(0.6)},
        {VALUE("agate agate_turb 0", "<1, 2, 0>"), GREY(pow(0.5, 0.77))}, {VALUE("onion", "<0.9, 0, 1.2>"), GREY(0.5)},
        {VALUE("leopard", "<pi / 2, pi / 2, 0>"), GREY(4.0 / 9)}, {VALUE("radial", "<-1, 0, 0>"), GREY(0.5)},
        {VALUE("spherical", "<0.2, 0.2, 0.1>"), GREY(0.7)}, {VALUE("cylindrical", "<0.3, 9, 0.4>"), GREY(0.5)},
        {VALUE("planar", "<9, -0.2, 9>"), GREY(0.8)}, {VALUE("boxed", "<0.1, 0.2, -0.6>"), GREY(0.4)},
        {VALUE("spiral1 2", "<0.1, 0, 0.05>"), GREY(0.7)},
        {VALUE("quilted", "<0.9, 0.5, 0.5>"), GREY(0.784 * 2 / sqrt(3) * 0.4 / 3)},
        {VALUE("slope { <0, sqrt(3), -1> }", "0"), GREY(2.0 / 3)},
        {VALUE("function { x * y }", "<0.5, 0.6, 0>"), GREY(0.3)},
        {VALUE("pigment_pattern { rgb y }", "0"), GREY(0.589)});
}

static void block_patterns(void **state) {
    ASSERT_RADIANCES({COLOUR("checker rgb x, rgb y", "<0.5, 0.5, 0.5>"), 1, 0, 0},
                     {COLOUR("checker rgb x, rgb y", "<-0.5, 0.5, 0.5>"), 0, 1, 0},
                     {COLOUR("hexagon rgb x, rgb y, rgb z", "<0.1, 0, 1.7>"), 0, 1, 0},
                     {COLOUR("hexagon rgb x, rgb y, rgb z", "<1.5, 0, 0.9>"), 0, 0, 1},
                     {COLOUR("brick rgb x, rgb y", "<1, -0.2, 1>"), 1, 0, 0},
                     {COLOUR("brick rgb x, rgb y", "<1, 1, 1>"), 0, 1, 0}, {COLOUR("square", "<1.5, 0, 1.5>"), 0, 0, 1},
                     {COLOUR("cubic", "<0.1, -1, 0.2>"), 0, 1, 1},
                     {COLOUR("object { sphere { x, 0.5 } rgb x, rgb y }", "x"), 0, 1, 0},
                     {COLOUR("object { sphere { x, 0.5 } rgb x, rgb y }", "y"), 1, 0, 0});
}

static void wave_forms(void **state) {
    ASSERT_RADIANCES(
        {VALUE("gradient x triangle_wave", "0.7 * x"), GREY(0.6)},
        {VALUE("gradient x sine_wave", "x / 12"), GREY(0.75)}, {VALUE("gradient x scallop_wave", "x / 6"), GREY(0.5)},
        {VALUE("gradient x cubic_wave", "0.2 * x"), GREY(0.104)},
        {VALUE("gradient x poly_wave 3", "0.5 * x"), GREY(0.125)}, {VALUE("marble ramp_wave", "0.2 * x"), GREY(0.2)},
        {VALUE("gradient x frequency 3 phase 0.1", "0.4 * x"), GREY(0.3)},
        {VALUE("gradient x frequency -1", "0.4 * x"), GREY(0.6)});
}

static void warps(void **state) {
    ASSERT_RADIANCES({VALUE("gradient x scale 2 rotate 90 * z", "0.5 * y"), GREY(0.25)},
                     {VALUE("gradient x warp { repeat 0.4 * x }", "0.5 * x"), GREY(0.1)},
                     {VALUE("gradient x warp { repeat 0.4 * x flip x }", "0.5 * x"), GREY(0.3)},
                     {VALUE("gradient y warp { repeat x offset 0.2 * y }", "<2.5, 0.1, 0>"), GREY(0.5)},
                     {VALUE("gradient x warp { black_hole 0, 1 }", "0.5 * x"), GREY(0.625)},
                     {VALUE("gradient x warp { black_hole 0, 1 inverse }", "0.5 * x"), GREY(0.375)},
                     {VALUE("gradient x warp { cylindrical }", "<0, 0.3, 2>"), GREY(0.25)},
                     {VALUE("gradient y warp { spherical }", "<1, 1, 0>"), GREY(0.75)},
                     {VALUE("gradient y warp { toroidal major_radius 2 }", "<0, 0.5, 2>"), GREY(0.75)},
                     {VALUE("gradient z warp { planar z, 0.3 }", "<1, 2, 0.9>"), GREY(0.3)});
}

// vturbulence names the displacement, so moving back by it must leave the value undisturbed.
static void turbulence_displaces_by_vturbulence(void **state) {
    ASSERT_RADIANCES({"#declare P = <0.3, 1.7, 2.2>; #declare Q = P + 0.4 * vturbulence(2, 0.5, 6, P);" VALUE(
                          "function { 0.5 + x - Q.x } turbulence 0.4", "P"),
                      GREY(0.5)});
}

static void maps(void **state) {
    ASSERT_RADIANCES(
        {COLOUR("gradient x color_map { [0.2 rgb x] [0.6 rgb y] }", "0.3 * x"), 0.75, 0.25, 0},
        {COLOUR("gradient x color_map { [0.2 rgb x] [0.6 rgb y] }", "0.1 * x"), 1, 0, 0},
        {COLOUR("gradient x color_map { [0.2 rgb x] [0.6 rgb y] }", "0.9 * x"), 0, 1, 0},
        {COLOUR("gradient x color_map { [0, 0.4 color rgb x color rgb z] }", "0.1 * x"), 0.75, 0, 0.25},
        {COLOUR("gradient x pigment_map { [0 rgb x] [1 gradient y] }", "<0.5, 0.4, 0>"), 0.7, 0.2, 0.2},
        {COLOUR("average pigment_map { [1 rgb x] [3 rgb y] }", "0"), 0.25, 0.75, 0},
        {WALL "texture { gradient x texture_map { [0 " RED "] [1 " GREEN "] } translate -0.3 * x } }", 0.7, 0.3, 0},
        {WALL "texture { average texture_map { [4 " RED "] [1 " GREEN "] } } }", 0.8, 0.2, 0},
        {WALL "texture { checker texture { " RED " } texture { " GREEN " } translate -0.5 } }", 1, 0, 0},
        {WALL "texture { tiles { texture { " RED " } tile2 texture { " GREEN " } } translate -0.5 } }", 0, 1, 0});
}

// Under a light along each of x, y and the wall's own normal, the colour seen is the tilted normal.
#define TILTED(normal)                                                           \
    "light_source { <1e7, 0, -1>, rgb x } light_source { <0, 1e7, -1>, rgb y } " \
    "light_source { -9 * z, rgb z } " WALL "normal { " normal " } }"
#define TOWARDS(x, y) (x) / hypot(1, hypot(x, y)), (y) / hypot(1, hypot(x, y)), 1 / hypot(1, hypot(x, y))

// A pattern tilts the normal downhill by 2/15 of its amount times its slope.
static void normals(void **state) {
    ASSERT_RADIANCES_WITHIN(
        2e-3, {TILTED("gradient -x, 3 translate 0.5"), TOWARDS(0.4, 0)},
        {TILTED("gradient y, -3 translate 0.5"), TOWARDS(0, 0.4)},
        {TILTED("gradient -x, 3 translate 0.5 scale 4"), TOWARDS(0.4, 0)},
        {TILTED("gradient -x, 3 translate 0.5 scale <4, 1, 1>"), TOWARDS(0.1, 0)},
        {TILTED("gradient -x, 3 no_bump_scale translate 0.5 scale 4"), TOWARDS(0.1, 0)},
        {TILTED("gradient -x, 3 translate 0.5 rotate 90 * z"), TOWARDS(0, 0.4)},
        {TILTED("gradient -x, 3 slope_map { [0 <0, 0>] [1 <1, 0>] } translate 0.5"), TOWARDS(0.6, 0)},
        {TILTED("average normal_map { [gradient -x, 3] [gradient -y, 3] } translate 0.5"), TOWARDS(0.2, 0.2)},
        {TILTED("quilted 1 translate -<0.9, 0.5, 0.5>"), TOWARDS(0.4 * 0.784 * 2 / sqrt(3), 0)});
}

// Red and green above; blue and a grey of 0.2 below. The second file is sRGB 188 with an alpha of 0.2.
static int write_images(void **state) {
    static const uint8_t VEIL[] = {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 8, 188, 188, 188, 51};
    if (scratch_enter(state) != 0) return 1;
    scratch_write("four.ppm", "P3 2 2 255  255 0 0  0 255 0  0 0 255  51 51 51\n");
    scratch_write_bytes("veil.tga", VEIL, sizeof VEIL);
    return 0;
}

#define FOUR(words) "image_map { ppm \"four.ppm\" " words " }"
#define VEIL(words) "image_map { tga \"veil.tga\" " words " }"

static void image_mappings(void **state) {
    ASSERT_RADIANCES({COLOUR(FOUR(""), "<0.2, 0.7, 0>"), 1, 0, 0}, {COLOUR(FOUR(""), "<0.2, 0.2, 0>"), 0, 0, 1},
                     {COLOUR(FOUR(""), "<-0.2, 3.7, 5>"), 0, 1, 0}, {COLOUR(FOUR("map_type 1"), "<0, 1, -3>"), 0, 1, 0},
                     {COLOUR(FOUR("map_type 1"), "<0, -1, 3>"), 0, 0, 1},
                     {COLOUR(FOUR("map_type 2"), "<0, 1.7, 3>"), 1, 0, 0},
                     {COLOUR(FOUR("map_type 5"), "<0, 0.1, -1.2>"), 0, 1, 0},
                     {COLOUR(FOUR("interpolate 2"), "<0.375, 0.75, 0>"), 0.75, 0.25, 0},
                     {COLOUR(FOUR("interpolate 2"), "<0.125, 0.75, 0>"), 0.75, 0.25, 0},
                     {COLOUR(FOUR("interpolate 2 once"), "<0.125, 0.75, 0>"), 1, 0, 0},
                     {COLOUR(FOUR("interpolate 3"), "<0.75, 0.75, 0>"), 0, 1, 0},
                     {COLOUR(FOUR("interpolate 4"), "<0.5, 0.5, 0>"), GREY(0.3)},
                     {"background { rgb 0.4 }" COLOUR(FOUR("once"), "<1.2, 0.7, 0>"), GREY(0.4)},
                     {VALUE("image_pattern { ppm \"four.ppm\" }", "<0.2, 0.7, 0>"), GREY(0.297)},
                     {WALL "texture { material_map { ppm \"four.ppm\" texture { " RED " } texture { " GREEN " } } "
                           "translate -<0.2, 0.7, 0> } }",
                      0, 1, 0});
}

// The pixel's grey is 0.297, and those diagonally below it are 0.2.
static void bump_map(void **state) {
    ASSERT_RADIANCES_WITHIN(
        2e-3, {TILTED("bump_map { ppm \"four.ppm\" bump_size -4 } translate -<0.2, 0.7, 0>"), TOWARDS(0, 0.388)},
        {TILTED("bump_map { ppm \"four.ppm\" once bump_size -4 } translate -<1.2, 0.7, 0>"), TOWARDS(0, 0)});
}

// These values are POV-Ray's.
static void thin_films(void **state) {
    ASSERT_RADIANCES_WITHIN(
        1e-3,
        {"light_source { <3, 0, -4>, rgb 0.5 }" WALL "finish { irid { 0.4 thickness 0.3 } } }", 0.4215, 0.5553, 0.5131},
        {"background { rgb 1 }" WALL "finish { reflection 0.5 irid { 0.4 thickness 0.3 } } }", 0.6247, 0.6136, 0.5});
}

static void image_alpha_and_gamma(void **state) {
    ASSERT_RADIANCES({COLOUR(FOUR(""), "<0.7, 0.2, 0>"), GREY(0.2)},
                     {COLOUR(FOUR("gamma 2"), "<0.7, 0.2, 0>"), GREY(0.04)},
                     {COLOUR(FOUR("gamma srgb"), "<0.7, 0.2, 0>"), GREY(0.03310)},
                     {"background { rgb 1 }" COLOUR(FOUR("transmit all 0.25"), "<0.2, 0.7, 0>"), 1, 0.25, 0.25},
                     {"background { rgb x }" COLOUR(VEIL(""), "0.5"), 0.90058, 0.10058, 0.10058},
                     {COLOUR(VEIL("gamma 1"), "0.5"), GREY(0.2 * 188 / 255)},
                     {VALUE("image_pattern { tga \"veil.tga\" use_alpha }", "0.5"), GREY(0.8)});
}

// Red is u and green is v.
#define UV                                                                                                     \
    "texture { uv_mapping pigment { average pigment_map { [gradient x color_map { [0 rgb 0] [1 rgb 2 * x] }] " \
    "[gradient y color_map { [0 rgb 0] [1 rgb 2 * y] }] } } finish { Glow } }"

static void uv_mapping(void **state) {
    ASSERT_RADIANCES(
        {"sphere { 0, 1 " UV " }", 0.75, 0.5, 0}, {"sphere { 0, 1 " UV " translate -0.5 * y }", 0.75, 2.0 / 3, 0},
        {"sphere { 0, 1 " UV " rotate 180 * y }", 0.25, 0.5, 0},
        {"torus { 2, 1 " UV " translate -0.5 * y }", 0.75, 7.0 / 12, 0},
        {"box { 0, 1 " UV " translate -<0.2, 0.5, 0> }", 0.95, 0.5, 0},
        {"mesh { triangle { <-1, -1, 0>, <3, -1, 0>, <-1, 1, 0> uv_vectors <0, 0>, <0.8, 0>, <0, 0.6> } " UV " }", 0.2,
         0.3, 0});
}

#define HOLLOW_WALL WALL "hollow pigment { rgb x } finish { Glow } }"

static void fog(void **state) {
    double left = exp(-1);
    ASSERT_RADIANCES({"fog { distance 5 rgb z }" HOLLOW_WALL, left, 0, 1 - left},
                     {"fog { distance 5 rgb z } background { rgb x }", 0, 0, 1},
                     {"fog { distance 0.1 rgbt <0, 0, 1, 0.3> }" HOLLOW_WALL, 0.3, 0, 0.7},
                     {"fog { distance 5 rgbf <0.5, 0, 0, 1> }" HOLLOW_WALL, 0.5, 0, 0},
                     {"fog { distance 5 rgb z } fog { distance 5 rgb y }" HOLLOW_WALL, left * left, 1 - left, 1 - left},
                     {"fog { fog_type 2 distance 1 rgb z fog_offset -2 fog_alt 1 }" HOLLOW_WALL, left, 0, 1 - left},
                     {"fog { fog_type 2 distance 5 rgb z fog_offset 1 fog_alt 1 }" HOLLOW_WALL, left, 0, 1 - left},
                     {"fog { distance 5 rgb z } sphere { 0, 9 " RED " }", 1, 0, 0});
}

static void sky_sphere(void **state) {
    ASSERT_RADIANCES({"sky_sphere { pigment { gradient z scale 4 } }", GREY(0.25)},
                     {"sky_sphere { pigment { gradient y } rotate 30 * x }", GREY(0.5)},
                     {"sky_sphere { pigment { rgb 0.5 } emission rgb <1, 2, 0> }", 0.5, 1, 0},
                     {"sky_sphere { pigment { rgb x } pigment { rgbt <0, 1, 0, 0.25> } }", 0.25, 0.75, 0},
                     {"background { rgb z } sky_sphere { pigment { rgbt <1, 0, 0, 0.5> } }", 0.5, 0, 0.5});
}

#define PAINTED(pigment) WALL "pigment { " pigment " } }"

static void faulty_textures_are_named(void **state) {
    static const char *const FAULTS[][2] = {
        {"#declare P = pigment { bozo } #for (I, 0, 200) #declare P = pigment { bozo pigment_map { [0 P] } } #end",
         "more than 200 deep"},
        {"#declare P = pigment { bozo #for (I, 0, 256) warp { repeat x } #end }", "at most 256 warps"},
        {PAINTED("facets"), "only for a normal"},
        {PAINTED("checker color_map { [0 rgb 1] }"), "takes no color_map"},
        {PAINTED(FOUR("filter 2, 0.5")), "no palette"},
        {PAINTED("image_map { png \"absent\" }"), "cannot find 'absent'"}};
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++) assert_refused(FAULTS[i][0], FAULTS[i][1]);
}

int test_textures(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(smooth_patterns),
                                       cmocka_unit_test(block_patterns),
                                       cmocka_unit_test(wave_forms),
                                       cmocka_unit_test(warps),
                                       cmocka_unit_test(turbulence_displaces_by_vturbulence),
                                       cmocka_unit_test(maps),
                                       cmocka_unit_test(normals),
                                       cmocka_unit_test(image_mappings),
                                       cmocka_unit_test(image_alpha_and_gamma),
                                       cmocka_unit_test(uv_mapping),
                                       cmocka_unit_test(bump_map),
                                       cmocka_unit_test(thin_films),
                                       cmocka_unit_test(fog),
                                       cmocka_unit_test(sky_sphere),
                                       cmocka_unit_test(faulty_textures_are_named)};
    return cmocka_run_group_tests_name("textures", tests, write_images, scratch_leave);
}
