#include "editor/files/workspace.h"

#include <dirent.h>
#include <stdlib.h>

#include "base/files/search.h"
#include "base/os/file.h"
#include "base/os/file_stamp.h"
#include "base/text/charset.h"

void workspace_begin_request(workspace_t *workspace) {
    arena_free(&workspace->arena);
    workspace->arena = (arena_t){0};
    workspace->requests++;
}

void workspace_free(workspace_t *workspace) {
    for (size_t i = 0; i < workspace->documents.count; i++) {
        document_free(workspace->documents.items[i]);
        memory_free(workspace->documents.items[i]);
    }
    for (size_t i = 0; i < workspace->folders.count; i++) memory_free(workspace->folders.items[i]);
    memory_free(workspace->folders.items);
    memory_free(workspace->documents.items);
    table_free(&workspace->numbers);
    arena_free(&workspace->arena);
}

void *workspace_keep(workspace_t *workspace, void *block) {
    arena_defer(&workspace->arena, memory_free, block);
    return block;
}

const char *workspace_format(workspace_t *workspace, const char *format, ...) {
    text_t text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return workspace_keep(workspace, text.items);
}

// ---- Documents

const char *workspace_real_path(workspace_t *workspace, const char *path) {
    char *real = file_real_path(path);
    if (real) return workspace_keep(workspace, real);
    char *folder = workspace_keep(workspace, file_real_path(workspace_keep(workspace, file_folder(path))));
    return folder ? workspace_keep(workspace, file_join(folder, file_base_name(path))) : path;
}

static document_t *document_of(workspace_t *workspace, const char *path, bool adds) {
    path = workspace_real_path(workspace, path);
    uint64_t key = table_key_of_text(path, strlen(path));
    for (uint32_t number; (number = table_get(&workspace->numbers, key)) != 0; key++)
        if (strcmp(workspace->documents.items[number - 1]->path, path) == 0)
            return workspace->documents.items[number - 1];
    if (!adds) return NULL;
    document_t *document = memory_alloc(1, sizeof *document);
    *document = (document_t){memory_copy_string(path)};
    text_append(&document->text, "", 0);
    LIST_PUSH(workspace->documents, document);
    table_set(&workspace->numbers, key, (uint32_t)workspace->documents.count);
    return document;
}

static void empty(document_t *document) {
    char *path = document->path;
    document->path = NULL;
    document_free(document);
    *document = (document_t){path, .scene = document->scene};
    text_append(&document->text, "", 0);
}

document_t *workspace_open(workspace_t *workspace, const char *path) {
    document_t *document = document_of(workspace, path, true);
    empty(document);
    document->is_open = true;
    return document;
}

void workspace_close(workspace_t *workspace, document_t *document) {
    empty(document);
    workspace->disk_changes++;
}

document_t *workspace_find_open(workspace_t *workspace, const char *path) {
    document_t *document = document_of(workspace, path, false);
    return document && document->is_open ? document : NULL;
}

static void read_from_disk(document_t *document, const struct stat *status) {
    empty(document);
    text_t *text = &document->text;
    document->status = file_stamp_hash_status(status);
    document->is_cut = status->st_size > DOCUMENT_INDEXED_BYTES;
    size_t wanted = document->is_cut ? DOCUMENT_INDEXED_BYTES : (size_t)status->st_size;
    LIST_RESERVE(*text, wanted + 1);
    text->count = file_read_start(document->path, text->items, wanted);
    document->exists = text->count == wanted;
    charset_normalise(text);
}

void workspace_read_whole(document_t *document) {
    text_t whole = {0};
    if (document->is_cut && file_read(document->path, INT32_MAX, &whole)) {
        charset_normalise(&whole);
        document_replace(document, (text_range_t){0, (uint32_t)document->text.count}, whole.items, whole.count);
        document->is_cut = false;
    }
    memory_free(whole.items);
}

document_t *workspace_find(workspace_t *workspace, const char *path) {
    struct stat status;
    bool is_plain = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    document_t *document = document_of(workspace, path, is_plain);
    if (!document || document->is_open) return document;
    if (document->request != workspace->requests) {
        if (!is_plain) empty(document);
        else if (document->status != file_stamp_hash_status(&status)) read_from_disk(document, &status);
        document->request = workspace->requests;
    }
    return document->exists ? document : NULL;
}

static void ignore_diagnostic(void *listener, const diagnostic_t *diagnostic) {
    (void)listener;
    (void)diagnostic;
}

document_t *workspace_find_include(workspace_t *workspace, word_list_t folders, const char *name) {
    word_list_t all = {0};
    for (size_t i = 0; i < folders.count; i++) LIST_PUSH(all, folders.items[i]);
    LIST_PUSH(all, ".");
    for (size_t i = 0; i < workspace->libraries.count; i++) LIST_PUSH(all, workspace->libraries.items[i]);
    workspace_keep(workspace, all.items);
    diag_t diag = {.sink = {ignore_diagnostic}, .quiet = true};
    source_close(source_from_text(&diag.sources, "", "")); // a name is guessed at only if it has a place
    char *path = search_find(&(search_t){&diag, {1, 1}, SEARCH_STREAM, "inc", all.items, all.count}, name);
    diag_free(&diag);
    if (path) return workspace_find(workspace, workspace_keep(workspace, path));
    return workspace_find_open(workspace, workspace_keep(workspace, file_join(all.items[0], name))); // not yet saved
}

// ---- Folders

bool workspace_is_library(workspace_t *workspace, const char *path) {
    const char *folder = workspace_keep(workspace, file_folder(path));
    for (size_t i = 0; i < workspace->libraries.count; i++)
        if (file_is_same(folder, workspace->libraries.items[i])) return true;
    return false;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

word_list_t workspace_list_folder(workspace_t *workspace, const char *folder) {
    enum { MOST_NAMES = 10000 };
    word_list_t names = {0};
    DIR *stream = opendir(folder);
    for (const struct dirent *entry; stream && names.count < MOST_NAMES && (entry = readdir(stream));) {
        if (entry->d_name[0] == '.') continue;
        bool is_folder =
            entry->d_type == DT_DIR ||
            (entry->d_type != DT_REG && file_is_folder(workspace_format(workspace, "%s/%s", folder, entry->d_name)));
        LIST_PUSH(names, workspace_format(workspace, "%s%s", entry->d_name, is_folder ? "/" : ""));
    }
    if (stream) closedir(stream);
    if (names.count > 1) qsort(names.items, names.count, sizeof *names.items, compare_names);
    workspace_keep(workspace, names.items);
    return names;
}
