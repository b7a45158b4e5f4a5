// isosurface and parametric, and the functions that they are made of.
#include "support.h"

#define BALL "function { sqrt(x * x + y * y + z * z) - 1 } "
#define GLOBE "parametric { function { sin(u) * cos(v) } function { sin(u) * sin(v) } function { cos(u) } 0, <pi, 2 * pi> "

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
    assert_value("#declare S = isosurface { function { 100 * (abs(z - 0.3) - 0.005) } }", "trace(S, -5 * z, z).z", 0.295, 1e-7);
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
//CASES
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char *declaration = text_format("#declare F = function { internal(%d) }", CASES[i].number);
        char *call = text_format("F(%s)", CASES[i].arguments);
        assert_value(declaration, call, CASES[i].value, 1e-5);
        free(declaration);
        free(call);
    }
}

static void bad_input_is_reported(void **state) {
    (void)state;
    assert_refused("isosurface { threshold 1 }", "function { }");
    assert_refused("isosurface { function { x } accuracy 0 }", "more than 0");
    assert_refused("isosurface { function { x } contained_by { torus { 1, 2 } } }", "a box or a sphere");
    assert_refused("parametric { function { u } function { v } 0, 1 }", "function { }");
    assert_refused("#declare F = function { internal(79) }", "from 0 to 78");
    assert_refused("#declare F = function { 1 + internal(3) }", "whole of its function");
    assert_refused("#declare F = function { pattern { rgb 1 } }", "gives a number");
    assert_refused("#declare F = function { internal(24) } isosurface { function { F(x, y, z) } }", "f_helical_torus");
}

int test_shapes_function(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_are_where_the_formulas_say),
        cmocka_unit_test(a_low_max_gradient_leaves_no_hole),
        cmocka_unit_test(pigments_and_patterns_are_functions),
        cmocka_unit_test(internal_functions_match),
        cmocka_unit_test(bad_input_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) + check_specimens("function shapes", SPECIMENS, COUNT_OF(SPECIMENS));
}
