// The dumps as a caller in C sees them; tests/dump.sh checks what they hold.
#include "inspect/dump/dump.h"
#include "support.h"

enum { STAGES = 4 };

static const char SCENE[] =
    "#macro Ball(P) sphere { P, 1 + 2 * rand(S) } #end #declare S = seed(1);\n"
    "union { #for (I, 1, 200) Ball(I * x) #end pigment { rgb <1, 0, 0> } }\n"
    "mesh2 { vertex_vectors { 3, <0, -0, 0>, <1, 0, 0>, <0, -1, 0> } face_indices { 1, <0, 1, 2> } }";

typedef struct {
    char *texts[STAGES];
    size_t omitted[STAGES];
    digests_t digests;
} dumped_t;

// `wanted` has a bit for each stage.
static dumped_t dump(unsigned wanted, size_t most_nodes) {
    dumped_t dumped = {0};
    diag_t diag = {.out = stderr};
    frontend_options_t options = {
        .path = "test.scn", .text = SCENE, .image_width = 1, .image_height = 1, .thread_pool = {.threads = 1}};
    struct {
        tree_t tree;
        size_t length;
    } outputs[STAGES];
    tree_t *chosen[STAGES];
    for (unsigned i = 0; i < STAGES; i++) {
        outputs[i].tree =
            (tree_t){open_memstream(&dumped.texts[i], &outputs[i].length), TREE_TEXT, &diag.sources, most_nodes};
        chosen[i] = wanted >> i & 1 ? &outputs[i].tree : NULL;
    }
    scene_t scene;
    scene_init(&scene);
    assert_true(dump_compile(&options, &(dumps_t){chosen[0], chosen[1], chosen[2], chosen[3]}, &scene, &diag));
    dumped.digests = scene.digests;
    for (int i = 0; i < STAGES; i++) {
        fclose(outputs[i].tree.out);
        dumped.omitted[i] = outputs[i].tree.omitted;
    }
    scene_free(&scene);
    diag_free(&diag);
    return dumped;
}

static void dumped_free(dumped_t *dumped) {
    for (int i = 0; i < STAGES; i++) free(dumped->texts[i]);
}

static void one_compilation_gives_what_four_do(void **state) {
    dumped_t all = dump(15, 0);
    for (unsigned i = 0; i < STAGES; i++) {
        dumped_t one = dump(1U << i, 0);
        assert_string_equal(one.texts[i], all.texts[i]);
        dumped_free(&one);
    }
    dumped_free(&all);
}

static void watching_does_not_change_the_scene(void **state) {
    compiled_t plain;
    compile_or_fail(&plain, SCENE);
    dumped_t watched = dump(15, 0);
    assert_memory_equal(&watched.digests, &plain.scene.digests, sizeof(digests_t));
    dumped_free(&watched);
    compiled_free(&plain);
}

static void a_limit_keeps_the_beginning(void **state) {
    dumped_t whole = dump(15, 0), cut = dump(15, 50);
    for (int i = 0; i < STAGES; i++) {
        const char *note = strrchr(cut.texts[i], '(');
        assert_true(cut.omitted[i] > 0 && note && strstr(note, "more are left out"));
        assert_memory_equal(cut.texts[i], whole.texts[i], (size_t)(note - cut.texts[i]));
    }
    dumped_free(&whole);
    dumped_free(&cut);
}

static void places_are_found_in_any_order(void **state) {
    enum { LINES = 300, WIDTH = 7 };
    text_t text = {0};
    for (int i = 0; i < LINES; i++) text_printf(&text, "%*d\n", WIDTH - 1, i);
    source_map_t map = {0};
    uint32_t start = source_from_text(&map, "test.scn", text.items)->start;
    uint64_t stream = 1;
    for (int i = 0; i < 1000; i++) {
        uint32_t at = (uint32_t)(random_next(&stream) * LINES * WIDTH);
        position_t place = source_place(&map, start + at);
        assert_int_equal(place.line, at / WIDTH + 1);
        assert_int_equal(place.column, at % WIDTH + 1);
    }
    source_map_free(&map);
    free(text.items);
}

int test_dumps(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_compilation_gives_what_four_do),
        cmocka_unit_test(watching_does_not_change_the_scene),
        cmocka_unit_test(a_limit_keeps_the_beginning),
        cmocka_unit_test(places_are_found_in_any_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
