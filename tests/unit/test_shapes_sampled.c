// height_field, bicubic_patch, superellipsoid and julia_fractal.
#include <stdio.h>
#include <unistd.h>

#include "support.h"

#define HILLS "function 14, 9 { 0.5 + 0.4 * sin(9 * x) * cos(7 * y) } "
#define CENTRED " translate -0.5 scale <3, 2, 3> }"
#define DOME                                                                           \
    "<0, 0, 0> <1, 0, 0> <2, 0, 0> <3, 0, 0> <0, 0, 1> <1, 1, 1> <2, 1, 1> <3, 0, 1> " \
    "<0, 0, 2> <1, 1, 2> <2, 1, 2> <3, 0, 2> <0, 0, 3> <1, 0, 3> <2, 0, 3> <3, 0, 3> "
#define JULIA "julia_fractal { <0.1, 0.2, 0.3, 0> "

// Smooth normals, and those of a fractal's squares, are for shading and so do not count as closed.
static const specimen_t SPECIMENS[] = {
    {"superellipsoid { <1, 1> }", true},
    {"superellipsoid { <0.25, 0.1> }", true},
    {"superellipsoid { <0, 1> }", true},
    {"superellipsoid { <2, 2> scale 1.5 }", true},
    {"superellipsoid { <2.5, 3> scale 2 }", true},
    {"superellipsoid { <0.5, 3> scale 1.5 }", true},
    {"superellipsoid { <3, 0.5> scale 1.5 }", true},
    {"difference { box { -0.9, 0.9 } superellipsoid { <0.7, 1.4> } }", true},
    {"height_field { " HILLS CENTRED, true},
    {"height_field { function 2, 2 { x * y }" CENTRED, true},
    {"height_field { function 33, 3 { 0.5 }" CENTRED, true},
    {"height_field { " HILLS "water_level 0.4" CENTRED, true},
    {"height_field { " HILLS "smooth hierarchy off" CENTRED, false},
    {"intersection { sphere { 0, 1.2 } height_field { " HILLS CENTRED " }", true},
    {"bicubic_patch { type 1 u_steps 3 v_steps 2 " DOME "translate <-1.5, 0, -1.5> }", false},
    {JULIA "max_iteration 3 precision 2000 }", false},
    {JULIA "cube max_iteration 3 precision 2000 slice <1, 0, 0, 2>, 0.1 }", false},
    {JULIA "hypercomplex max_iteration 3 precision 2000 }", false},
    {JULIA "hypercomplex cube max_iteration 2 precision 2000 slice <1, 0, 0, 2>, 0.1 }", true},
    {JULIA "hypercomplex sinh max_iteration 2 precision 300 scale 0.4 }", true},
};

typedef struct {
    const char *object;
    vec3_t origin, direction;
    double t;      // INFINITY for a miss
    vec3_t normal; // zero if any will do
} shot_t;

static void check_shot(const shot_t *shot) {
    compiled_t compiled;
    compile_or_fail(&compiled, shot->object);
    traversal_t traversal = {0};
    hit_t hit = {0};
    ray_t ray = ray_leaving(shot->origin, shot->direction, 1);
    assert_true(solid_first_hit(compiled_solid(&compiled), &ray, false, &traversal, &hit) == (shot->t < INFINITY));
    if (shot->t < INFINITY) assert_near(hit.t, shot->t, 1e-5);
    if (!vec3_is_zero(shot->normal))
        assert_near(vec3_length(vec3_sub(hit_normal(&hit, ray_at(&ray, hit.t)), vec3_unit(shot->normal))), 0, 2e-4);
    traversal_free(&traversal);
    compiled_free(&compiled);
}

#define DOWN vec3(0.3, 5, 0.4), vec3(0, -1, 0)
#define LEFT vec3(9, 0.1, 0.2), vec3(-1, 0, 0)

static void hits_have_closed_forms(void **state) {
    const shot_t shots[] = {
        {"superellipsoid { <1, 1> }", DOWN, 5 - sqrt(0.75), vec3(0.3, sqrt(0.75), 0.4)},
        {"superellipsoid { <2, 2> }", DOWN, 4.7, vec3(1, 1, 1)},
        {"superellipsoid { <0, 0> }", DOWN, 4, vec3(0, 1, 0)},
        {"superellipsoid { <4, 4> }", LEFT, 9 - square(1 - sqrt(0.1) - sqrt(0.2))},
        // Through a sample, and along the edges of cells.
        {"height_field { function 5, 5 { x } }", vec3(0.5, 5, 0.5), vec3(0, -1, 0), 5 - 32767 / 65536.0},
        {"height_field { function 5, 5 { x } }", vec3(-1, 32767 / 65536.0, 0.5), vec3(1, 0, 0), 1.5},
        {"julia_fractal { 0 hypercomplex }", vec3(9, 0, 0), vec3(-1, 0, 0), 8, vec3(1, 0, 0)},
        {JULIA "hypercomplex pwr(2, 0) max_iteration 3 }", LEFT, 9 - 1.26731},
    };
    for (size_t i = 0; i < COUNT_OF(shots); i++) check_shot(&shots[i]);
}

