// One file's text as an editor has it, or else as it is on disk, and positions in it.
#ifndef SCNRAY_EDITOR_FILES_DOCUMENT_H
#define SCNRAY_EDITOR_FILES_DOCUMENT_H

#include "editor/files/token_index.h"

// A larger file is a program's output, such as a mesh. Only this much of it is indexed, so that each answer is quick.
enum { DOCUMENT_INDEXED_BYTES = 2 << 20 };

// From 0. The column counts UTF-16 code units, as the Language Server Protocol and JavaScript do.
typedef struct {
    uint32_t line, column;
} text_position_t;

typedef struct {
    uint32_t offset;
    text_position_t position;
    uint32_t characters; // before it on its line
} position_mark_t;

typedef struct document {
    char *path; // without links, so that a file has one document
    text_t text;

    bool is_open; // in the editor, which then calls it by this URI and version
    char *uri;
    int64_t version;

    // ---- For workspace.c and project.c
    bool exists, is_cut;    // on disk; and `text` is only its start
    uint64_t status;        // a hash of its size and times when it was read
    uint64_t request;       // in which that was last checked
    struct document *scene; // that was last found to include it
    uint64_t searched_at;   // one more than the workspace's count of changes on disk when no such scene was found
    LIST(struct document *) parts; // of its project, if it is a scene,
    uint64_t parts_request;        // as found in this request

    // ---- Private, and made when needed
    token_index_t *index;
    LIST(position_mark_t) marks;
} document_t;

typedef struct {
    text_range_t range;
    const char *text;
} text_edit_t;
typedef LIST(text_edit_t) edit_list_t;

void document_replace(document_t *document, text_range_t range, const char *text, size_t length);
void document_free(document_t *document);

// It lasts until the text changes.
token_index_t *document_index(document_t *document);

static inline bool document_is_wholly_indexed(const document_t *document) {
    return !document->is_cut && document->text.count <= DOCUMENT_INDEXED_BYTES;
}

// Whether its name ends in .scn or .pov; and whether in these or .inc.
bool document_is_named_as_scene(const char *path);
bool document_is_named_as_source(const char *path);

// A position beyond the end of its line, or of the text, is taken to be that end.
uint32_t document_offset(document_t *document, text_position_t position);
text_position_t document_position(document_t *document, uint32_t offset);

// From a line and a column as the compiler's messages have them: from 1, and in characters.
uint32_t document_offset_of_place(document_t *document, int line, int column);

uint32_t document_line_start(const document_t *document, uint32_t offset);

// Of an absurdly long line it gives some place within.
uint32_t document_line_end(const document_t *document, uint32_t offset);

// "\r\n" or "\n", as its first line has.
const char *document_newline(const document_t *document);

#endif
