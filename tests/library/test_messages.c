// Messages, refused arguments, and dumps.
#include <stddef.h>

#include "client.h"

void test_messages(void) {
    client_t client;
    client_init(&client, "#debug \"one\\n\"\r\n#include \"a.inc\"\r\n  Ball(N)\r\n");
    client.options.path = "nowhere/unsaved.scn";
    client.options.declarations = (const char *[]){"N=2", NULL};
    client.files = (memory_file_t[]){
        {"nowhere/a.inc", "#warning \"two\"\n#macro Ball(R) sphere { 0, R finish { difuse 1 } } #end"}, {0}};
    CHECK(client_check(&client) == SCNRAY_ERROR);
    CHECK(strstr(client.log, "debug: one\n\nwarning: two @nowhere/a.inc:1:") == client.log);
    CHECK(strstr(client.log, " @nowhere/unsaved.scn:2:"));
    CHECK(strstr(client.log, "'diffuse'? @nowhere/a.inc:2:39-2:45 in Ball @nowhere/unsaved.scn:3:3-"));
    CHECK(strstr(client.log, " => diffuse\n"));

    client_init(&client, "background { Red }");
    client.options.path = "nowhere/unsaved.scn";
    client.files = (memory_file_t[]){{"nowhere/colors.inc", "#declare Red = rgb x;"}, {0}};
    CHECK(client_check(&client) == SCNRAY_ERROR && strstr(client.log, " needs colors.inc\n"));

    client_init(&client, "#debug str(clock + image_width, 0, 1)");
    client.options.clock = 0.5;
    CHECK(client_check(&client) == SCNRAY_OK && strcmp(client.log, "debug: 24.5\n") == 0);

    // Advice on a black picture, and a scene with no callbacks at all.
    client_init(&client, "sphere { 3 * z, 1 }");
    CHECK(client_check(&client) == SCNRAY_OK && strstr(client.log, "warning: "));
    client.options = (scnray_options){.size = sizeof(scnray_options), .text = "#debug \"x\" sphere {"};
    CHECK(client_check(&client) == SCNRAY_ERROR);
}

static void check_refused(client_t *client, const char *phrase) {
    CHECK(client_check(client) == SCNRAY_INVALID && strstr(client->log, phrase));
    client_init(client, "");
}

static void check_sizes(client_t *client) {
    struct {
        scnray_options options;
        int new_member;
    } later;
    memset(&later, 0, sizeof later);
    later.options = client->options;
    later.options.size = sizeof later;
    scnray_scene *scene;
    CHECK(scnray_compile(&later.options, &scene) == SCNRAY_OK);
    scnray_free(scene);
    later.new_member = 1;
    CHECK(scnray_compile(&later.options, &scene) == SCNRAY_INVALID && !scene && strstr(client->log, "later libscnray"));
    later.options.size = offsetof(scnray_options, method); // as in the first version, so that this is not read
    later.options.samples = -1;
    CHECK(scnray_compile(&later.options, &scene) == SCNRAY_OK);
    scnray_free(scene);
    later.options.size = 0;
    CHECK(scnray_compile(&later.options, &scene) == SCNRAY_INVALID);
    CHECK(scnray_compile(NULL, &scene) == SCNRAY_INVALID && scnray_compile(&client->options, NULL) == SCNRAY_INVALID);
}