static void hits_are_those_of_povray(void **state) {
    const shot_t shots[] = {
        {"superellipsoid { <0.5, 1.5> }", DOWN, 5 - 0.76513, vec3(0.0466, 0.7731, 0.6326)},
        {"height_field { function 5, 5 { x / 2 + y / 4 } }", DOWN, 5 - 0.29998, vec3(-0.4364, 0.8729, 0.2182)},
        {"height_field { function 5, 5 { 1.25 } }", DOWN, 5 - 0.24997},
        {"height_field { function 5, 5 { -0.25 } }", DOWN, 5 - 0.75002},
        {"height_field { function 5, 5 { x } water_level 0.35 }", DOWN, INFINITY},
        {"height_field { function 5, 5 { 0.5 } }", LEFT, INFINITY},
        {"bicubic_patch { type 1 u_steps 1 v_steps 1 " DOME "}", DOWN, 5 - 0.1125, vec3(-0.0405, 0.9992, 0)},
        {JULIA "max_iteration 5 }", LEFT, 9 - 0.71351, vec3(0.8276, 0.3037, 0.4720)},
        {JULIA "cube max_iteration 3 }", LEFT, 9 - 0.88206, vec3(0.9861, 0.1015, 0.1315)},
        {JULIA "max_iteration 3 slice <1, 0, 0, 1>, 0.2 }", LEFT, 9 - 0.77185},
        {JULIA "hypercomplex max_iteration 3 }", LEFT, 9 - 1.26731, vec3(0.8972, 0.2842, 0.3380)},
        {JULIA "hypercomplex reciprocal max_iteration 3 }", LEFT, 9 - 0.17220},
    };
    for (size_t i = 0; i < COUNT_OF(shots); i++) check_shot(&shots[i]);
}

static void check_image_height(const char *type, const char *bytes, size_t count, double height) {
    char path[] = "/tmp/scnray-heights-XXXXXX";
    int file = mkstemp(path);
    assert_int_equal(write(file, bytes, count), count);
    close(file);
    char *text = text_format("height_field { %s \"%s\" }", type, path);
    check_shot(&(shot_t){text, DOWN, 5 - height / 65536});
    free(text);
    remove(path);
}

#define CHECK_IMAGE(type, bytes, height) check_image_height(type, bytes, sizeof(bytes) - 1, height)

// Two rows of the indices 1 1 3 3.
#define GIF "GIF87a\4\0\2\0\x81\0\0rrrgggbbbwww,\0\0\0\0\4\0\2\0\0\2\5\x4c\xb8\x31\xe1\x56\0;"

static void each_kind_of_pixel_gives_its_height(void **state) {
    CHECK_IMAGE("pgm", "P2 2 2 255 100 100 100 100\n", 257 * 100);
    CHECK_IMAGE("pgm", "P2 2 2 65535 1000 1000 0 0\n", 400);
    CHECK_IMAGE("ppm", "P3 2 2 255 9 7 5 9 7 5 9 7 5 9 7 5\n", 256 * 9 + 7);
    CHECK_IMAGE("gif", GIF, 256);
    CHECK_IMAGE("pot", GIF, 256 + 3);
}

static void functions_make_images(void **state) {
    ASSERT_RADIANCES(
        {"plane { z, 0 pigment { image_map { function 4, 4 { x / 2 + y / 4 } } translate <-0.3, -0.1, 0> } finish { Glow } }",
         GREY(5.0 / 12)},
        {"plane { z, 0 pigment { image_map { function 1, 1 { 0.25 } } } finish { Glow } }", GREY(0.25)});
}

static void patches_carry_uv(void **state) {
    ASSERT_RADIANCES({"bicubic_patch { type 0 uv_vectors <0.2, 0>, <0.6, 0>, <0.6, 1>, <0.2, 1> " DOME
                      "rotate -90 * x translate <-0.75, -1, 0> uv_mapping "
                      "pigment { gradient x color_map { [0 rgb 0] [1 rgb 1] } } finish { Glow } }",
                      GREY(0.3)});
}

static void bad_input_is_located(void **state) {
    assert_refused("height_field { function 5 { x } }", "height");
    assert_refused("height_field { function 5, 5, 5 { x } }", "test.scn:1:31: error");
    assert_refused("height_field { function 60000, 60000 { x } }", "at most");
    assert_refused("height_field { function 5, 5 { transform { scale 2 } } }", "one number or a colour");
    assert_refused("height_field { png \"absent\" }", "absent");
    assert_refused("bicubic_patch { type 1 x, y, z }", "16 control points");
    assert_refused("julia_fractal { 0 sin }", "test.scn:1:19: error: quaternions");
    assert_refused("julia_fractal { 0 slice x, 0 }", "test.scn:1:25: error: the fourth");
    assert_refused("julia_fractal { }", "four numbers");
}

int test_shapes_sampled(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_have_closed_forms),
        cmocka_unit_test(hits_are_those_of_povray),
        cmocka_unit_test(each_kind_of_pixel_gives_its_height),
        cmocka_unit_test(functions_make_images),
        cmocka_unit_test(patches_carry_uv),
        cmocka_unit_test(bad_input_is_located),
    };
    return check_specimens("sampled shapes", SPECIMENS, COUNT_OF(SPECIMENS)) +
           cmocka_run_group_tests_name("sampled shapes' values", tests, NULL, NULL);
}
