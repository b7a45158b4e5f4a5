// Lights and shadows against closed forms. The ray meets a white wall at the origin; the lights are behind the camera.
#include "support.h"

#define WALL "plane { -z, 0 } "
#define LIGHT WALL "light_source { -10 * z, rgb 1 "

static void beams(void **state) {
    double edge = smoothstep((cos(PI / 4) - 0.5) / (cos(PI / 6) - 0.5));
    ASSERT_RADIANCES(
        {LIGHT "spotlight point_at 0 }", GREY(1)},
        {LIGHT "spotlight point_at 10 * x radius 30 falloff 60 }", GREY(edge)},
        {LIGHT "spotlight point_at 10 * x radius 50 falloff 60 tightness 2 }", GREY(0.5)},
        {LIGHT "spotlight point_at 10 * x radius 30 falloff 40 }", GREY(0)},
        {LIGHT "spotlight point_at 10 * x radius 30 falloff 40 shadowless }", GREY(1)},
        {LIGHT "cylinder point_at 0 radius 1 falloff 3 translate 2 * x }", GREY(0.5)},
        {LIGHT "parallel point_at 0 translate 99 * x }", GREY(1)}, {LIGHT "fade_distance 5 fade_power 2 }", GREY(0.4)},
        {LIGHT "spotlight parallel point_at 0 translate 99 * x }", GREY(1)},
        {LIGHT "cylinder shadowless point_at 0 translate 99 * x }", GREY(1)},
        {WALL
         "light_source { -x, rgb 0 looks_like { sphere { 0, 0.4 finish { Glow } } translate 2 * x scale <0.1, 1, 1> } }",
         GREY(0)},
        {WALL "light_source { -x, rgb 0 looks_like { sphere { 0, 2 finish { Glow } } scale <0.1, 1, 1> } }", GREY(1)});
}

static void warn_lights(void **state) {
    ASSERT_RADIANCES({LIGHT "warn { point_at 10 * x exponent 4 } }", GREY(0.25)},
                     {LIGHT "warn { point_at 10 * x exponent 4 cone 44 } }", GREY(0)},
                     {LIGHT "warn { point_at 0 flaps <1, -1, -99>, <2, 1, 99> } }", GREY(0)},
                     {LIGHT "warn { point_at 0 exponent 0 flaps <1, -1, -99>, <2, 1, 99> } translate -1.5 * x }",
                      GREY(10 / sqrt(102.25))},
                     {LIGHT
                      "warn { point_at 10 * x exponent 2 } area_light x, y, 2, 2 } box { <0, -9, -8>, <9, 9, -7> }",
                      GREY(0.25)});
}

#define PANE "box { <-9, -9, -9>, <9, 9, -7> "

static void shadows(void **state) {
    ASSERT_RADIANCES({LIGHT "} " PANE "}", GREY(0)}, {LIGHT "} " PANE "no_shadow }", GREY(1)},
                     {LIGHT "} union { " PANE "} box { <-9, -9, -7>, <9, 9, -6> } pigment { rgbt 0.5 } }", GREY(0.125)},
                     {LIGHT "shadowless } " PANE "}", GREY(1)},
                     {LIGHT "} " PANE "pigment { rgbf <1, 0.5, 0, 1> } }", 1, 0.25, 0},
                     {LIGHT "} " PANE "pigment { checker rgbf <1, 0.5, 0, 1>, rgbf <1, 0.5, 0, 1> } }", 1, 0.25, 0},
                     {LIGHT "} " PANE "pigment { rgbt 1 } interior { absorption <0, 0.5, 1> } }", 1, exp(-1), exp(-2)},
                     {LIGHT "} " PANE "pigment { rgbt 1 } interior { fade_distance 1 fade_power 2 } }", GREY(0.2)},
                     {LIGHT "} " PANE "pigment { rgbt 0.25 } interior { caustics 1 } }", GREY(0.25)},
                     {LIGHT "looks_like { sphere { 0, 1 } } }", GREY(1)},
                     {LIGHT "projected_through { sphere { -6 * z, 0.5 } } } " PANE "}", GREY(1)},
                     {LIGHT "projected_through { sphere { 6 * x, 0.5 } } }", GREY(0)});
}

// POV-Ray's grid includes the light's edges, and weighs three samples in a row as 1/4, 1/2 and 1/4.
static void area_lights(void **state) {
    ASSERT_RADIANCES({LIGHT "area_light 4 * x, 4 * y, 3, 3 } box { <0.5, -9, -9>, <9, 9, -7> }", GREY(0.75)},
                     {LIGHT "area_light 4 * x, 4 * y, 3, 3 adaptive 0 } sphere { -8 * z, 0.5 }", GREY(1)},
                     {LIGHT "area_light 4 * x, 4 * y, 3, 3 adaptive 1 } sphere { -8 * z, 0.5 }", GREY(0.75)},
                     {LIGHT "area_light 4 * x, 4 * y, 2, 2 } disc { -9 * z, z, 2 }", GREY(1)},
                     {LIGHT "area_light 4 * x, 4 * y, 2, 2 circular } disc { -9 * z, z, 2 }", GREY(0)},
                     {LIGHT "area_light 4 * x, 4 * z, 2, 2 orient } disc { -9 * z, z, 1.5 }", GREY(1)},
                     {LIGHT "area_light 20 * x, y, 2, 1 area_illumination }", GREY(sqrt(0.5))});
}

#define GROUP "light_source { -9 * z, rgb z } light_group { light_source { -9 * z, rgb x } "

static void lights_in_groups(void **state) {
    ASSERT_RADIANCES(
        {GROUP WALL "}", 1, 0, 0}, {GROUP WALL "global_lights on }", 1, 0, 1}, {GROUP "} " WALL, 0, 0, 1},
        {GROUP "light_group { light_source { -9 * z, rgb y } " WALL "} }", 0, 1, 0},
        {"light_source { -9 * z, rgb z } difference { box { -1, 1 } light_group { light_source { -9 * z, rgb x } sphere { -z, 0.5 } } }",
         1, 0, 0},
        {WALL "union { light_source { 9 * z, rgb 1 } rotate 180 * y }", GREY(1)},
        {"intersection { light_source { -9 * z, rgb 1 } " WALL "}", GREY(1)});
}

int test_lights(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(beams),       cmocka_unit_test(warn_lights),      cmocka_unit_test(shadows),
        cmocka_unit_test(area_lights), cmocka_unit_test(lights_in_groups),
    };
    return cmocka_run_group_tests_name("lights", tests, NULL, NULL);
}