void test_arguments(void) {
    client_t client;
    client_init(&client, NULL);
    check_refused(&client, "neither a path nor a text");
    client.options.width = -1;
    check_refused(&client, "negative");
    client.options.width = client.options.height = 65536;
    check_refused(&client, "at most 268435456 pixels");
    client.options.method = (scnray_method)4;
    check_refused(&client, "a method needs a later libscnray");
    client.options.samples = -1;
    check_refused(&client, "samples is out of range");
    client.options.flags = 1U << 31;
    check_refused(&client, "later libscnray");
    check_sizes(&client);
    CHECK(scnray_dump(&client.options, (scnray_stage)6, &(scnray_visitor){sizeof(scnray_visitor)}) == SCNRAY_INVALID);
    CHECK(scnray_dump(&client.options, SCNRAY_STAGE_AST, NULL) == SCNRAY_INVALID);

    scnray_scene *scene = client_compile(&client);
    uint8_t row[8];
    CHECK(scnray_save(scene, "early.png") == SCNRAY_INVALID);
    const int rectangles[][4] = {{-1, 0, 1, 1}, {0, 0, 0, 1}, {1, 0, WIDTH, 1}, {0, 1, 1, INT32_MAX}};
    for (size_t i = 0; i < COUNT_OF(rectangles); i++) {
        const int *r = rectangles[i];
        CHECK(scnray_render(scene, r[0], r[1], r[2], r[3], SCNRAY_RGBA8, NULL, 0) == SCNRAY_INVALID);
    }
    CHECK(scnray_render(scene, 0, 0, 2, 1, SCNRAY_RGBA8, row, 7) == SCNRAY_INVALID);
    CHECK(scnray_render(scene, 0, 0, 2, 1, SCNRAY_RGBA8, row, 8) == SCNRAY_OK);
    CHECK(scnray_save(scene, "a.gif") == SCNRAY_INVALID && strstr(client.log, "cannot be called 'a.gif'"));
    CHECK(scnray_save(scene, "no/folder.png") == SCNRAY_ERROR && strstr(client.log, "cannot write 'no/folder.png'"));
    CHECK(scnray_save(scene, "after_errors.png") == SCNRAY_OK);
    scnray_free(scene);
    CHECK(scnray_render(NULL, 0, 0, 1, 1, SCNRAY_RGBA8, NULL, 0) == SCNRAY_INVALID);
    CHECK(strcmp(scnray_version(), PACKAGE_VERSION) == 0);
}

// ---- Dumps. tests/library.sh compares the files that this writes with the command's JSON.

typedef struct {
    client_t client; // first, since it is the `user`
    FILE *out;
    int depth;
} walk_t;

static void open_node(void *user, const char *kind, const char *label, const scnray_place *place) {
    walk_t *walk = user;
    fprintf(walk->out, "%d %s %s %d:%d\n", walk->depth++, kind, label, place ? place->line : 0,
            place ? place->column : 0);
}

static void close_node(void *user) { CHECK(((walk_t *)user)->depth-- > 0); }

static void put_text(void *user, const char *name, const char *text, size_t length) {
    fprintf(((walk_t *)user)->out, "%s=%.*s\n", name, (int)length, text);
}

static void put_number(void *user, const char *name, double number) {
    fprintf(((walk_t *)user)->out, "%s=%.0f\n", name, 4 * number + 0.0);
}

static void put_numbers(void *user, const char *name, const double *numbers, size_t count) {
    fprintf(((walk_t *)user)->out, "%s=%zu from %.0f\n", name, count, 4 * numbers[0] + 0.0);
}

static void put_flag(void *user, const char *name, bool flag) {
    fprintf(((walk_t *)user)->out, "%s=%s\n", name, flag ? "true" : "false");
}

void test_dumps(void) {
    static const char *const FILES[] = {"tokens.walk", "expanded.walk", "parse.walk",
                                        "ast.walk",    "scene.walk",    "values.walk"};
    const scnray_visitor visitor = {sizeof visitor, open_node, close_node, put_text, put_number, put_numbers, put_flag};
    for (scnray_stage stage = SCNRAY_STAGE_TOKENS; stage <= SCNRAY_STAGE_VALUES; stage++) {
        walk_t walk = {.out = fopen(FILES[stage], "w")};
        CHECK(walk.out);
        client_init(&walk.client, NULL);
        walk.client.options.path = "dumped.scn";
        CHECK(scnray_dump(&walk.client.options, stage, &visitor) == SCNRAY_OK && walk.depth == 0);
        CHECK(scnray_dump(&walk.client.options, stage, &(scnray_visitor){sizeof visitor}) == SCNRAY_OK);
        CHECK(ftell(walk.out) > 0 && fclose(walk.out) == 0);

        walk.out = tmpfile();
        CHECK(walk.out);
        walk.client.options.text = "sphere { 0, 1 } union { box { 0, ";
        CHECK(scnray_dump(&walk.client.options, stage, &visitor) == SCNRAY_ERROR && walk.depth == 0);
        CHECK(ftell(walk.out) > 0 && fclose(walk.out) == 0);
    }
}
