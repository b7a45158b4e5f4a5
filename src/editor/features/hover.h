// What is shown of the word under the cursor, as Markdown. Text from a scene stands only within code blocks.
#ifndef SCNRAY_EDITOR_FEATURES_HOVER_H
#define SCNRAY_EDITOR_FEATURES_HOVER_H

#include "editor/files/project.h"
#include "editor/reference/block_words.h"

// `value` is what the name stood for there when the scene was read, or NULL. NULL if there is nothing to show.
const char *hover_at(const project_t *project, site_t site, const char *value);

// The parts of that, which completion shows too.
const char *hover_of_entry(workspace_t *workspace, const word_entry_t *entry);
const char *hover_of_declaration(workspace_t *workspace, site_t name);
const char *hover_of_usage(workspace_t *workspace, const usage_t *usage);

// Such as "sphere { VECTOR, FLOAT }".
const char *hover_syntax(workspace_t *workspace, const word_entry_t *entry);

// A code block that the text cannot close.
const char *hover_code_block(workspace_t *workspace, const char *language, const char *text);

#endif
