#include "harness.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/os/file.h"
#include "cli/options/command_line.h"
#include "cli/output/output.h"
#include "cli/process/fatal.h"
#include "cli/tasks/picture.h"

static const struct {
    const char *name;
    fuzz_target_t *target;
} TARGETS[] = {{"scene", target_scene},
               {"ini", target_ini},
               {"obj", target_obj},
               {"mtl", target_mtl},
               {"image", target_image},
               {"solution", target_solution},
               {"checkpoint", target_checkpoint}};

void harness_require(bool holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "SUMMARY: it does not hold that %s\n", what);
    abort();
}

void harness_write(const char *path, const void *bytes, size_t count) {
    FILE *file = fopen(path, "wb");
    harness_require(file && (count == 0 || fwrite(bytes, 1, count, file) == count) && fclose(file) == 0,
                    "the scratch folder can be written");
}

void harness_write_text(const char *path, const char *text) { harness_write(path, text, strlen(text)); }

static void for_each_file(const char *folder, void (*act)(const char *path)) {
    DIR *listing = opendir(folder);
    harness_require(listing, "the folder can be listed");
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (entry->d_name[0] == '.') continue;
        char *path = file_join(folder, entry->d_name);
        act(path);
        free(path);
    }
    closedir(listing);
}

static void remove_file(const char *path) { harness_require(unlink(path) == 0, "a scratch file can be removed"); }

static void copy_to_library(const char *path) {
    text_t bytes = {0};
    char *copy = file_join(LIBRARY, file_base_name(path));
    if (file_read(path, SIZE_MAX / 4, &bytes)) harness_write(copy, bytes.items, bytes.count);
    free(copy);
    free(bytes.items);
}

bool harness_open(harness_t *harness, const char *target) {
    *harness = (harness_t){0};
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++)
        if (strcmp(target, TARGETS[i].name) == 0) harness->target = TARGETS[i].target;
    if (!harness->target) return false;
    const char *parent = getenv("TMPDIR"), *library = getenv("FUZZ_LIBRARY");
    harness->folder = text_format("%s/scnray-fuzz-XXXXXX", parent && parent[0] == '/' ? parent : "/tmp");
    harness_require(mkdtemp(harness->folder) && chdir(harness->folder) == 0 && mkdir(WORK, S_IRWXU) == 0 &&
                        mkdir(LIBRARY, S_IRWXU) == 0,
                    "a scratch folder can be made");
    char *folders = memory_copy_string(library && harness->target == target_scene ? library : ""), *rest = NULL;
    for (char *folder = strtok_r(folders, ":", &rest); folder; folder = strtok_r(NULL, ":", &rest))
        for_each_file(folder, copy_to_library);
    free(folders);
    return true;
}

typedef struct {
    fuzz_target_t *target;
    const uint8_t *bytes;
    size_t count;
    bool accepted;
} trial_t;

static void run_trial(void *context) {
    trial_t *trial = context;
    trial->accepted = trial->target(trial->bytes, trial->count);
}

bool harness_run(const harness_t *harness, const uint8_t *bytes, size_t count) {
    trial_t trial = {harness->target, bytes, count};
    fatal_guard(run_trial, &trial);
    for_each_file(WORK, remove_file);
    return trial.accepted;
}

void harness_close(harness_t *harness) {
    for_each_file(LIBRARY, remove_file);
    harness_require(rmdir(WORK) == 0 && rmdir(LIBRARY) == 0 && rmdir(harness->folder) == 0, "no file is left behind");
    free(harness->folder);
}

bool call_begin(call_t *call, const char *arguments) {
    *call = (call_t){0};
    call->diag.out = open_memstream(&call->messages, &call->messages_length);
    scene_init(&call->scene);
    char *line = text_format("--threads 1 -A --library " LIBRARY " %s", arguments), *rest = NULL;
    LIST(char *) words = {0};
    for (char *word = strtok_r(line, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) LIST_PUSH(words, word);
    bool ok = command_line_parse(&call->options, "scnray", (int)words.count, words.items, &call->diag);
    arena_defer(&call->options.arena, free, line);
    free(words.items);
    if (ok) call->options.format = output_format(&call->options, &call->diag);
    return ok && call->options.format;
}

bool call_read_scene(call_t *call) {
    scene_free(&call->scene);
    return pipeline_compile(&call->options.scene, NULL, &call->scene, &call->diag);
}

bool call_draw(call_t *call, const char *picture) {
    film_t film = film_create(call->options.scene.image_width, call->options.scene.image_height);
    bool ok = picture_draw(&call->options, NULL, &call->scene, picture, &film, &call->diag);
    film_free(&film);
    return ok;
}

bool call_end(call_t *call, bool ok) {
    diag_flush(&call->diag);
    options_free(&call->options);
    scene_free(&call->scene);
    FILE *out = call->diag.out;
    diag_free(&call->diag);
    fclose(out);
    if (getenv("FUZZ_VERBOSE")) fputs(call->messages, stderr);
    // A scene's own text, which comes first, may hold a zero.
    for (size_t i = 0; i < call->messages_length; i++)
        if (call->messages[i] == '\0') call->messages[i] = ' ';
    harness_require(ok || strstr(call->messages, "error"), "a failure comes with an error message");
    free(call->messages);
    return ok;
}

bool call_with_scene(const char *text) {
    call_t call;
    harness_require(call_begin(&call, "--size 3x3 " WORK "user.scn"), "the arguments are right");
    call.options.scene.text = text;
    return call_end(&call, call_read_scene(&call) && call_draw(&call, NULL));
}
