// Media and rainbows against closed forms. The ray runs along z from -5, and is in the clear box from -1 to 1.
#include "scene/beam.h"
#include "support.h"

#define CLEAR "box { -1, 1 hollow pigment { rgbt 1 } "
#define BOX(medium) CLEAR "interior { media { " medium " } } "
#define SCREEN "plane { -z, -5 hollow finish { Glow } } "
#define WALL "plane { -z, -5 hollow } "
#define SUN "light_source { 9 * y, rgb 1 parallel point_at 0 } "
#define RAMP "density { gradient z translate -0.5 * z scale 2 } " // from 0 to 1 through the box
#define BY_X "density { gradient x scale 10 } "

static void homogeneous_media(void **state) {
    ASSERT_RADIANCES({BOX("absorption <0.1, 0.5, 1>") "}" SCREEN, exp(-0.2), exp(-1), exp(-2)},
                     {BOX("emission 0.2") "scale 2 }", GREY(0.8)},
                     {BOX("emission 1 absorption 2") "}", GREY((1 - exp(-4)) / 2)},
                     {BOX("scattering { 1, 0.5 extinction 0.4 }") "}" SCREEN, GREY(exp(-0.4))},
                     {BOX("emission 0.2 density { rgb 0.5 } density { rgb <1, 0.5, 0> }") "}", 0.2, 0.1, 0},
                     {BOX("emission 0.1") "interior { media { emission 0.2 } } }", GREY(0.6)},
                     {BOX("emission 0.2") "hollow off }", GREY(0)},
                     {"media { emission 0.01 }" BOX("emission 0.1") "}" WALL, GREY(0.3)},
                     {"media { emission 0.01 }" CLEAR "hollow off }" WALL, GREY(0.08)},
                     {"media { emission 0.1 absorption <0.2, 0.4, 1> } background { rgb 1 }", 0.5, 0.25, 0.1},
                     {"media { absorption 0.1 * x } background { rgb 1 }", 0, 1, 1});
}

static void heterogeneous_media(void **state) {
    ASSERT_RADIANCES_WITHIN(
        1e-3, {BOX("emission 0.5 " RAMP) "}", GREY(0.5)}, {BOX("absorption 1 " RAMP) "}" SCREEN, GREY(exp(-1))},
        {BOX("emission 1 absorption 2 " RAMP) "}", GREY((1 - exp(-2)) / 2)},
        {BOX("emission 0.5 " RAMP RAMP) "}", GREY(1.0 / 3)},
        {BOX("emission 1 density { gradient z scale 4 translate -2 * z density_map {"
             "[0.4 rgb x] [0.4 rgb y] } } aa_level 12 aa_threshold 0.001") "}",
         0.6, 1.4, 0},
        {"#declare D = density { spherical } #declare M = media { density { D } }" BOX("M emission 0.5 samples 40") "}",
         GREY(0.5)},
        {"media { emission 0.1 density { spherical scale 4 } aa_threshold 0.01 aa_level 5 }", GREY(0.4)});
}

// Each of these moves a density of 0.05 onto the ray.
static void densities_follow_their_object(void **state) {
    ASSERT_RADIANCES({BOX("emission 1 " BY_X "translate -0.5 * x") "}", GREY(0.1)},
                     {BOX("emission 1 " BY_X) "translate -0.5 * x }", GREY(0.1)},
                     {CLEAR "material { interior { media { emission 1 " BY_X "} } translate -0.5 * x } }", GREY(0.1)},
                     {"union { " BOX("emission 1 " BY_X) "} sphere { 9, 1 } translate -0.5 * x }", GREY(0.1)},
                     {"merge { " BOX("emission 1 " BY_X) "} sphere { 9, 1 } translate -0.5 * x }", GREY(0.1)},
                     {"merge { " BOX("emission 1 " BY_X) "} sphere { 9, 1 } translate <-0.5, 0, -5> }", GREY(0.05)},
                     {"merge { " CLEAR "} sphere { 9, 1 } interior { media { emission 1 " BY_X
                      "} } translate -0.5 * x }",
                      GREY(0.1)});
}

static void phase_functions(void **state) {
#define DUST(type, more) BOX("scattering { " #type ", 0.1 extinction 0 " more "}") "}"
#define AHEAD "light_source { 9 * z, rgb 0.1 }"
    ASSERT_RADIANCES({DUST(1, "") SUN, GREY(0.2)}, {DUST(2, "") AHEAD, GREY(0.2 * 0.576655)},
                     {DUST(3, "") AHEAD, GREY(0.02 * 51 * 0.495715)}, {DUST(4, "") SUN, GREY(0.2 * 0.799372)},
                     {DUST(4, "") AHEAD, GREY(0.04 * 0.799372)}, {DUST(5, "eccentricity 0.5") AHEAD, GREY(0.12)});
}

static void lights_in_media(void **state) {
#define AIR "media { scattering { 1, 0.1 extinction 0 } aa_level 10 aa_threshold 0.002 } "
    ASSERT_RADIANCES_WITHIN(
        1e-3, {BOX("scattering { 1, 0.1 }") "}" SUN, GREY(exp(-0.1) * (1 - exp(-0.2)))},
        {AIR "light_source { 2 * y, rgb 1 spotlight point_at 0 radius 45 falloff 45 }", GREY(0.4)},
        {AIR "light_source { 2 * y, rgb 1 spotlight point_at 9 * y }", GREY(0)},
        {AIR "light_source { 2 * y, rgb 100 cylinder point_at 0 radius 0.01 falloff 0.01 }", GREY(0.2)},
        {AIR "light_source { 2 * y, rgb 1 warn { point_at 0 exponent 0 cone 45 } }", GREY(0.4)},
        {AIR "light_source { y, rgb 1 fade_distance 1 fade_power 2 } plane { -z, -5 hollow pigment { rgb 0 } }",
         GREY(0.4 / sqrt(2) * atan(5 / sqrt(2)))},
        {"media { scattering { 1, 0.1 } } light_source { y, rgb 0.5 }", GREY(0.5)},
        {AIR SUN WALL "box { <-1, 1, -0.3>, <1, 2, 2.4> }", GREY(0.73)},
        {DUST(1, "") "light_source { y, rgb 1 media_interaction off } light_source { y, rgb 1 shadowless }", GREY(0)},
        {"light_source { y, rgb x } light_group { light_source { y, rgb y } " DUST(1, "") "}", 0, 0.2, 0});
}

