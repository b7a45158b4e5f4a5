#include "client.h"

#include <fcntl.h>
#include <stdarg.h>
#include <unistd.h>

#define ROOM                                                                                  \
    "camera { location <0, 1, -2.8> look_at <0, 0.5, 0> }\n"                                  \
    "light_source { <0.5, 2.5, -0.5> rgb <0.7, 0.6, 0.4> photons { refraction on } }\n"       \
    "box { <-2, 0, -3>, <2, 3, 2> hollow pigment { checker rgb 0.8 rgb <0.8, 0.2, 0.2> } }\n" \
    "sphere { 0.6 * y, 0.5 pigment { rgbf 1 } interior { ior 1.5 } photons { target refraction on } }\n"

const char RADIOSITY_SCENE[] = "global_settings { radiosity { patch_size 1.5 count 10 } photons { count 500 } }\n" ROOM;
const char SPECTRAL_SCENE[] =
    "global_settings { wavelengths 6 photons { count 500 } }\n" ROOM "media { scattering { 1, 0.05 } samples 2 }\n";

_Noreturn void check_failed(const char *condition, const char *file, int line) {
    printf("%s:%d: it does not hold that %s\n", file, line, condition);
    exit(EXIT_FAILURE);
}

void client_append(char *log, const char *format, ...) {
    size_t used = strlen(log);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(log + used, LOG_BYTES - used, format, arguments);
    va_end(arguments);
}

static void record_message(void *user, const scnray_message *message) {
    static const char *const SEVERITIES[] = {"error", "warning", "note", "debug"};
    char *log = ((client_t *)user)->log;
    client_append(log, "%s: %s", SEVERITIES[message->severity], message->text);
    for (const scnray_place *at = message->place; at; at = at->caller)
        client_append(log, " @%s:%d:%d-%d:%d%s%s", at->file, at->line, at->column, at->end_line, at->end_column,
                      at->macro ? " in " : "", at->macro ? at->macro : "");
    if (message->replacement) client_append(log, " => %s", message->replacement);
    if (message->include) client_append(log, " needs %s", message->include);
    client_append(log, "\n");
}

static bool follow_progress(void *user, const char *phase, uint64_t done, uint64_t total) {
    client_t *client = user;
    CHECK(total == 0 || done <= total);
    if (!client->cancel_phase || (*client->cancel_phase && strcmp(phase, client->cancel_phase) != 0)) return true;
    CHECK(client->reports_to_pass >= 0); // there is no report after a refusal
    return client->reports_to_pass-- > 0;
}

static scnray_file_answer supply_file(void *user, const char *path, const void **bytes, size_t *count) {
    client_t *client = user;
    client_append(client->asked, "[%s]\n", path);
    for (const memory_file_t *file = client->files; file && file->path; file++) {
        if (strcmp(file->path, path) != 0) continue;
        if (!file->text) return SCNRAY_FILE_MISSING;
        *bytes = file->text;
        *count = strlen(file->text);
        return SCNRAY_FILE_SUPPLIED;
    }
    return client->hides_disk ? SCNRAY_FILE_MISSING : SCNRAY_FILE_ON_DISK;
}

void client_init(client_t *client, const char *text) {
    *client = (client_t){{.size = sizeof(scnray_options),
                          .text = text,
                          .width = WIDTH,
                          .height = HEIGHT,
                          .threads = 2,
                          .user = client,
                          .on_message = record_message,
                          .on_progress = follow_progress,
                          .read_file = supply_file}};
}

scnray_scene *client_compile(client_t *client) {
    scnray_scene *scene;
    if (scnray_compile(&client->options, &scene) != SCNRAY_OK) check_failed(client->log, __FILE__, __LINE__);
    return scene;
}

scnray_status client_check(client_t *client) {
    scnray_scene *scene;
    scnray_status status = scnray_compile(&client->options, &scene);
    CHECK((status == SCNRAY_OK) == (scene != NULL));
    scnray_free(scene);
    return status;
}

scnray_status render_whole(scnray_scene *scene, picture_t *picture) {
    return scnray_render(scene, 0, 0, WIDTH, HEIGHT, SCNRAY_RGBA_FLOAT, picture->pixels, sizeof picture->pixels[0]);
}

picture_t picture_of(const char *text) {
    client_t client;
    client_init(&client, text);
    scnray_scene *scene = client_compile(&client);
    picture_t picture;
    CHECK(render_whole(scene, &picture) == SCNRAY_OK);
    scnray_free(scene);
    return picture;
}

bool is_same_picture(const picture_t *a, const picture_t *b) {
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

// ---- The program

// save SCENE LIBRARY FLAGS PICTURE...: in two bands, with the buffer's RGBA bytes on standard output.
static int save(int count, char **arguments) {
    static uint8_t pixels[HEIGHT][WIDTH][4];
    client_t client;
    client_init(&client, NULL);
    client.options.path = arguments[0];
    client.options.library_paths = (const char *[]){arguments[1], NULL};
    char *rest; // after the flags, perhaps ",METHOD,SAMPLES"
    client.options.flags = (uint32_t)strtoul(arguments[2], &rest, 0);
    if (*rest) client.options.method = (scnray_method)strtoul(rest + 1, &rest, 0);
    if (*rest) client.options.samples = (int)strtol(rest + 1, NULL, 0);
    scnray_scene *scene = client_compile(&client);
    CHECK(scnray_render(scene, 0, 7, WIDTH, HEIGHT - 7, SCNRAY_RGBA8, pixels[7], sizeof *pixels) == SCNRAY_OK);
    CHECK(scnray_render(scene, 0, 0, WIDTH, 7, SCNRAY_RGBA8, pixels, sizeof *pixels) == SCNRAY_OK);
    for (int i = 3; i < count; i++) CHECK(scnray_save(scene, arguments[i]) == SCNRAY_OK);
    scnray_free(scene);
    return fwrite(pixels, sizeof pixels, 1, stdout) != 1;
}

static int open_descriptors(void) {
    enum { HIGHEST = 256 };
    int count = 0;
    for (int descriptor = 0; descriptor < HIGHEST; descriptor++) count += fcntl(descriptor, F_GETFD) != -1;
    return count;
}

// Runs the tests that are named, in silence, in the working folder. None may leave a block or a descriptor behind.
int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } TESTS[] = {{"messages", test_messages}, {"arguments", test_arguments},   {"dumps", test_dumps},
                 {"files", test_files},       {"writes", test_writes},         {"regions", test_regions},
                 {"threads", test_threads},   {"host-state", test_host_state}, {"cancellation", test_cancellation},
                 {"limits", test_limits},     {"allocation", test_allocation}};
    if (argc > 5 && strcmp(argv[1], "save") == 0) return save(argc - 2, argv + 2);
    CHECK(argc > 1);
    for (int i = 1; i < argc; i++) {
        size_t test = 0;
        while (test < COUNT_OF(TESTS) && strcmp(TESTS[test].name, argv[i]) != 0) test++;
        CHECK(test < COUNT_OF(TESTS));
        int descriptors = open_descriptors();
        TESTS[test].run();
        CHECK(allocator_live_blocks() == 0);
        CHECK(open_descriptors() == descriptors);
    }
    return EXIT_SUCCESS;
}
