#include "cli/options/sandbox.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/os/file.h"
#include "pipeline/search_path.h"

// INI files are read before the limits apply, and twenty that each name the next twice would be read a million times.
enum { MAX_INI_FILES = 100, MAX_INI_BYTES = 1 << 16 };

static bool require_file(const char *path, span_t span, diag_t *diag) {
    return sandbox_roots_stat(&diag->sources.sandbox, path) == ENTRY_FILE ||
           diag_error(diag, span, "cannot read '%s': under --sandbox it must be a regular file within its folder",
                      path);
}

bool sandbox_allows_ini(const setter_t *setter, const char *path, int depth) {
    options_t *options = setter->options;
    diag_t *diag = setter->diag;
    LIST_PUSH(options->scene.ini_files, arena_copy(&options->arena, path, strlen(path) + 1));
    if (!options->scene.is_sandboxed) return true;
    if (depth == 0) {
        sandbox_roots_enable(&diag->sources.sandbox);
        sandbox_roots_add_folder_of(&diag->sources.sandbox, path);
    }
    struct stat status;
    return require_file(path, setter->span, diag) &&
           ((options->scene.ini_files.count <= MAX_INI_FILES && stat(path, &status) == 0 &&
             status.st_size <= MAX_INI_BYTES) ||
            diag_error(diag, setter->span, "cannot read '%s': --sandbox allows %d INI files of %d bytes each", path,
                       MAX_INI_FILES, MAX_INI_BYTES));
}

bool sandbox_ignores_key(const setter_t *setter, const char *key) {
    // The type and the frames are among them because they change the picture's name.
    static const char *const CALLERS[] = {
        "Output_File_Name", "Output_File_Type", "Output_To_File", "Movie_File_Name", "Initial_Frame",
        "Final_Frame",      "Continue_Trace",   "Library_Path",   "Work_Threads",    "Subset_Start_Frame",
        "Subset_End_Frame", "All_File",         "Debug_File",     "Fatal_File",      "Render_File",
        "Statistic_File",   "Warning_File",     "Append_File",    "Create_Ini"};
    for (size_t i = 0; setter->options->scene.is_sandboxed && setter->span.begin != 0 && i < COUNT_OF(CALLERS); i++) {
        if (strcmp(key, CALLERS[i]) != 0) continue;
        diag_warning(setter->diag, setter->span, "under --sandbox only the command line sets '%s'; this is ignored",
                     key);
        return true;
    }
    return false;
}

// A scene on standard input has no folder.
static bool set_roots(const options_t *options, diag_t *diag) {
    bool has_folder = strcmp(options->scene.path, "-") != 0;
    search_path_confine(&options->scene, has_folder, &diag->sources.sandbox);
    return !has_folder || require_file(options->scene.path, (span_t){0}, diag);
}

static void stop_monitor(void *monitor) { limits_stop(monitor); }

bool sandbox_enter(options_t *options, diag_t *diag) {
    if (options->scene.is_sandboxed && options->resumes)
        return diag_error(diag, (span_t){0}, "'--sandbox' keeps no checkpoint, so it cannot resume");
    if (options->scene.is_sandboxed && !set_roots(options, diag)) return false;
    limits_t most = options->limits;
    bool is_watcher = options->watches && !diag->sources.observer.notify; // whose rounds each have limits of their own
    if (is_watcher || most.steps + most.seconds + most.megabytes == 0) return true;
    options->monitor = limits_start(most, options->scene.path, diag);
    if (!options->monitor)
        return diag_error(diag, (span_t){0}, "cannot start the thread that keeps the limits: %s", strerror(errno));
    arena_defer(&options->arena, stop_monitor, options->monitor);
    options->scene.budget = limits_budget(options->monitor);
    return true;
}

// The caller may name a device. A name that comes from the scene's may be a link that was sent along with it.
bool sandbox_allows_output(const options_t *options, const char *what, const char *path, diag_t *diag) {
    struct stat status;
    return !options->scene.is_sandboxed || (options->output && strcmp(path, options->output) == 0) ||
           lstat(path, &status) != 0 || S_ISREG(status.st_mode) ||
           diag_error(diag, (span_t){0}, "under --sandbox %s cannot replace '%s', which is no regular file", what,
                      path);
}
