// isosurface and parametric, and the functions that they are made of.
#include "support.h"

#define BALL "function { sqrt(x * x + y * y + z * z) - 1 } "
#define GLOBE \
    "parametric { function { sin(u) * cos(v) } function { sin(u) * sin(v) } function { cos(u) } 0, <pi, 2 * pi> "

static const specimen_t SPECIMENS[] = {
    {"isosurface { " BALL "contained_by { box { -1.5, 1.5 } } }", true},
    {"isosurface { " BALL "threshold 0.2 max_trace 1 }", true},
    {"isosurface { function { y - sin(4 * x) / 3 } max_gradient 2 contained_by { sphere { 0.1, 1.4 } } }", true},
    {"isosurface { function { 50 * (x * x + 2 * y * y + z * z - 0.9) } evaluate 1, 1.2, 0.9 all_intersections }", true},
    {"isosurface { " BALL "threshold 0.2 open }", false},
    {GLOBE "precompute 4, x, y, z }", false},
    {GLOBE "contained_by { sphere { x / 2, 1.2 } } }", false},
};

// The expression, after the declarations, is within the margin of the number.
static void assert_value(const char *declarations, const char *expression, double wanted, double margin) {
    char *text = text_format("#version 3.7; global_settings { assumed_gamma 1 } %s\n"
                             "#if (!(abs(%s - (%.17f)) <= %.17f)) #error str(%s, 0, 9) #end sphere { 0, 1 }",
                             declarations, expression, wanted, margin, expression);
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    compiled_free(&compiled);
    free(text);
}

static void hits_are_where_the_formulas_say(void **state) {
    (void)state;
    const char *ray = "trace(S, <0.6, 0, -5>, z).z";
    assert_value("#declare S = isosurface { " BALL "}", ray, -0.8, 1e-7);
    assert_value("#declare S = isosurface { function { z - 0.5 } }", ray, -1, 1e-7);
    assert_value("#declare S = isosurface { function { z - 0.5 } open }", ray, 0.5, 1e-7);
    assert_value("#declare S = isosurface { function { select(z - 0.3, 1, -1) } }", ray, 0.3, 1e-7);
    assert_value("#declare S = " GLOBE "}", ray, -0.8, 2e-3);
}

static void a_low_max_gradient_leaves_no_hole(void **state) {
    (void)state;
    assert_value("#declare S = isosurface { function { 100 * (abs(z - 0.3) - 0.005) } }", "trace(S, -5 * z, z).z",
                 0.295, 1e-7);
    compiled_t compiled;
    compile_text(&compiled, "isosurface { function { 100 * z } }");
    assert_non_null(strstr(compiled.messages, "reaches at least 100"));
    compiled_free(&compiled);
}

static void pigments_and_patterns_are_functions(void **state) {
    (void)state;
    const char *pigment = "#declare P = function { pigment { rgbft <0.1, 0.2, 0.3, 0.4, 0.5> } }"
                          "#declare G = function { P(x, y, z).gray } #declare H = function { P(x, y, z).hf }";
    assert_value(pigment, "P(0, 0, 0).transmit", 0.5, 1e-6);
    assert_value(pigment, "G(0, 0, 0)", 0.1817, 1e-6);
    assert_value(pigment, "H(0, 0, 0)", 0.100391, 1e-6);
    assert_value("#declare F = function { pattern { gradient x scale 4 } }", "F(1, 0, 0)", 0.25, 1e-6);
    assert_value("#declare F = function { transform { translate y } }", "F(1, 2, 3).y", 3, 0);
    assert_value("#declare F = function { pow(x, 3) + pow(y, 4) }", "F(-2, 3, 0)", 73, 0);
}

