// Shapes and objects that are oddly written, and that POV-Ray draws all the same.
#include "support.h"

#define RED " pigment { rgb x } finish { Glow } "
#define GREEN " pigment { rgb y } finish { Glow } "
#define WALL " plane { z, 5" GREEN "} "
#define NAN_VALUE "(1/0 - 1/0)"
#define CORNERS "<-1, -1, 0>, <1, -1, 0>, y"

static void a_plane_wins_a_face_that_it_shares(void **state) {
    ASSERT_RADIANCES(
        {"box { <-1, -1, 0>, 1" RED "} plane { -z, 0" GREEN "}", 0, 1, 0},
        {"plane { -z, 0" GREEN "} box { <-1, -1, 0>, 1" RED "}", 0, 1, 0},
        {"box { <-1, -1, 0>, 1" RED "} difference { plane { -z, 0 } sphere { 3 * x, 1 }" GREEN "}", 0, 1, 0},
        {"plane { -z, 0" RED "} plane { -z, 0" GREEN "}", 1, 0, 0},
        {"box { <-1, -1, -1e-6>, 1" RED "} plane { -z, 0" GREEN "}", 1, 0, 0});
}

static void an_object_with_nan_coordinates_is_left_out(void **state) {
    ASSERT_RADIANCES({WALL "sphere { <" NAN_VALUE ", 0, 0>, 1" RED "}", 0, 1, 0},
                     {WALL "sphere { 0, 1" RED "translate " NAN_VALUE " }", 0, 1, 0},
                     {WALL "sphere { 0, 1" RED "translate x / 0 }", 0, 1, 0},
                     {WALL "union { sphere { 0, 1 } sphere { " NAN_VALUE ", 1 }" RED "translate 0.1 }", 1, 0, 0},
                     {WALL "difference { sphere { 0, 1 } sphere { " NAN_VALUE ", 2 }" RED "}", 1, 0, 0},
                     {WALL "sphere { 0, 1" RED "finish { phong_size 1 / 0 } translate 0.1 }", 1, 0, 0});
}

static void a_mesh_loses_only_its_non_finite_faces(void **state) {
    ASSERT_RADIANCES(
        {WALL "mesh { triangle { -x - y - z, x - y - z, <" NAN_VALUE ", 1, -1> texture {" GREEN "} }"
              "  triangle { " CORNERS " texture {" RED "} } }",
         1, 0, 0},
        {WALL "mesh2 { vertex_vectors { 4, " CORNERS ", <0, 1e99, -1> } texture_list { 2 texture {" GREEN
              "} texture {" RED "} } face_indices { 2, <0, 1, 3>, 0, <0, 1, 2>, 1 } }",
         1, 0, 0},
        {WALL "mesh2 { vertex_vectors { 3, <-1, -1, 0>, <1, -1, 0>, 1e29 * y } face_indices { 1, <0, 1, 2> }" RED "}",
         1, 0, 0});
}

static void a_mesh2_needs_few_of_its_lists(void **state) {
#define MESH2(lists, indices) \
    "mesh2 { vertex_vectors { 3, " CORNERS " } " lists " face_indices { 2, <0, 1, 2>, 0 * x } " indices RED "}"
    ASSERT_RADIANCES({MESH2("", "uv_indices { 2, 0 * x, 0 * x }"), 1, 0, 0},
                     {MESH2("uv_vectors { 1, u }", ""), 1, 0, 0},
                     {MESH2("uv_vectors { 1, u } uv_vectors { 3, u, v, u }", ""), 1, 0, 0},
                     {MESH2("normal_vectors { 4, z, z, z, z }", "normal_indices { 0 }"), 1, 0, 0});
}

static void a_transform_moves_the_limits_of_its_own_block(void **state) {
    ASSERT_RADIANCES(
        {WALL "box { -1, 1" RED "clipped_by { sphere { 9 * x, 2 } translate -9 * x } }", 1, 0, 0},
        {WALL "box { -1, 1" RED "clipped_by { sphere { 0, 2 } translate -9 * x } }", 0, 1, 0},
        {WALL "box { -1, 1" RED "clipped_by { box { -2, 2 } } clipped_by { box { 7, 11 } translate -9 } }", 1, 0, 0},
        {WALL "plane { z, 0" RED "bounded_by { sphere { 9 * x, 2 } translate -9 * x } }", 1, 0, 0});
}

