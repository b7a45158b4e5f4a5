// Seeded mistakes in a valid scene: one gives one error, and one in each of k statements gives k.
#include "support.h"

enum { ROUNDS = 400, MAX_MISTAKES = 5 };

// Words stand apart, so that a mistake can replace any one. Nothing uses what the statements after the first two
// declare, but for the next one in the same string.
static const char *const STATEMENTS[] = {
    "#declare Size = 2 * ( 1 + 0.5 ) ;\n",
    "#macro Ball ( At )\n  sphere { At , Size pigment { rgb 1 } }\n#end\nBall ( 1 )\nBall ( 2 )\n",
    "camera {\n  location < 0 , 1 , 5 >\n  look_at 0\n}\n",
    "light_source { < 1 , 2 , 3 > , rgb 1 }\n",
    "#declare Paint = texture {\n  pigment { rgb 1 }\n  finish { phong 1 }\n}\nbox { 0 , 1 texture { Paint } }\n",
    "#declare I = 0 ;\n#while ( I < 3 )\n  torus { 2 , 1 translate I }\n  #declare I = I + 1 ;\n#end\n",
    "difference {\n  box { 0 , 1 }\n  union {\n    sphere { 0 , 1 }\n    sphere { 1 , 1 }\n  }\n  scale 2\n}\n",
    "#if ( 1 < 2 )\n  plane { y , 0 }\n#end\n",
    "mesh {\n  triangle { 0 , x , y }\n  triangle { 0 , y , z }\n}\n",
    "background { rgb 0.5 }\n",
};

enum { FIRST_INDEPENDENT = 2 };

typedef enum { UNKNOWN_NAME, STRAY_CHARACTER, STRAY_BRACKET, LOST_BRACE, SPARE_BRACE, KINDS } mutation_t;

static size_t pick(uint64_t *stream, size_t count) { return (size_t)(random_next(stream) * (double)count); }

static bool suits(mutation_t kind, const char *at) {
    if (kind == UNKNOWN_NAME) return *at >= '0' && *at <= '9';
    return kind < LOST_BRACE || *at == '}' || *at == '{';
}

static void append_mutated(text_t *scene, const char *statement, mutation_t kind, uint64_t *stream) {
    size_t at;
    if (!strchr(statement, '}') && kind >= LOST_BRACE) kind = STRAY_CHARACTER;
    do at = 1 + pick(stream, strlen(statement) - 1);
    while (statement[at - 1] != ' ' || statement[at] == ' ' || !suits(kind, statement + at));
    text_append(scene, statement, at);
    if (kind == UNKNOWN_NAME) text_printf(scene, "Unknown%zu", scene->count);
    if (kind == STRAY_CHARACTER || kind == STRAY_BRACKET) text_printf(scene, kind == STRAY_BRACKET ? "] " : "@ ");
    if (kind == SPARE_BRACE) text_printf(scene, "%c ", statement[at]);
    if (kind == UNKNOWN_NAME || kind == LOST_BRACE) at += strcspn(statement + at, " \n");
    text_printf(scene, "%s", statement + at);
}

static void assert_errors(const char *scene, int wanted) {
    compiled_t compiled;
    compile_text(&compiled, scene);
    int count = 0;
    for (const char *at = compiled.messages; (at = strstr(at, ": error: ")); at++) count++;
    if (count != wanted || compiled.ok != (wanted == 0)) {
        fprintf(stderr, "%s\n%s", scene, compiled.messages);
        fail_msg("wanted %d errors", wanted);
    }
    compiled_free(&compiled);
}

static void one_mistake_gives_one_error(void **state) {
    uint64_t stream = 1;
    for (int round = 0; round < ROUNDS; round++) {
        text_t scene = {0};
        size_t chosen = pick(&stream, COUNT_OF(STATEMENTS));
        for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++)
            if (i == chosen) append_mutated(&scene, STATEMENTS[i], (mutation_t)(round % KINDS), &stream);
            else text_printf(&scene, "%s", STATEMENTS[i]);
        assert_errors(scene.items, 1);
        free(scene.items);
    }
}

// A lost brace and a spare one would cancel, so a scene gets at most one of them.
static void mistakes_in_k_statements_give_k_errors(void **state) {
    uint64_t stream = 2;
    for (int round = 0; round < ROUNDS; round++) {
        text_t scene = {0};
        int mistakes = 0;
        bool braces_match = true;
        for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++) {
            if (i < FIRST_INDEPENDENT || mistakes == MAX_MISTAKES || pick(&stream, 2) == 0) {
                text_printf(&scene, "%s", STATEMENTS[i]);
                continue;
            }
            mutation_t kind = (mutation_t)pick(&stream, braces_match ? KINDS : LOST_BRACE);
            braces_match &= kind < LOST_BRACE;
            append_mutated(&scene, STATEMENTS[i], kind, &stream);
            mistakes++;
        }
        assert_errors(scene.items, mistakes);
        free(scene.items);
    }
}

int test_recovery(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_mistake_gives_one_error),
                                       cmocka_unit_test(mistakes_in_k_statements_give_k_errors)};
    return cmocka_run_group_tests_name("recovery", tests, NULL, NULL);
}
