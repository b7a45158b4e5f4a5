#include "syntax/preprocessor/named_file.h"

#include "base/files/search.h"
#include "base/os/file.h"

const char *const STANDARD_INCLUDES[] = {
    "colors",  "textures", "glass",     "metals",    "golds",      "woods",    "stones1",    "stones2",
    "finish",  "skies",    "stars",     "shapes",    "shapes2",    "shapes3",  "shapes_old", "shapesq",
    "consts",  "math",     "functions", "rand",      "transforms", "arrays",   "strings",    "chars",
    "rad_def", "ior",      "lamps",     "studio",    "glass_old",  "woodmaps", "stoneold",   "screen",
    "sunpos",  "logo",     "debug",     "makegrass", "meshmaker",  NULL};

const char *named_file_name(frontend_t *frontend, string_t *string) {
    const char *text = string_text(string);
    if (strlen(text) == string->length) return text;
    text_t name = {0};
    for (const char *c = text; c < text + string->length; c++) text_append(&name, *c ? c : "\\0", *c ? 1 : 2);
    arena_defer(&frontend->tree.arena, memory_free, name.items);
    return name.items;
}

static void add_folder(word_list_t *folders, const char *folder) {
    if (folders->count == 0 || strcmp(LIST_LAST(*folders), folder) != 0) LIST_PUSH(*folders, folder);
}

char *named_file_find(const frontend_t *frontend, const char *name, const char *extension, span_t span) {
    word_list_t folders = {0};
    LIST(char *) owned = {0};
    // Beside the including file, or beside one of those that included it.
    for (const frame_t *frame = frontend->input.top; frame > frontend->input.frames; frame--) {
        if (!frame->lexer) continue;
        LIST_PUSH(owned, file_folder(frame->source->path));
        add_folder(&folders, LIST_LAST(owned));
    }
    if (!frontend->options->is_sandboxed) add_folder(&folders, ".");
    const word_list_t *libraries = &frontend->options->libraries;
    for (size_t i = 0; i < libraries->count; i++) add_folder(&folders, libraries->items[i]);
    char *path =
        search_find(&(search_t){frontend->diag, span, SEARCH_STREAM, extension, folders.items, folders.count}, name);
    while (owned.count > 0) memory_free(owned.items[--owned.count]);
    memory_free(owned.items);
    memory_free(folders.items);
    return path;
}

char *named_file_require(const frontend_t *frontend, const char *name, const char *extension, span_t span) {
    char *path = named_file_find(frontend, name, extension ? extension : "inc", span);
    if (path) return path;
    char *plain = search_with_slashes(name);
    diag_error(frontend->diag, span, "cannot find '%s' beside the scene%s or on the library path (--library)", plain,
               frontend->options->is_sandboxed ? "" : ", in the working folder");
    search_mention_sandbox(frontend->diag);
    memory_free(plain);
    return NULL;
}

static bool is_being_read(const frontend_t *frontend, const char *path) {
    const word_list_t *inis = &frontend->options->ini_files;
    for (size_t i = 0; i < inis->count; i++)
        if (file_is_same(path, inis->items[i])) return true;
    return file_is_same(path, frontend->options->path) || source_is_being_read(&frontend->diag->sources, path);
}

// Backslashes are separators if that leads to a folder. Nothing else is guessed, since a wrong guess would cost a file.
static char *name_to_write(const char *folder, const char *name) {
    char *plain = search_with_slashes(name), *path = file_join(folder, plain), *parent = file_folder(path);
    bool is_better = strpbrk(name, "\\\a\b\f\n\r\t\v") && file_is_folder(parent);
    memory_free(parent);
    memory_free(path);
    if (is_better) return plain;
    memory_free(plain);
    return memory_copy_string(name);
}

char *named_file_writable(const frontend_t *frontend, const char *name, span_t span) {
    diag_t *diag = frontend->diag;
    if (frontend->options->is_sandboxed) diag_error(diag, span, "under --sandbox a scene may not write '%s'", name);
    diag->failed |= frontend->has_failed; // a faulty scene writes nothing; this ends the search for errors
    if (diag->failed) return NULL;
    const char *problem;
    char *folder = file_folder(frontend->options->path), *meant = name_to_write(folder, name);
    char *path = file_plainly_beneath(folder, meant, &problem);
    if (path && is_being_read(frontend, path)) {
        problem = "is being read";
        memory_free(path);
        path = NULL;
    }
    if (!path) diag_error(diag, span, "a scene may not write '%s', which %s", meant, problem);
    else source_note_file(&diag->sources, path, FILE_WRITTEN);
    if (strcmp(meant, name) != 0) diag_warning(diag, span, "this name is taken to be '%s'", meant);
    memory_free(meant);
    memory_free(folder);
    return path;
}
