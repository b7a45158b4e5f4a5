#include "cli/output/message_files.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "base/os/file.h"
#include "cli/options/sandbox.h"
#include "cli/output/output.h"

static const char *const DEFAULT_NAMES[STREAM_COUNT] = {
    [STREAM_DEBUG] = "debug.out",     [STREAM_FATAL] = "fatal.out",     [STREAM_RENDER] = "render.out",
    [STREAM_STATISTIC] = "stats.out", [STREAM_WARNING] = "warning.out", [STREAM_ALL] = "alltext.out",
};

// A run that fails early has not yet asked for all its inputs.
static bool looks_like_input(const char *path) {
    static const char *const EXTENSIONS[] = {".scn", ".pov",  ".inc", ".mcr", ".map", ".ini", ".obj", ".mtl", ".stl",
                                             ".ply", ".gltf", ".glb", ".fbx", ".dae", ".df3", ".ttf", ".gif", ".pgm"};
    const char *extension = file_extension(path);
    bool is_known = format_of_extension(extension) != NULL;
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS); i++) is_known |= strcasecmp(extension, EXTENSIONS[i]) == 0;
    return is_known && file_exists(path);
}

static bool report_clash(const char *path, diag_t *diag) {
    return diag_error(diag, (span_t){0}, "the messages cannot go to '%s', which this run reads or writes", path);
}

static bool report_failure(const char *path, diag_t *diag) {
    return diag_error(diag, (span_t){0}, "cannot write the messages to '%s': %s", path, strerror(errno));
}

static bool check_path(const char *path, bool is_default, const options_t *options, diag_t *diag) {
    if (output_is_taken(path, options)) return report_clash(path, diag);
    if (looks_like_input(path))
        return diag_error(diag, (span_t){0},
                          "the messages would replace '%s', which may be an input; give them a name such as '%s'", path,
                          DEFAULT_NAMES[STREAM_ALL]);
    return (!is_default || sandbox_allows_output(options, "the messages", path, diag)) &&
           (file_can_replace(path) || report_failure(path, diag));
}

static void exclude_file(void *listener, const char *path, file_use_t use) {
    const message_files_t *files = listener;
    message_log_exclude(files->log, path);
    if (files->outer.notify) files->outer.notify(files->outer.listener, path, use);
}

static bool direct_streams(message_log_t *log, const options_t *options, diag_t *diag) {
    for (stream_t stream = 0; stream <= STREAM_ALL; stream++) {
        const char *given = options->message_files[stream];
        if (!given) continue;
        const char *path = *given ? given : DEFAULT_NAMES[stream];
        if (!check_path(path, !*given, options, diag)) return false;
        message_log_direct(log, stream, path);
    }
    return true;
}

// A file of statistics gets them without --stats. An error is never left with nowhere to go.
static void choose_console(options_t *options, diag_t *diag) {
    diag->hidden = options->hidden_streams;
    if (!options->stats) diag->hidden |= stream_bits(STREAM_STATISTIC);
    options->stats |= message_log_takes(diag->log, STREAM_STATISTIC);
    if (!message_log_takes(diag->log, STREAM_FATAL)) diag->hidden &= ~stream_bits(STREAM_FATAL);
}

static void release_log(void *log) { message_log_free(log); }

bool message_files_open(message_files_t *files, options_t *options, diag_t *diag) {
    *files = (message_files_t){.outer = diag->sources.observer};
    message_log_t *log = message_log_create(options->appends_messages);
    arena_defer(&options->arena, release_log, log);
    if (!direct_streams(log, options, diag)) return false;
    diag_flush(diag);
    if (log->count > 0) {
        files->log = diag->log = log;
        diag->sources.observer = (file_observer_t){exclude_file, files};
        if (options->monitor) limits_set_log(options->monitor, log);
    }
    choose_console(options, diag);
    return true;
}

// An error in the files themselves is reported even after another error.
bool message_files_close(message_files_t *files, const options_t *options, diag_t *diag) {
    message_log_t *log = files->log;
    diag_flush(diag);
    diag->hidden = 0;
    if (!log) return true;
    diag->log = NULL;
    diag->sources.observer = files->outer;
    if (options->monitor) limits_set_log(options->monitor, NULL);
    bool had_failed = diag->failed;
    diag->failed = false;
    const char *failed = message_log_save(log);
    if (failed) report_failure(failed, diag);
    for (int i = 0; i < log->count; i++)
        if (log->files[i].is_excluded) report_clash(log->files[i].path, diag);
    bool ok = !diag->failed;
    diag->failed |= had_failed;
    return ok;
}
