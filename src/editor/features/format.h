// Formatting: the indentation of each line, and the spaces between its tokens. Lines are never joined or split, and
// comments and strings stay as they are.
#ifndef SCNRAY_EDITOR_FEATURES_FORMAT_H
#define SCNRAY_EDITOR_FEATURES_FORMAT_H

#include "editor/files/document.h"

#define FORMAT_USUAL_INDENT "  "

// Appends the changes, in order; the arena owns their texts. The text may be in any encoding that has ASCII's bytes.
// Returns why it cannot be formatted, or NULL.
const char *format_edits(const text_t *text, const char *indent, edit_list_t *edits, arena_t *arena);

// Appends the text with those changes made.
void format_apply(const text_t *text, const edit_list_t *edits, text_t *result);

#endif
