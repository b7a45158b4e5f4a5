// Objects that a loop wraps in a new CSG at each step, more often than groups may be nested.
#include "support.h"

enum { SIDE = 24 };

static film_t picture_of(const char *text) {
    compiled_t compiled;
    char *scene = text_format("camera { location <0.1, 0.2, -9> look_at 0 } light_source { <3, 8, -9>, rgb 1 }\n"
                              "#macro Place(I) <3 * sin(I), 3 * cos(1.7 * I), sin(2.3 * I)> #end\n"
                              "#macro Look(I) pigment { checker rgb Place(I) / 6 + 0.5, rgb 1 scale 0.1 } #end\n"
                              "#declare N = %d; %s",
                              3 * GROUP_MAX_DEPTH + 100, text);
    compile_or_fail(&compiled, scene);
    film_t film = compiled_render(&compiled, SIDE, SIDE);
    compiled_free(&compiled);
    free(scene);
    return film;
}

static void assert_alike(const char *chain, const char *flat) {
    film_t a = picture_of(chain), b = picture_of(flat);
    int lit = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_near(a.pixels[i].r + 2 * a.pixels[i].g, b.pixels[i].r + 2 * b.pixels[i].g, 1e-4);
        lit += a.pixels[i].r > 0;
    }
    assert_true(lit > SIDE);
    film_free(&a);
    film_free(&b);
}

static void a_union_keeps_each_step_s_transform_and_texture(void **state) {
    assert_alike("#declare O = union { } #for (I, 1, N) #declare O = union {"
                 "  #if (mod(I, 3)) O sphere { Place(I), 0.1 } #else sphere { Place(I), 0.1 } O #end"
                 "  Look(I) rotate 0.1 * y } #end O",
                 "#for (I, 1, N) sphere { Place(I), 0.1 Look(I) rotate 0.1 * (N + 1 - I) * y } #end");
}

static void a_difference_keeps_its_cutters(void **state) {
    assert_alike("#declare O = box { -2, 2 Look(0) } #for (I, 1, N)"
                 "  #declare O = difference { O sphere { Place(I) - 2 * z, 0.1 } Look(I) translate 1e-4 * x } #end O",
                 "difference { box { -2, 2 Look(0) translate 1e-4 * N * x } #for (I, 1, N)"
                 "  sphere { Place(I) - 2 * z, 0.1 Look(I) translate 1e-4 * (N + 1 - I) * x } #end }");
}

static void a_merge_stays_one_body(void **state) {
    assert_alike("#declare O = merge { } #for (I, 1, N) #declare O = merge { O sphere { Place(I), 0.1 } } #end "
                 "object { O pigment { rgbf <1, 0.5, 0, 0.6> } interior { ior 1.3 } }",
                 "merge { #for (I, 1, N) sphere { Place(I), 0.1 } #end"
                 "  pigment { rgbf <1, 0.5, 0, 0.6> } interior { ior 1.3 } }");
}

static void a_long_chain_is_shallow(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "#declare O = sphere { 0, 1 } #for (I, 1, 100000) #declare O = union { O box { 0, I } } "
                               "#end difference { O sphere { 0, 2 } }");
    assert_near(group_of(compiled_solid(&compiled))->leaves, 100002, 0);
    assert_true(solid_depth(compiled_solid(&compiled)) < GROUP_MAX_DEPTH);
    compiled_free(&compiled);
}

int test_csg_chains(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_union_keeps_each_step_s_transform_and_texture),
                                       cmocka_unit_test(a_difference_keeps_its_cutters),
                                       cmocka_unit_test(a_merge_stays_one_body),
                                       cmocka_unit_test(a_long_chain_is_shallow)};
    return cmocka_run_group_tests_name("csg_chains", tests, NULL, NULL);
}