static void shadows_of_media(void **state) {
#define LIGHT "light_source { -3 * z, rgb 1 "
    ASSERT_RADIANCES(
        {BOX("absorption 0.2") "}" WALL LIGHT "}", GREY(exp(-0.8))},
        {BOX("absorption 0.2") "no_shadow }" WALL LIGHT "}", GREY(exp(-0.4))},
        {BOX("absorption 0.4 " RAMP) "}" WALL LIGHT "}", GREY(exp(-0.8))},
        {"media { absorption 0.1 }" WALL LIGHT "}", GREY(exp(-1))},
        {"media { absorption 0.1 }" WALL LIGHT "media_attenuation on }", GREY(exp(-1.8))},
        {"media { absorption 0.1 }" CLEAR "}" WALL LIGHT "media_attenuation on }", GREY(exp(-1.8))},
        {"media { absorption 0.1 }" WALL LIGHT "media_attenuation on media_interaction off }", GREY(exp(-1))});
}

// The lit interval of a ray holds exactly those points at which the light has any strength.
static void beams_hold_all_their_light(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "light_source { x, rgb 1 spotlight point_at y radius 20 falloff 50 }"
                               "light_source { x, rgb 1 cylinder point_at y radius 1 falloff 2 }");
    uint64_t stream = 1;
    for (size_t i = 0; i < 4000; i++) {
        const light_t *light = compiled.scene.lights.items[i % 2];
        vec3_t origin = random_point(&stream, 3), direction = vec3_unit(random_point(&stream, 1));
        ray_interval_t interval = beam_interval(light, origin, direction, (ray_interval_t){0, 6});
        double t = 6 * random_next(&stream);
        vec3_t point = vec3_step(origin, direction, t);
        assert_int_equal(interval.start < t &&
                         t<interval.end, light_strength(light, point, light_sample(light, vec3_all(0), point))> 0);
    }
    compiled_free(&compiled);
}

// The ray passes 38 degrees above the centre, which is 0.3 of the way across the bow.
static void rainbows(void **state) {
#define BOW(clearness)                                                                                         \
    "background { rgb <0.2, 0.4, 0.6> } rainbow { direction vrotate(z, 38 * x) angle 40 width 10 distance 10 " \
    "color_map { [0 rgb <1, 0.5, 0> " clearness "] [1 rgb <0, 0.5, 1> " clearness "] } "
    ASSERT_RADIANCES_WITHIN(1e-3, {BOW("") "}", 0.7, 0.5, 0.3}, {BOW("") "angle 44 }", 0.2, 0.4, 0.6},
                            {BOW("") "}" SCREEN, 0.7 + 0.3 / exp(1), 0.5 + 0.5 / exp(1), 0.3 + 0.7 / exp(1)},
                            {BOW("filter 0.5 transmit 0.3") "}", 0.5437, 0.449, 0.3459},
                            {BOW("") "up x arc_angle 170 }", 0.2, 0.4, 0.6},
                            {BOW("") "up x arc_angle 240 falloff_angle 120 }", 0.45, 0.45, 0.45},
                            {BOW("") "}" BOW("") "angle 36 }", GREY(0.5)});
}

static void colours_survive_wavelengths(void **state) {
#define SPECTRAL "global_settings { wavelengths 7 } "
    ASSERT_RADIANCES_WITHIN(1e-3, {SPECTRAL BOX("emission <0.1, 0.2, 0.3>") "}", 0.2, 0.4, 0.6},
                            {SPECTRAL BOX("scattering { 1, <0.1, 0.2, 0.3> extinction 0 }") "}" SUN, 0.2, 0.4, 0.6},
                            {SPECTRAL BOW("") "}", 0.7, 0.5, 0.3});
}

static void faults_are_named(void **state) {
    const char *const cases[][2] = {{"rainbow { direction z width 1 }", "needs a color_map"},
                                    {"rainbow { width 1 color_map { [0 rgb 0] [1 rgb 1] } }", "needs a direction"},
                                    {"media { scattering { 6, 1 } }", "from 1 to 5"},
                                    {"media { extinction 1 }", "belongs in a medium's scattering block"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        compiled_t compiled;
        compile_text(&compiled, cases[i][0]);
        assert_int_equal(compiled.ok, i + 1 < COUNT_OF(cases)); // POV-Ray has no place for the last
        assert_non_null(strstr(compiled.messages, cases[i][1]));
        compiled_free(&compiled);
    }
}

int test_media(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(homogeneous_media),
        cmocka_unit_test(heterogeneous_media),
        cmocka_unit_test(densities_follow_their_object),
        cmocka_unit_test(phase_functions),
        cmocka_unit_test(lights_in_media),
        cmocka_unit_test(shadows_of_media),
        cmocka_unit_test(beams_hold_all_their_light),
        cmocka_unit_test(rainbows),
        cmocka_unit_test(colours_survive_wavelengths),
        cmocka_unit_test(faults_are_named),
    };
    return cmocka_run_group_tests_name("media", tests, NULL, NULL);
}
