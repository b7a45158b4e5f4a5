// Each limit from both sides: just within it the scene works, and beyond it there is a message and no crash.
#include "support.h"
#include "syntax/parser/parse.h"

// The scene is `before`, `opening` repeated, `middle`, `closing` repeated, and `after`; with N declared as the count.
typedef struct {
    const char *message;
    int within, beyond;
    const char *before, *opening, *middle, *closing, *after;
} limit_t;

static const limit_t LIMITS[] = {
    {"brackets are nested", PARSE_MAX_BRACKETS, PARSE_MAX_BRACKETS + 1, "#declare A = ", "(", "1", ")", ";"},
    {"brackets are nested", PARSE_MAX_BRACKETS - 1, PARSE_MAX_BRACKETS, "", "object { ", "sphere { 0, 1 }", "}", ""},
    {"brackets are nested", PARSE_MAX_STACK / 2, PARSE_MAX_STACK, "#declare A = ", "-", "1", "", ";"},
    {"macro calls are nested", INPUT_MAX_FRAMES - 10, INPUT_MAX_FRAMES,
     "#macro M(K) #if (K > 0) M(K - 1) #end #end M(N)", "", "", "", ""},
    {"macro calls are nested", PARSE_MAX_DEPTH - 10, PARSE_MAX_DEPTH,
     "#macro M(K) #if (K > 0) #local A = M(K - 1); #end K #end #declare B = M(N);", "", "", "", ""},
    {"macro calls are nested", PARSE_MAX_DEPTH - 10, PARSE_MAX_DEPTH, "#macro M(K) K #end #declare A = ", "M(", "1",
     ")", ";"},
    {"objects are nested", GROUP_MAX_DEPTH, GROUP_MAX_DEPTH + 1,
     "#declare O = sphere { 3 * z, 1 } #for (I, 1, N) #declare O = difference { sphere { 0, 9 } O } #end O", "", "", "",
     ""},
    {"an array has at most", 1000000, ARRAY_MAX_ELEMENTS + 1, "#declare A = array[N];", "", "", "", ""},
    {"objects are nested", GROUP_MAX_DEPTH, GROUP_MAX_DEPTH + 1,
     "#declare O = sphere { 0, 1 } #for (I, 1, N) #declare O = sphere { 0, 1 clipped_by { O } } #end O", "", "", "",
     ""},
    {"this object holds more", 12, 34, "#declare O = sphere { 9, 1 } #for (I, 1, N) #declare O = union { O O } #end O",
     "", "", "", ""},
    {"a texture has at most", 8, 9,
     "#declare T = texture { } #for (I, 1, N) #declare T = texture { T } texture { T } #end", "", "", "", ""},
    {"a string has at most", 20, 27, "#declare S = \"a\"; #for (I, 1, N) #declare S = concat(S, S); #end", "", "", "",
     ""},
    {"this function is too large", 1900, 2100, "#declare F = function { x", " + y", "", "", " }"},
    {"this function is too large", FUNCTION_MAX_DEPTH, FUNCTION_MAX_DEPTH + 1,
     "#declare F = function { x } #for (I, 1, N) #declare G = function { F(x, y, z) } #undef F "
     "#declare F = G #undef G #end",
     "", "", "", ""},
    {"patterns are nested", MAPPING_MAX_DEPTH / 2, MAPPING_MAX_DEPTH / 2 + 1,
     "#declare P = pigment { rgb 1 } #for (I, 1, N) #declare P = pigment { bozo pigment_map { [0 P] } } #end "
     "plane { z, 1 pigment { P } }",
     "", "", "", ""},
    {"patterns are nested", MAPPING_MAX_DEPTH - 2, MAPPING_MAX_DEPTH - 1,
     "#declare F = function { x } #for (I, 1, N) #declare G = function { F(x, y, z) } #undef F #declare F = G #undef G "
     "#end #declare P = pigment { object { isosurface { function { F(x, y, z) } } } }",
     "", "", "", ""},
    {"warps", 256, 257, "plane { z, 1 pigment { bozo ", "warp { repeat x } ", "", "", "} }"},
    {"dimensions", ARRAY_MAX_DIMENSIONS, ARRAY_MAX_DIMENSIONS + 1, "#declare A = array", "[1]", "", "", ";"},
    {"arrays are nested", PLACE_MAX_DEPTH, PLACE_MAX_DEPTH + 1,
     "#declare A = 1; #for (I, 1, N) #declare A = array[1] { A } #end #declare B = A", "[0]", "", "", ";"},
};

static void compile_with(compiled_t *compiled, const limit_t *limit, int count) {
    text_t text = {0};
    text_printf(&text, "#declare N = %d; %s", count, limit->before);
    for (int i = 0; i < count && *limit->opening; i++) text_printf(&text, "%s", limit->opening);
    text_printf(&text, "%s", limit->middle);
    for (int i = 0; i < count && *limit->closing; i++) text_printf(&text, "%s", limit->closing);
    text_printf(&text, "%s", limit->after);
    compile_text(compiled, text.items);
    free(text.items);
}

static void check_limit(void **state) {
    const limit_t *limit = *state;
    compiled_t compiled;
    compile_with(&compiled, limit, limit->within);
    if (!compiled.ok) fail_msg("%s", compiled.messages);
    film_t film = compiled_render(&compiled, 1, 1);
    film_free(&film);
    compiled_free(&compiled);

    compile_with(&compiled, limit, limit->beyond);
    if (compiled.ok || !strstr(compiled.messages, limit->message)) fail_msg("beyond the limit: %s", compiled.messages);
    compiled_free(&compiled);
}

// The largest mesh would take many gigabytes, so its count passes the limit and is then found to be false.
static void a_mesh_list_is_refused_by_its_count(void **state) {
    assert_refused("mesh2 { vertex_vectors { 3, x, y, z } face_indices { 268435455, <0, 1, 2> } }", "but has fewer");
    assert_refused("mesh2 { vertex_vectors { 3, x, y, z } face_indices { 268435456, <0, 1, 2> } }",
                   "at most 268435455");
}

int test_limits(void) {
    struct CMUnitTest tests[1 + COUNT_OF(LIMITS)] = {cmocka_unit_test(a_mesh_list_is_refused_by_its_count)};
    for (size_t i = 0; i < COUNT_OF(LIMITS); i++)
        tests[1 + i] = (struct CMUnitTest){LIMITS[i].message, check_limit, NULL, NULL, (void *)&LIMITS[i]};
    return cmocka_run_group_tests_name("limits", tests, NULL, NULL);
}