// The values are those that POV-Ray prints.
static void internal_functions_match(void **state) {
    (void)state;
    static const struct {
        int number;
        const char *arguments;
        double value;
    } CASES[] = {
        {0, "0.91, 0.9, -0.89, 0.4, 1.7, 1.5, 1.4, 0.8", 0.3159459},
        {1, "-0.51, -0.52, 0.22, 0.8, 0.9, 1.6, 0.3, 0.5", -0.5852854},
        {2, "0.92, -0.65, 0.61, 1.8, 1.0, 1.9, 0.3, 0.5", -1.0},
        {3, "0.66, -0.66, -0.65, 1.3, 0.5, 1.2, 0.4, 0.5", -0.302535},
        {4, "0.46, 0.93, 0.53, 1.5, 1.3", -0.6808538},
        {5, "-0.6, -0.43, -0.64, 0.2, 1.1", -0.2550182},
        {6, "-0.08, -0.55, -0.79, 1.1, 0.8, 1.7, 0.4, 0.4", -0.2485289},
        {7, "0.53, 0.17, -0.39, 1.4, 0.7, 1.2, 1.7", 0.2091405},
        {8, "-0.54, -0.04, -0.87, 0.001, 1.8", -0.9640983},
        {9, "-0.5, 0.1, 0.6, 1.1", -0.0236917},
        {9, "-0.43, -0.89, -0.23, 0.92", 0.8194921},
        {9, "-0.18, -0.91, -0.9, 0.46", 0.9212967},
        {10, "0.79, -0.45, -0.18, 0.4, 0.9, 0.6, 0.8", 0.3672355},
        {11, "-0.5, -0.47, 0.89, 0.3", 0.2004075},
        {12, "0.72, -0.09, 0.67, 0.8", 0.2368184},
        {13, "0.67, -0.95, 0.07, 1.0", -0.3598926},
        {14, "0.32, 0.96, -0.68, 1.2", 0.4041738},
        {15, "0.72, -0.21, -0.3, 0.4, 1.1, 1.4, 0.7, 1.8, 1.9", 0.0306617},
        {16, "-0.13, 0.95, 0.8, 0.94, 0.27, 0.81, 0.5, 1.17, 0.27", -1.2993876},
        {16, "0.69, -0.22, -0.01, 0.95, 1.16, 0.45, 1.18, 1.16, 0.22", -1.9304407},
        {17, "0.04, -0.87, -0.39, 0.8, 1.8, 1.6", 1.6860474},
        {18, "0.41, -1, -0.1, 0.1", -0.2536494},
        {18, "-0.13, -0.59, -0.35, 0.1", 0.0424465},
        {19, "0.37, 0.27, -0.12, 1.2, 1.5, 0.3, 0.6", -0.0148433},
        {20, "0.61, -0.56, 0.83, 2.0, 1.0, 1.9", 1.594775},
        {21, "0.81, 0.82, -0.65, 1.7, 1.3, 0.2, 0.6, 1.5, 0.9", -4.2437889},
        {22, "-0.56, 0.39, -0.37, 1.3", -0.3475733},
        {23, "0.44, -0.42, -0.55, 1.4", -0.0422364},
        {24, "-0.7, 0.4, -0.1, 1.29, 1.13, 0.6, 1.25, 0.64, 1.23, 0.81, 0.46, 1.02, 0.94", -0.9237252},
        {24, "2.1, -0.53, -0.36, 1.95, 0.71, 0.44, 0.91, 0.32, 0.96, 0.9, 0.61, 1.08, 0.41", -0.3447315},
        {24, "2.1, 0.01, 0.01, 1.63, 1.08, 0.62, 0.98, 0.87, 1.24, 1.29, 1, 1.09, 0.37", 0.4479542},
        {24, "0.97, -0.97, 0.87, 1.98, 1.13, 0.64, 0.81, 0.73, 0.1, 0.55, 0.64, 0.2, 0.66", 0.0051016},
        {25, "0.36, 0.49, -0.86, 3, 0.3, 0.4, 1.4, 0.6, 1.6, 30", 0.1404484},
        {26, "0.47, -0.3, -0.13, 3, 1.5, 0.9, 1.5, 1.4, 1.8, 0", 0.1799009},
        {27, "0.49, -0.15, -0.95, 1.6", 0.49},
        {28, "0.22, -0.93, 0.82, 0.5", 0.2744744},
        {30, "0.48, -1.0, 0.97, 0.001", -0.2677503},
        {31, "0.73, -0.84, -0.01, 0.5, 0.8, 0.7", -0.2818433},
        {32, "-0.66, -0.14, 0.55, 0.2, 1.7, 0.6, 1.5", 1.2435598},
        {33, "0.27, -0.43, 0.26, 1.1, 1.3, 0.2", -0.282937},
        {34, "0.57, -0.68, 0.92, 1.1, 0.9, 0.6, 1.7, 0.6, 1.1", -0.5233249},
        {35, "-0.35, 0.19, 0.38, 0.001", -0.0022904},
        {36, "-0.16, 0.34, -0.82, 1.9", -1.0538127},
        {37, "-0.83, -0.25, -0.83, 0.001, 1.3, 1.3, 0.4", -0.0024855},
        {38, "-0.37, 0.25, -0.56, 1.8", -0.4642949},
        {39, "-0.01, 0.05, -0.41, 0.6, 1.5, 0.2, 0.3, 0.3, 1.5", -0.0010413},
        {40, "-0.95, 0.66, -0.51, 1.8, 1.0, 1.1, 1.8, 0.8", 0.6726989},
        {41, "-0.46, 0.27, -0.8, 0.8", -0.6092538},
        {42, "0.35, 0.1, -0.18, 1.6", -0.1650688},
        {43, "0.15, -0.3, -0.07, 1.1", 0.0840433},
        {44, "-0.26, 0.09, -0.96, 1.7, 1.1, 1.2, 0.2", -5.4277377},
        {45, "0.49, -0.33, 0.94, 1.9", -2.76203},
        {46, "-0.43, 0.82, 0.88, 1.0, 0.9, 1.3", -1.9209533},
        {47, "-0.73, -0.16, -0.25", 1.7752544},
        {48, "0.66, -0.44, -0.47, 1.5", -0.8611123},
        {49, "0.78, 0.42, -0.59, 0.2", 0.0840197},
        {50, "-0.69, -0.66, 0.36, 1.1, 0.6, 1.6, 1.0, 1.5, 0.7, 1.1", -0.4761882},
        {51, "-0.51, 0.99, -0.06, 0.6, 1.3, 1.4, 1.3, 1.7", -5.6400246},
        {52, "-0.96, -0.49, -0.12, 3, 0.0, 0.7, -0.8, 0.7, 0.6", 0.6136066},
        {53, "0.3, 0.03, -0.91, 0.3", 0.8258178},
        {54, "-0.75, 0.66, 0.06, 0.3", 0.1030742},
        {55, "-0.44, -0.3, -0.61, 1.1", -0.2189248},
        {56, "-0.53, 0.77, -0.24, 1.7, 0.4, 1.2", -0.7781523},
        {57, "0.51, 0.54, 0.82", 1.1063905},
        {60, "-0.4, 0.04, -0.68, 0.3, 1.4, 0.8, 0.3", 0.379999},
        {61, "-0.97, 0.31, -0.81, 0.8", 0.5011918},
        {62, "0.35, 0.06, 0.54, 1.0, 1.0, 1.8, 0.7, 2.0", 0.8689043},
        {63, "0.38, 0.62, 0.71, 1.0, 1.0, 2.0, 1.7", 0.5736751},
        {64, "-0.01, 0.68, 0.37, 1.4, 0.3, 0.7, 1.3, 0.6, 1.3", 0.3829382},
        {65, "-0.16, -0.37, 0.52, 2.0", -0.1564573},
        {66, "-0.43, -0.88, -0.96, 1.7, 0.6, 1.4, 1.9", -5.0833517},
        {67, "0.59, -0.3, -0.67, 1.6, 0.7, 0.3, 1.9, 1.8, 1.7, 1.5", -0.5468529},
        {68, "0.22, 0.79, -0.88, 1.6, 0.6", -0.105735},
        {69, "0.95, -0.67, 0.34", 1.2271057},
        {70, "-0.31, -0.3, -0.25, 0.7, 2.0", -1.574494},
        {71, "0.2, -0.19, -0.75, 1.3, 1.1, 1.6", 3.1330131},
        {72, "-0.74, -0.71, 0.01, 0.5", -1.4370161},
        {73, "-0.28, 0.48, -0.28, 1.6", -0.0652288},
        {74, "0.46, 0.2, 0.67, 1.6, 1.3", 1.45264},
        {75, "0.26, 0.52, -0.49, 1.5, 0.8, 1.6, 1.7, 1.4, 0.3", 1.3489311},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char *declaration = text_format("#declare F = function { internal(%d) }", CASES[i].number);
        char *call = text_format("F(%s)", CASES[i].arguments);
        assert_value(declaration, call, CASES[i].value, 1e-5);
        free(declaration);
        free(call);
    }
}

