// What may be written at the cursor.
#ifndef SCNRAY_EDITOR_FEATURES_COMPLETION_H
#define SCNRAY_EDITOR_FEATURES_COMPLETION_H

#include "editor/files/project.h"

typedef enum {
    COMPLETION_KEYWORD,
    COMPLETION_BLOCK, // a keyword whose braces are yet to be written
    COMPLETION_FUNCTION,
    COMPLETION_VARIABLE,
    COMPLETION_CONSTANT,
    COMPLETION_MEMBER,
    COMPLETION_FILE,
    COMPLETION_FOLDER,
} completion_kind_t;

typedef struct {
    completion_kind_t kind;
    const char *label;         // which is also what is inserted
    const char *detail;        // one line of plain text, or NULL
    const char *documentation; // Markdown, or NULL
    text_edit_t include;       // that the name needs; its text is NULL if there is none
} completion_t;

typedef struct {
    LIST(completion_t) items; // the likeliest first
    text_range_t range;       // that an item replaces
    bool is_incomplete;       // more typing may bring others
} completions_t;

completions_t completion_at(const project_t *project, document_t *document, uint32_t offset);

#endif
