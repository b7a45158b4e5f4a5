// Work that is abandoned half way comes back as a status, leaves nothing behind, and does not spoil the scene.
#include <unistd.h>

#include "client.h"

// Neither would end within a day.
#define ENDLESS_FUNCTION "#declare F = function(n) { sum(i, 1, n, sum(j, 1, n, sum(k, 1, n, i + j * k))) }\n"
static const char *const ENDLESS_READING[] = {"\n#while (1) #end", ENDLESS_FUNCTION "#declare N = F(1e6);"};
static const char ENDLESS_TRACING[] =
    ENDLESS_FUNCTION "plane { z, 1 pigment { function { F(1e6 + x) } } } light_source { 0, 1 }";

// Advice would trace the scene as it is compiled.
static scnray_scene *compile_silently(client_t *client) {
    client->options.on_message = NULL;
    return client_compile(client);
}

static void check_cancelling(const char *text, const char *const *phases, size_t count) {
    picture_t wanted = picture_of(text), untouched = {0};
    for (size_t i = 0; i < count; i++) {
        client_t client;
        client_init(&client, text);
        scnray_scene *scene = client_compile(&client);
        picture_t picture = untouched;
        long blocks = 0;
        for (int attempt = 0; attempt < 2; attempt++) {
            client.cancel_phase = phases[i];
            client.reports_to_pass = 0;
            CHECK(render_whole(scene, &picture) == SCNRAY_CANCELLED && is_same_picture(&picture, &untouched));
            CHECK(attempt == 0 || allocator_live_blocks() == blocks);
            blocks = allocator_live_blocks();
        }
        client.cancel_phase = NULL;
        CHECK(render_whole(scene, &picture) == SCNRAY_OK && is_same_picture(&picture, &wanted));
        CHECK(!strstr(client.log, "error"));
        scnray_free(scene);
    }
}

void test_cancellation(void) {
    static const char *const PHASES[] = {"preparing", "photons", "tracing", "patches", "solving", "gathering"};
    check_cancelling(RADIOSITY_SCENE, PHASES, COUNT_OF(PHASES));
    check_cancelling(SPECTRAL_SCENE, PHASES, 3);
    client_t client;
    for (size_t i = 0; i < COUNT_OF(ENDLESS_READING); i++) {
        client_init(&client, ENDLESS_READING[i]);
        client.cancel_phase = "parsing";
        client.reports_to_pass = 3;
        CHECK(client_check(&client) == SCNRAY_CANCELLED && !strstr(client.log, "error"));
        client.reports_to_pass = 3;
        CHECK(scnray_dump(&client.options, SCNRAY_STAGE_AST, &(scnray_visitor){sizeof(scnray_visitor)}) ==
              SCNRAY_CANCELLED);
    }
    client_init(&client, ENDLESS_TRACING);
    scnray_scene *scene = compile_silently(&client);
    client.cancel_phase = "tracing";
    client.reports_to_pass = 3;
    picture_t picture;
    CHECK(render_whole(scene, &picture) == SCNRAY_CANCELLED);
    scnray_free(scene);
}

void test_limits(void) {
    client_t client;
    client_init(&client, "#for (I, 1, 900) #end");
    client.options.max_steps = 1000;
    CHECK(client_check(&client) == SCNRAY_OK);
    client.options.text = "#for (I, 1, 1100) #end";
    CHECK(client_check(&client) == SCNRAY_OVER_LIMIT);
    CHECK(strstr(client.log, "more than 1000 steps; max_steps changes the limit @scene.scn:1:"));

    client_init(&client, "\n#while (1) sphere { 0, 1 } #end");
    client.options.max_bytes = 8 << 20;
    CHECK(client_check(&client) == SCNRAY_OVER_LIMIT && strstr(client.log, "max_bytes allows @scene.scn:2:"));

    client_init(&client, "background { rgb 1 }");
    client.options.max_bytes = 32 << 20;
    client.options.width = client.options.height = 2000;
    scnray_scene *scene = client_compile(&client);
    picture_t picture;
    CHECK(render_whole(scene, &picture) == SCNRAY_OVER_LIMIT && strstr(client.log, "max_bytes allows\n"));
    scnray_free(scene);

    // However slow the machine, these end by the limit, in one call or the other.
    for (size_t i = 0; i <= COUNT_OF(ENDLESS_READING); i++) {
        client_init(&client, i < COUNT_OF(ENDLESS_READING) ? ENDLESS_READING[i] : ENDLESS_TRACING);
        client.options.max_seconds = 0.05;
        client.options.on_progress = NULL;
        if (i == COUNT_OF(ENDLESS_READING)) client.options.on_message = NULL;
        scnray_status status = scnray_compile(&client.options, &scene);
        if (status == SCNRAY_OK) status = render_whole(scene, &picture);
        CHECK(status == SCNRAY_OVER_LIMIT && (!client.options.on_message || strstr(client.log, "max_seconds allows")));
        scnray_free(scene);
    }
}

