// Mistakes, and what is said about them.
#include "support.h"

typedef struct {
    const char *scene, *message; // which follows "test.scn:"
} mistake_t;

static const mistake_t MISTAKES[] = {
    {"sphere { 0, 1 pigmnet { rgb 1 } }", "1:15: error: unknown name 'pigmnet'; did you mean 'pigment'?"},
    {"#declare Radius = 1; sphere { 0, radius * 2 }", "1:41: error: expected '}', but found '*'"},
    {"#declare Height = 1; sphere { 0, Hieght }", "1:34: error: unknown name 'Hieght'; did you mean 'Height'?"},
    {"#delcare A = 1;", "1:1: error: unknown directive '#delcare'; did you mean '#declare'?"},
    {"\nunion {\n sphere { 0, 1 }\n", "2:7: error: the '{' of this union is never closed"},
    {"sphere { 0, 1 } }", "1:17: error: this '}' closes nothing"},
    {"\n#if (1)\n sphere { 0, 1 }", "2:1: error: this #if has no #end"},
    {"\n#if (0)\n sphere { 0, 1 }", "2:1: error: this #if has no #end"},
    {"#while (1) #if (1) #end", "1:1: error: this #while has no #end"},
    {"#end", "1:1: error: this #end belongs to no"},
    {"#if (0) #else #else #end", "1:15: error: this #else comes after the #else of its #if"},
    {"#break", "1:1: error: this #break is in no"},
    {"/* a /* b */", "1:1: error: this comment is never closed"},
    {"#debug \"a", "1:8: error: this string is never closed"},
    {"/* \xc3\xa9 */ @", "1:9: error: this character has no meaning"},
    {"sphere 0, 1", "1:8: error: expected '{' after 'sphere', but found a number"},
    {"sphere { <0, 0, 0, 1 }", "1:22: error: expected another component or '>', but found '}'"},
    {"sphere { 0, (1 + 2 }", "1:13: note: to close this '('"},
    {"sphere { <0, 0, 0> }", "1:1: error: 'sphere' needs a float for its radius"},
    {"sphere { 0, x }", "1:13: error: 'sphere' needs a float for its radius, but this is a vector"},
    {"sphere { 0, 1 phong 1 }", "1:15: error: 'phong' cannot stand in a sphere; it belongs in a finish"},
    {"background { spectrum { [0.5 1] } }", "1:26: error: wavelengths are in nanometres"},
    {"background { spectrum { [500 1] [400 1] } }", "1:34: error: wavelengths must rise"},
    {"background { spectrum { 500 1 } }", "1:25: error: a spectrum holds pairs"},
    {"global_settings { wavelengths 7 radiosity { save_file \"a.rad\" } }",
     "1:55: error: a stored radiosity solution holds RGB"},
    {"union { light_source { 0, 1 } motion { translate x } }",
     "1:31: error: scnray does not support 'motion of a light'"},
    {"sphere { 0, 1 finish }", "1:15: error: expected '{' after 'finish'"},
    {"#declare T = texture { } sphere { 0, 1 T }",
     "1:40: error: the name of a texture cannot stand here; write it within texture { }"},
    {"union { scale 2 sphere { 0, 1 } }", "1:17: error: the parts of a union must come before its modifiers"},
    {"sphere { 0, 1 box { 0, 1 } }", "1:15: error: an object cannot stand here in a sphere; is a '}' missing"},
    {"pigment { rgb 1 }", "1:1: error: 'pigment' cannot stand alone"},
    {"#declare size = 1;", "1:10: error: 'size' is a keyword"},
    {"#declare x = 1;", "1:10: error: 'x' is built in"},
    {"#declare A = array[2]; #declare B = A[2];",
     "1:39: error: the subscript 2 is outside the array, which runs from 0 to 1"},
    {"#declare A = array[2]; #declare B = A[1];", "1:37: error: this element of the array has not been given a value"},
    {"#declare A = array[2] { 1 }", "1:23: error: expected 2 elements here, but found 1"},
    {"#macro M(A) #end M(1, 2)", "1:18: error: 'M' takes 1 argument, not 2"},
    {"#declare A = sqrt(-1);", "1:19: error: 'sqrt' is not defined for -1"},
    {"#declare A = vcross(x);", "1:14: error: too few arguments for 'vcross'"},
    {"#declare F = function(A) { A + B }", "1:32: error: 'B' is neither a parameter"},
    {"plane { 0, 1 }", "1:9: error: 'plane' needs a direction here"},
    {"camera { location 1 look_at 1 }", "1:29: error: the camera cannot look at its own location"},
    {"sphere { 0, 1 matrix <1, 1, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0> }", "1:22: error: this matrix flattens space"},
    {"#include \"no such file\"", "1:10: error: cannot find 'no such file'"},
    {"#error \"a\\u001b[2Jb\"", "1:1: error: a?[2Jb"},
    {"object { light_source { 0, 1 } motion { translate x } }",
     "1:32: error: scnray does not support 'motion of a light' yet"},
    {"#declare L = object { light_source { 0, 1 } motion { translate x } }\nobject { L }",
     "2:1: error: scnray does not support 'motion of a light' yet"},
    {"camera { mesh_camera { 1 0 } }", "1:10: error: 'mesh_camera' needs a mesh"},
    {"camera { mesh_camera { 1 0 sphere { 0, 1 } } }", "1:28: error: a mesh_camera takes only meshes"},
    {"camera { bokeh { rgb 1 } }", "1:18: error: 'bokeh' needs a pigment block"},
    {"global_settings { wavelengths 7 photons { save_file \"a.ph\" } }", "1:53: error: a stored photon map holds RGB"},
};

