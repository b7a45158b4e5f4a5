// A ray from outside that lies exactly in a side of a solid may hit it or miss, but never shows its interior_texture.
#include "support.h"

// Each has sides in the planes x = -1 and x = 1, or touches them along a line.
static const char *const SOLIDS[] = {
    "box { -1, 1 }",
    "cylinder { -y, y, 1 }",
    "cylinder { -x, x, 1 }",
    "cone { -x, 1, x, 0.5 }",
    "lathe { linear_spline 4, <0, -1>, <1, -1>, <1, 1>, <0, 1> }",
    "lathe { linear_spline 4, <0, -1>, <1, -1>, <1, 1>, <0, 1> rotate 90 * z }",
    "prism { -1, 1, 5, <-1, -1>, <1, -1>, <1, 1>, <-1, 1>, <-1, -1> }",
    "mesh2 { Cube() }",
    "mesh2 { Cube() inside_vector <0.3, 1, 0.2> }",
    "intersection { box { -1, 1 } sphere { 0, 1.5 } }",
    "intersection { plane { x, 1 } plane { -x, 1 } cylinder { -2 * x, 2 * x, 1 } }",
    "difference { box { <-1, -1, -1>, <2, 1, 1> } box { <1, -2, -2>, 3 } }",
    "difference { box { <-2, -1, -1>, <2, 1, 1> } cylinder { -2 * y, 2 * y, 1 } }",
    "difference { box { <-2, -1, -1>, <2, 1, 1> } box { <-1, 0, -2>, <1, 2, 2> } }",
    "merge { box { -1, 1 } box { <0, -0.5, -0.5>, <2, 0.5, 0.5> } }",
    "union { box { -1, 1 } cylinder { -2 * y, 2 * y, 1 } }",
};

// The columns of pixels are half a unit apart, so two of them lie in those planes.
static int count_inner_pixels(const char *solid, int degrees) {
    enum { WIDTH = 9, HEIGHT = 33 };
    char *text = text_format(
        "#macro Cube() vertex_vectors { 8, -1, <1, -1, -1>, <-1, 1, -1>, <1, 1, -1>, <-1, -1, 1>, <1, -1, 1>,\n"
        "  <-1, 1, 1>, 1 } face_indices { 12, <0, 1, 2>, <1, 3, 2>, <4, 6, 5>, <5, 6, 7>, <0, 4, 1>, <1, 4, 5>,\n"
        "  <2, 3, 6>, <3, 7, 6>, <0, 2, 4>, <2, 6, 4>, <1, 5, 3>, <3, 5, 7> } #end\n"
        "#default { finish { ambient 0 emission 1 } }\n"
        "camera { orthographic location 9 * y direction -y up 4.125 * z right 4.5 * x }\n"
        "object { %s rotate %d * x texture { pigment { rgb y } } interior_texture { pigment { rgb x } } }",
        solid, degrees);
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    film_t film = compiled_render(&compiled, WIDTH, HEIGHT);
    int inner = 0, outer = 0;
    for (int p = 0; p < WIDTH * HEIGHT; p++) {
        inner += film.pixels[p].r > 0;
        outer += film.pixels[p].g > 0;
        if (film.pixels[p].r > 0) print_error("%s turned by %d: pixel %d, %d\n", solid, degrees, p % WIDTH, p / WIDTH);
    }
    assert_true(outer > 20);
    film_free(&film);
    compiled_free(&compiled);
    free(text);
    return inner;
}

static void a_ray_in_a_side_stays_outside(void **state) {
    static const int DEGREES[] = {0, 17, 40, 45, 90, 133, 180};
    int inner = 0;
    for (size_t s = 0; s < COUNT_OF(SOLIDS); s++)
        for (size_t d = 0; d < COUNT_OF(DEGREES); d++) inner += count_inner_pixels(SOLIDS[s], DEGREES[d]);
    assert_int_equal(inner, 0);
}

int test_sides(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_ray_in_a_side_stays_outside)};
    return cmocka_run_group_tests_name("sides", tests, NULL, NULL);
}
