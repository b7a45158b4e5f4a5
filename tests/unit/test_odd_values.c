// Odd values in materials, lights, cameras and the atmosphere, which POV-Ray draws. The colours are those that it
// gives.
#include "support.h"

#define LIT "light_source { -9 * z, rgb 1 } "
#define WALL(finish) "plane { -z, 0 finish { ambient 0.25 diffuse 0.5 " finish " } } "
#define SLAB(medium) "box { -1, 1 hollow pigment { rgbt 1 } interior { media { " medium " } } } "

static void negative_amounts_are_none(void **state) {
    ASSERT_RADIANCES({LIT WALL("phong -1"), GREY(0.75)}, {LIT WALL("specular -1"), GREY(0.75)},
                     {LIT WALL("diffuse -1"), GREY(0.25)}, {LIT WALL("crand -1"), GREY(0.75)},
                     {LIT WALL("irid { -1 }"), GREY(0.75)},
                     {"background { rgb 1 }" WALL("reflection -0.2"), GREY(0.25)},
                     {"background { rgb 1 }" WALL("reflection <-0.2, 0.2, 0>"), 0.05, 0.45, 0.25});
}

static void missing_values_are_taken_as_povray_takes_them(void **state) {
    ASSERT_RADIANCES({LIT WALL("ambient"), GREY(0.5)},
                     {"background { rgb 1 }" WALL("reflection 0.5 reflection { }"), GREY(0.25)},
                     {"background { rgb 1 }" WALL("reflection 0.5 reflection"), GREY(0.75)},
                     {"background { rgb 1 } box { -1, 1 pigment { rgbt 1 } interior { refraction 0.5 } }", GREY(1)},
                     {"background { rgb 1 } rainbow { direction z color_map { [0 rgb 0] } }", GREY(1)});
}

static void an_unknown_kind_is_the_first(void **state) {
    ASSERT_RADIANCES_WITHIN(
        1e-3, {LIT SLAB("scattering { 8, 0.25 extinction 0 }"), GREY(0.5)},
        {LIT SLAB("scattering { 0, 0.25 extinction 0 }"), GREY(0.5)},
        {"fog { rgb 1 distance 5 fog_type 7 fog_offset -99 fog_alt 1 } plane { -z, 0 }", GREY(1 - exp(-1))});
}

static void assert_warned(const char *text, const char *phrase) {
    compiled_t compiled;
    compile_text(&compiled, text);
    assert_true(compiled.ok);
    assert_non_null(strstr(compiled.messages, phrase));
    film_t film = compiled_render(&compiled, 3, 3);
    film_free(&film);
    compiled_free(&compiled);
}

static void they_get_a_warning(void **state) {
    assert_warned(WALL("phong -1"), "'phong' needs at least 0 here, not -1; using 0");
    assert_warned(WALL("ambient"), "'ambient' needs a colour; using black");
    assert_warned(WALL("brilliance 1e300 * 1e300"), "this works out as infinite");
    assert_warned("camera { location -z up 0 }" WALL(""), "'up' is the zero vector");
    assert_warned("camera { orthographic location -z direction 0 angle 30 look_at 0 }" WALL(""),
                  "'direction' is the zero vector");
    assert_warned("rainbow { direction z color_map { [0 rgb 0] } }", "needs a width; leaving it out");
}

int test_odd_values(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(negative_amounts_are_none),
        cmocka_unit_test(missing_values_are_taken_as_povray_takes_them),
        cmocka_unit_test(an_unknown_kind_is_the_first),
        cmocka_unit_test(they_get_a_warning),
    };
    return cmocka_run_group_tests_name("odd values", tests, NULL, NULL);
}