// With a large offset the noise hardly counts: three octaves of 100, and half of 100 times that.
static void a_multifractal_adds_a_fraction_of_an_octave(void **state) {
    (void)state;
    assert_value("#declare F = function { internal(29) }", "F(0.3, 0.4, 0.5, 0, 2, 2.5, 100, 0, 2)", 15300, 300);
}

static void bad_input_is_reported(void **state) {
    (void)state;
    assert_refused("isosurface { threshold 1 }", "function { }");
    assert_refused("isosurface { function { x } contained_by { torus { 1, 2 } } }", "a box or a sphere");
    assert_refused("parametric { function { u } function { v } 0, 1 }", "function { }");
    assert_refused("#declare F = function { internal(79) }", "from 0 to 78");
    assert_refused("#declare F = function { 1 + internal(3) }", "whole of its function");
    assert_refused("#declare F = function { pattern { rgb 1 } }", "gives a number");
}

int test_shapes_function(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_are_where_the_formulas_say),
        cmocka_unit_test(a_low_max_gradient_leaves_no_hole),
        cmocka_unit_test(pigments_and_patterns_are_functions),
        cmocka_unit_test(internal_functions_match),
        cmocka_unit_test(a_multifractal_adds_a_fraction_of_an_octave),
        cmocka_unit_test(bad_input_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           check_specimens("function shapes", SPECIMENS, COUNT_OF(SPECIMENS));
}
