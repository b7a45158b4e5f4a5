#include "cli/sandbox.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/os/file.h"

// INI files are read before the budget starts, and twenty that each name the next twice would be read a million times.
enum { MAX_INI_FILES = 100, MAX_INI_BYTES = 1 << 16 };

static bool require_file(const char *path, span_t span, diag_t *diag) {
    return sandbox_roots_look(&diag->sources.enclosure, path) == ENTRY_FILE ||
           diag_error(diag, span, "cannot read '%s': under --sandbox it must be a regular file within its folder",
                      path);
}

bool sandbox_admit_ini(const setter_t *setter, const char *path, int depth) {
    options_t *options = setter->options;
    diag_t *diag = setter->diag;
    LIST_PUSH(options->scene.ini_files, arena_copy(&options->arena, path, strlen(path) + 1));
    if (!options->scene.is_sandboxed) return true;
    if (depth == 0) {
        sandbox_roots_close(&diag->sources.enclosure);
        sandbox_roots_admit_folder_of(&diag->sources.enclosure, path);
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
static bool enclose(const options_t *options, diag_t *diag) {
    const frontend_options_t *scene = &options->scene;
    sandbox_roots_t *enclosure = &diag->sources.enclosure;
    sandbox_roots_close(enclosure);
    if (strcmp(scene->path, "-") != 0) {
        sandbox_roots_admit_folder_of(enclosure, scene->path);
        if (!require_file(scene->path, (span_t){0}, diag)) return false;
    }
    for (size_t i = 0; i < scene->libraries.count; i++) sandbox_roots_admit(enclosure, scene->libraries.items[i]);
    return true;
}

static void stop_budget(void *budget) { budget_stop(budget); }

bool sandbox_enter(options_t *options, diag_t *diag) {
    if (options->scene.is_sandboxed && options->resumes)
        return diag_error(diag, (span_t){0}, "'--sandbox' keeps no checkpoint, so it cannot resume");
    if (options->scene.is_sandboxed && !enclose(options, diag)) return false;
    allowance_t most = options->allowance;
    bool is_watcher = options->watches && !diag->sources.witness.tell; // whose rounds each have a budget of their own
    if (is_watcher || most.steps + most.seconds + most.megabytes == 0) return true;
    options->scene.budget = budget_start(most, options->scene.path, diag);
    if (!options->scene.budget)
        return diag_error(diag, (span_t){0}, "cannot start the thread that keeps the limits: %s", strerror(errno));
    arena_defer(&options->arena, stop_budget, options->scene.budget);
    return true;
}

// The caller may name a device. A name that comes from the scene's may be a link that was sent along with it.
bool sandbox_admit_output(const options_t *options, const char *what, const char *path, diag_t *diag) {
    struct stat status;
    return !options->scene.is_sandboxed || (options->output && strcmp(path, options->output) == 0) ||
           lstat(path, &status) != 0 || S_ISREG(status.st_mode) ||
           diag_error(diag, (span_t){0}, "under --sandbox %s cannot replace '%s', which is no regular file", what,
                      path);
}
