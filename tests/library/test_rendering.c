// A picture depends on the scene alone: not on regions, on other threads, or on the state of the host.
#include <fenv.h>
#include <locale.h>
#include <pthread.h>

#include "client.h"

static const char PLAIN_SCENE[] = "light_source { <2.5, 4, -3>, 1 } #debug str(val(\"0.25\") + 1.5, 0, 2)\n"
                                  "sphere { 3 * z, 1.25 pigment { granite scale 0.5 } }";

static void check_regions(const char *text) {
    enum { ACROSS = 7, DOWN = 5 };
    picture_t whole = picture_of(text), pieces = {0};
    CHECK(!is_same_picture(&whole, &pieces));
    client_t client;
    client_init(&client, text);
    client.options.threads = 3;
    scnray_scene *scene = client_compile(&client);
    long blocks = 0;
    for (int y = 0; y < HEIGHT; y += DOWN)
        for (int x = 0; x < WIDTH; x += ACROSS) {
            CHECK(scnray_render(scene, x, y, WIDTH - x < ACROSS ? WIDTH - x : ACROSS,
                                HEIGHT - y < DOWN ? HEIGHT - y : DOWN, SCNRAY_RGBA_FLOAT, pieces.pixels[y][x],
                                sizeof pieces.pixels[0]) == SCNRAY_OK);
            if (blocks == 0) blocks = allocator_live_blocks();
            CHECK(allocator_live_blocks() == blocks); // a scene does not grow as it is used
        }
    CHECK(is_same_picture(&whole, &pieces));
    scnray_free(scene);
}

void test_regions(void) {
    check_regions(PLAIN_SCENE);
    check_regions(RADIOSITY_SCENE);
    check_regions(SPECTRAL_SCENE);
    // Floats are linear and unclipped, whatever gamma the scene works in.
    CHECK(picture_of("global_settings { assumed_gamma 1 } background { rgb 3 }").pixels[0][0][0] == 3);
    CHECK(picture_of("global_settings { assumed_gamma 2 } background { rgb 0.5 }").pixels[0][0][0] == 0.25F);
}

typedef struct {
    const char *text;
    picture_t picture;
    pthread_t thread;
} job_t;

static void *run_job(void *argument) {
    job_t *job = argument;
    job->picture = picture_of(job->text);
    return NULL;
}

static void *fail_repeatedly(void *unused) {
    for (int i = 0; i < 20; i++) {
        client_t client;
        client_init(&client, "#while (1) sphere { 0, 1 } #end");
        client.options.max_bytes = 1 << 20;
        CHECK(client_check(&client) == SCNRAY_OVER_LIMIT);
    }
    return unused;
}

void test_threads(void) {
    job_t jobs[] = {{RADIOSITY_SCENE}, {SPECTRAL_SCENE}, {RADIOSITY_SCENE}, {SPECTRAL_SCENE}, {PLAIN_SCENE}};
    pthread_t failing;
    CHECK(pthread_create(&failing, NULL, fail_repeatedly, NULL) == 0);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) CHECK(pthread_create(&jobs[i].thread, NULL, run_job, &jobs[i]) == 0);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) CHECK(pthread_join(jobs[i].thread, NULL) == 0);
    CHECK(pthread_join(failing, NULL) == 0);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        picture_t alone = picture_of(jobs[i].text);
        CHECK(is_same_picture(&alone, &jobs[i].picture));
    }
}

static void run_on_stack(size_t bytes, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, bytes) == 0);
    CHECK(pthread_create(&thread, &attributes, run, argument) == 0 && pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

// tests/library.sh provides a locale with a decimal comma, where the system can make one.
static void check_environment(uint32_t flags, const picture_t *wanted) {
    const char *locale = getenv("COMMA_LOCALE");
    CHECK(!locale || (setlocale(LC_ALL, locale) && *localeconv()->decimal_point == ','));
    CHECK(fesetround(FE_UPWARD) == 0);
    client_t client;
    client_init(&client, PLAIN_SCENE);
    client.options.flags = flags;
    client.options.threads = flags ? 1 : 2;
    long threads = allocator_threads_started();
    scnray_scene *scene = client_compile(&client);
    picture_t picture;
    CHECK(render_whole(scene, &picture) == SCNRAY_OK && is_same_picture(&picture, wanted));
    CHECK(strcmp(client.log, "debug: 1.75\n") == 0);
    scnray_free(scene);
    CHECK((allocator_threads_started() == threads) == (flags == SCNRAY_CALLER_STACK));
    CHECK(fegetround() == FE_UPWARD && (!locale || *localeconv()->decimal_point == ','));
    CHECK(fesetround(FE_TONEAREST) == 0 && setlocale(LC_ALL, "C"));
}

static void *check_on_callers_stack(void *wanted) {
    check_environment(SCNRAY_CALLER_STACK, wanted);
    return NULL;
}

void test_host_state(void) {
    picture_t wanted = picture_of(PLAIN_SCENE);
    check_environment(0, &wanted);
    run_on_stack((size_t)17 << 20, check_on_callers_stack, &wanted);

    // The deepest CSG, from a thread with room for little but this test's own frames.
    job_t deep = {
        "#declare O = sphere { 3 * z, 1 } #for (I, 1, 990) #declare O = difference { O sphere { 9, 1 } } #end\n"
        "object { O pigment { rgb 1 } finish { emission 1 } }"};
    run_on_stack((size_t)160 << 10, run_job, &deep);
    CHECK(deep.picture.pixels[HEIGHT / 2][WIDTH / 2][0] >= 1);
}