static void check_mistake(void **state) {
    const mistake_t *mistake = *state;
    compiled_t compiled;
    compile_text(&compiled, mistake->scene);
    char *wanted = text_format("test.scn:%s", mistake->message);
    if (compiled.ok || !strstr(compiled.messages, wanted))
        fail_msg("wanted\n%s\nbut got\n%s", wanted, compiled.messages);
    free(wanted);
    compiled_free(&compiled);
}

// The pigment is lowered only after both macros have returned.
static void an_error_shows_its_line_and_its_calls(void **state) {
    compiled_t compiled;
    compile_text(&compiled,
                 "#macro Paint()\n\tpigment { ambient 1 }\n#end\n#macro Look() Paint() #end\nsphere { 0, 1 Look() }");
    assert_string_equal(compiled.messages,
                        "test.scn:2:12: error: 'ambient' cannot stand in a pigment; it belongs in a finish\n"
                        "    2 | \tpigment { ambient 1 }\n"
                        "      | \t          ^~~~~~~\n"
                        "test.scn:4:15: note: in the macro 'Paint', called here\n"
                        "test.scn:5:15: note: in the macro 'Look', called here\n");
    compiled_free(&compiled);
}

static void a_warning_in_a_loop_is_given_once(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "#for (I, 1, 9) sphere { 0, 1 scale x + y } #end");
    const char *warning = strstr(compiled.messages, "warning: a scale of 0");
    assert_true(warning && !strstr(warning + 1, "warning"));
    compiled_free(&compiled);
}

int test_errors(void) {
    struct CMUnitTest tests[COUNT_OF(MISTAKES) + 2] = {cmocka_unit_test(an_error_shows_its_line_and_its_calls),
                                                       cmocka_unit_test(a_warning_in_a_loop_is_given_once)};
    for (size_t i = 0; i < COUNT_OF(MISTAKES); i++)
        tests[i + 2] = (struct CMUnitTest){MISTAKES[i].message, check_mistake, NULL, NULL, (void *)&MISTAKES[i]};
    return cmocka_run_group_tests_name("errors", tests, NULL, NULL);
}