static void an_open_lathe_has_no_core(void **state) {
#define CUT(points, shift)                                                                                 \
    WALL "difference { box { <-9, -9, 0>, <9, 9, 0.1> } lathe { " points " rotate 90 * x translate " shift \
         " * x }" RED "}"
    ASSERT_RADIANCES({CUT("2, <2, -1>, <3, 1>", "1.9"), 1, 0, 0}, {CUT("2, <2, -1>, <3, 1>", "2.1"), 0, 1, 0},
                     {CUT("cubic_spline 4, <0, -2>, <2, -1>, <3, 1>, <0, 2>", "1.9"), 1, 0, 0},
                     {CUT("bezier_spline 4, <2, -1>, <1, -0.5>, <3, 0.5>, <3, 1>", "1.1"), 0, 1, 0},
                     {CUT("3, <0, -1>, <2, -1>, <3, 1>", "0.1"), 0, 1, 0},
                     {WALL "intersection { lathe { 2, <1, -1>, <1, 1> } box { -2, 2 }" RED "}", 1, 0, 0});
}

static void a_blob_loses_only_its_non_finite_components(void **state) {
    ASSERT_RADIANCES({WALL "blob { sphere { 0, 1, 2 } sphere { " NAN_VALUE ", 2, -9 }" RED "}", 1, 0, 0},
                     {WALL "blob { sphere { 0, 1, 2 } sphere { 0, 2, -9 translate " NAN_VALUE " }" RED "}", 1, 0, 0},
                     {WALL "blob { sphere { 0, 1, 2 } component -9, 2, x / 0" RED "}", 1, 0, 0});
}

static void some_shapes_may_reach_very_far(void **state) {
    ASSERT_RADIANCES({WALL "box { -1, <1, 1 / 0, 1>" RED "}", 1, 0, 0},
                     {WALL "prism { -1, 1 / 0, 4, <-1, -1>, <1, -1>, v, <-1, -1>" RED "}", 1, 0, 0},
                     {WALL "cylinder { <0.79, -1, 0>, <0.79, 1e9, 0>, 0.8" RED "}", 1, 0, 0},
                     {WALL "cylinder { <0.81, -1, 0>, <0.81, 1e9, 0>, 0.8" RED "}", 0, 1, 0},
                     {"light_source { -9 * z, rgb 1 } cylinder { 1e9 * y, -y, 0.8 }", GREY(1)});
}

static void a_negative_switch_is_off(void **state) {
    ASSERT_RADIANCES({WALL "sphere { 0, 1 no_image -1" RED "}", 1, 0, 0});
}

static void what_is_left_out_is_named(void **state) {
    static const char *const SCENES[][2] = {
        {"sphere { 0, 1 / 0 }", "1:1: warning: this sphere has an infinite or NaN value"},
        {"plane { <" NAN_VALUE ", 0, 0>, 1 }", "1:1: warning: this plane has an infinite or NaN value"},
        {"#declare T = transform { rotate 1 / 0 }\nbox { 0, 1 transform T }", "2:1: warning: together, the transforms"},
        {"box { 0, 1 matrix <" NAN_VALUE ", 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0> }", "1:1: warning: together, the"},
        {"mesh { triangle { 0, x, 1e60 * y } triangle { 0, x, y } }", "1 of its 2 faces are left out"},
        {"blob { sphere { 0, 1e30, 2 } }", "1:1: warning: this blob reaches beyond"},
        {"sphere_sweep { linear_spline 2, 0, 1, 1e30, 1 }", "1:1: warning: this sphere_sweep reaches beyond"},
        {"isosurface { function { x } contained_by { box { 0, 1e30 } } }", "this isosurface reaches beyond"},
        {"height_field { function 1, 5 { x } }", "1:16: warning: a height_field needs"},
        {"julia_fractal { 0 max_iteration 0 }", "1:33: warning: with no iterations"},
        {"global_settings { photons { spacing 0 } }", "none are shot"},
    };
    for (size_t i = 0; i < COUNT_OF(SCENES); i++) {
        compiled_t compiled;
        compile_or_fail(&compiled, SCENES[i][0]);
        if (!strstr(compiled.messages, SCENES[i][1])) fail_msg("%s\n%s", SCENES[i][0], compiled.messages);
        compiled_free(&compiled);
    }
}

int test_odd_shapes(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_plane_wins_a_face_that_it_shares),
                                       cmocka_unit_test(an_object_with_nan_coordinates_is_left_out),
                                       cmocka_unit_test(a_mesh_loses_only_its_non_finite_faces),
                                       cmocka_unit_test(a_mesh2_needs_few_of_its_lists),
                                       cmocka_unit_test(a_transform_moves_the_limits_of_its_own_block),
                                       cmocka_unit_test(an_open_lathe_has_no_core),
                                       cmocka_unit_test(a_blob_loses_only_its_non_finite_components),
                                       cmocka_unit_test(some_shapes_may_reach_very_far),
                                       cmocka_unit_test(a_negative_switch_is_off),
                                       cmocka_unit_test(what_is_left_out_is_named)};
    return cmocka_run_group_tests_name("odd_shapes", tests, NULL, NULL);
}
