#include "cli/output/ini_create.h"

#include <strings.h>

#include "base/os/file.h"
#include "cli/options/sandbox.h"
#include "cli/output/output.h"

#define HEADING "; Written by scnray for Create_Ini\n"

enum { LARGEST_OWN_FILE = 1 << 20 };

static char *path_of(const options_t *options) {
    const char *scene = options->scene.path;
    if (*options->created_ini) return memory_copy_string(options->created_ini);
    if (strcmp(scene, "-") == 0) return memory_copy_string("stdin.ini");
    return text_format("%.*s.ini", (int)(file_extension(scene) - scene), scene);
}

// The file is written before the scene is read, so that a stopped run leaves it. Its inputs are not yet known, then.
static bool may_be_input(const char *path) {
    if (!file_exists(path) || file_is_special(path) || strcasecmp(file_extension(path), ".ini") == 0) return false;
    text_t old = {0};
    bool is_own = file_read(path, LARGEST_OWN_FILE, &old) &&
                  (old.count == 0 || strncmp(old.items, HEADING, strlen(HEADING)) == 0);
    memory_free(old.items);
    return !is_own;
}

static bool was_read(const char *path, const word_list_t *inis) {
    for (size_t i = 0; i < inis->count; i++)
        if (file_is_same(path, inis->items[i])) return true;
    return false;
}

static bool write_to(const char *path, const options_t *options, diag_t *diag) {
    if (was_read(path, &options->scene.ini_files)) { // POV-Ray's files name themselves
        diag_warning(diag, (span_t){0}, "'%s' holds options of this run, so Create_Ini leaves it as it is", path);
        return true;
    }
    if (output_is_taken(path, options))
        return diag_error(diag, (span_t){0}, "Create_Ini cannot write '%s', which this run reads or writes", path);
    if (may_be_input(path))
        return diag_error(diag, (span_t){0}, "Create_Ini would replace '%s', which is no INI file", path);
    if (!*options->created_ini && !sandbox_allows_output(options, "the options", path, diag)) return false;
    text_t text = {0};
    text_printf(&text, HEADING "%s", options->as_ini);
    bool ok = output_deliver(path, &text, diag);
    memory_free(text.items);
    return ok;
}

bool ini_create(const options_t *options, diag_t *diag) {
    if (!options->created_ini) return true;
    char *path = path_of(options);
    bool ok = write_to(path, options, diag);
    memory_free(path);
    return ok;
}
