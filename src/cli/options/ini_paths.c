#include "cli/options/ini_paths.h"

#include <strings.h>

#include "base/files/search.h"
#include "base/os/file.h"

static const char *kept(const setter_t *setter, char *path) {
    arena_defer(&setter->options->arena, memory_free, path);
    return path;
}

static void report_outside(const setter_t *setter, const char *name) {
    diag_error(setter->diag, setter->span, "cannot find '%s' beneath the INI file's folder, as --sandbox requires",
               name);
}

// Under --sandbox the working folder is not searched, and what is not found is an error.
static const char *find(const setter_t *setter, const char *name, search_t search, bool is_beside_first) {
    diag_t *diag = search.diag = setter->diag;
    search.span = setter->span;
    if (search.span.begin == 0) return name;
    bool is_sandboxed = setter->options->scene.is_sandboxed;
    const char *beside = kept(setter, file_folder(source_at(&diag->sources, search.span.begin)->path));
    const char *folders[] = {".", beside, "."};
    search.folders = folders + (is_beside_first || is_sandboxed);
    search.folder_count = is_sandboxed ? 1 : 2;
    char *path = search_find(&search, name);
    if (!path && is_sandboxed) report_outside(setter, name);
    if (!path) return name;
    if (strcmp(path, "-") != 0) return kept(setter, path);
    memory_free(path);
    return "./-"; // a file, and not standard input
}

const char *ini_paths_scene(const setter_t *setter, const char *name) {
    if (strcmp(name, "-") == 0 && !setter->options->scene.is_sandboxed) return name;
    return find(setter, name, (search_t){.kind = SEARCH_STREAM, .extension = "pov"}, false);
}

// The picture of a scene from a library goes to the working folder.
void ini_paths_complete_scene(options_t *options, diag_t *diag) {
    const char *name = options->scene.path;
    if (strcmp(name, "-") == 0 || (file_exists(name) && !options->is_povray)) return;
    search_t search = {diag, .extension = "pov", .folders = (const char *[]){"."}, .folder_count = 1};
    char *path = search_find(&search, name);
    if (!path && !file_exists(name)) {
        search.folders = options->scene.libraries.items;
        search.folder_count = options->scene.libraries.count;
        path = search_find(&search, name);
        if (path && !options->output && options->task == TASK_RENDER) options->output = "./";
    }
    if (path) options->scene.path = kept(&(setter_t){options}, path);
}

const char *ini_paths_library(const setter_t *setter, const char *name) {
    return find(setter, name, (search_t){.kind = SEARCH_FOLDER}, false);
}

const char *ini_paths_further(const setter_t *setter, const char *name) {
    const char *end = name + strlen(name), *section = end > name && end[-1] == ']' ? strrchr(name, '[') : NULL;
    const char *stem = kept(setter, text_format("%.*s", (int)((section ? section : end) - name), name));
    const char *path = find(setter, stem, (search_t){.kind = SEARCH_STREAM, .extension = "ini"}, true);
    path = kept(setter, text_format("%s%s", path, section ? section : ""));
    // The reader will ask whether the section is part of a file's name.
    if (sandbox_roots_stat(&setter->diag->sources.sandbox, path) == ENTRY_OUTSIDE) report_outside(setter, name);
    return path;
}

const char *ini_paths_section(const char *name) {
    return *name && name[strlen(name) - 1] == ']' && !file_exists(name) ? strrchr(name, '[') : NULL;
}

const char *ini_paths_missing_extension(const char *name) {
    static const char *const EXTENSIONS[] = {"", ".ini", ".INI"};
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS); i++) {
        char *completed = text_format("%s%s", name, EXTENSIONS[i]);
        bool exists = file_exists(completed);
        memory_free(completed);
        if (exists) return EXTENSIONS[i];
    }
    return "";
}

bool ini_paths_is_ini(const char *word) {
    return strcasecmp(file_extension(word), ".ini") == 0 || ini_paths_section(word) ||
           *ini_paths_missing_extension(word);
}

// Under --sandbox the spelling alone decides, since a look at the files could tell of those outside.
bool ini_paths_is_further(const setter_t *setter, const char *word) {
    const char *extension = file_extension(word);
    if (*extension == '\0') return true;
    if (!setter->options->scene.is_sandboxed) return ini_paths_is_ini(word);
    return strcasecmp(extension, ".ini") == 0 || word[strlen(word) - 1] == ']';
}