// ---- Allocations that are refused, each in its turn.

// tests/library.sh has made the pictures.
static const char VARIED_SCENE[] =
    "#include \"DISK.inc\" #macro Twice(S) concat(S, S) #end #declare A = array[2] { Twice(\"a\"), \"b\" }\n"
    "#fopen F \"kept.inc\" write #write (F, \"light_source { 0, 1 }\") #fclose F #include \"kept.inc\"\n"
    "#declare G = function { x * y } #warning A[0]\n"
    "sphere { 3 * z, 1 pigment { image_map { png \"image.png\" } } }\n"
#ifdef HAVE_LIBJPEG
    "box { 2, 3 pigment { image_map { jpeg \"image.jpg\" } } }\n"
#endif
    "mesh { triangle { z, x, y } triangle { z, -x, y } pigment { function { G(x, y, z) } } }\n";

// The library may do without a thread that it is refused. It never does without memory.
static bool has_succeeded(client_t *client, scnray_status status) {
    bool was_refused = allocator_has_refused();
    allocator_refuse_after(-1, false);
    CHECK(status == SCNRAY_OK ||
          (was_refused && status == SCNRAY_OUT_OF_MEMORY && strstr(client->log, "error: out of memory")));
    client->log[0] = '\0';
    return !was_refused;
}

// Every one at first, and then ever fewer, so that the whole takes seconds.
static long next_count(long count, long dense) { return count + 1 + count / dense; }

static void check_compiling(const char *text, long dense) {
    client_t client;
    client_init(&client, text);
    const scnray_visitor visitor = {sizeof visitor};
    for (int dumps = 0; dumps < 2; dumps++)
        for (long count = 0;; count = next_count(count, dumps ? dense / 10 : dense)) {
            allocator_refuse_after(count, count % 2);
            scnray_status status =
                dumps ? scnray_dump(&client.options, SCNRAY_STAGE_AST, &visitor) : client_check(&client);
            CHECK(allocator_live_blocks() == 0);
            if (!has_succeeded(&client, status)) continue;
            CHECK(count > 20);
            break;
        }
}

static void check_rendering(const char *text) {
    picture_t wanted = picture_of(text), picture;
    client_t client;
    client_init(&client, text);
    scnray_scene *scene = client_compile(&client);
    // The first round prepares the lighting, and the second begins with it done.
    for (int round = 0; round < 2; round++)
        for (long count = 0;; count = next_count(count, 20)) {
            allocator_refuse_after(count, count % 2);
            scnray_status status = render_whole(scene, &picture);
            CHECK(status != SCNRAY_OK || is_same_picture(&picture, &wanted));
            if (has_succeeded(&client, status)) break;
        }
    for (long count = 0;; count++) {
        unlink("saved.png");
        allocator_refuse_after(count, count % 2);
        scnray_status status = scnray_save(scene, "saved.png");
        CHECK((status == SCNRAY_OK) == (access("saved.png", F_OK) == 0));
        if (has_succeeded(&client, status)) break;
    }
    scnray_free(scene);
}

void test_allocation(void) {
    check_compiling(VARIED_SCENE, 1000);
#ifdef HAVE_FREETYPE
    if (access("font.ttf", F_OK) == 0) check_compiling("text { ttf \"font.ttf\" \"a\" 1, 0 }", 50);
#endif
    check_rendering(RADIOSITY_SCENE);
    check_rendering(SPECTRAL_SCENE);
}
