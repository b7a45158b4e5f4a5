// The files that an editor works on: those that it has open, and those on disk that they lead to.
#ifndef SCNRAY_EDITOR_FILES_WORKSPACE_H
#define SCNRAY_EDITOR_FILES_WORKSPACE_H

#include "editor/files/document.h"
#include "syntax/frontend_options.h"

typedef LIST(document_t *) document_list_t;

// Its owner sets `libraries` and zeroes the rest. A document lasts as long as its workspace.
typedef struct {
    word_list_t libraries;
    LIST(char *) folders; // that the editor has open
    document_list_t documents;
    table_t numbers;       // from the hash of a path to its document's index plus one
    uint64_t disk_changes; // counts the times that files may have come or gone
    uint64_t requests;
    arena_t arena; // of the request in hand: it owns every string and list that src/editor/ returns
} workspace_t;

// Frees the last answer. Within a request, files on disk are taken not to change.
void workspace_begin_request(workspace_t *workspace);
void workspace_free(workspace_t *workspace);

// Gives the block, which may be NULL, to the request's arena.
void *workspace_keep(workspace_t *workspace, void *block);
const char *workspace_format(workspace_t *workspace, const char *format, ...) PRINTF_LIKE(2, 3);

// The text starts empty.
document_t *workspace_open(workspace_t *workspace, const char *path);
void workspace_close(workspace_t *workspace, document_t *document);

// NULL unless the editor has the file open.
document_t *workspace_find_open(workspace_t *workspace, const char *path);

// NULL if the file is neither open nor a plain file that can be read.
document_t *workspace_find(workspace_t *workspace, const char *path);

// Of a large file on disk, a document has only the start. This reads the rest, and so may take long.
void workspace_read_whole(document_t *document);

// The file that an #include names, sought in these folders and then as the compiler does; or NULL.
document_t *workspace_find_include(workspace_t *workspace, word_list_t folders, const char *name);

bool workspace_is_library(workspace_t *workspace, const char *path);

// The names in a folder that are not hidden, sorted, and each folder's with a '/' after it.
word_list_t workspace_list_folder(workspace_t *workspace, const char *folder);

// The path without links, as far as it exists.
const char *workspace_real_path(workspace_t *workspace, const char *path);

#endif
