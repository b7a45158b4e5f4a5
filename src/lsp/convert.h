// Between the protocol's URIs, positions and edits, and ours. Functions that return JSON give a new reference.
#ifndef SCNRAY_LSP_CONVERT_H
#define SCNRAY_LSP_CONVERT_H

#include "editor/files/project.h"
#include "lsp/transport.h"

// What has no file, such as a new buffer, is given a name in the editor's first folder.
const char *convert_path_of_uri(workspace_t *workspace, const char *uri);
const char *convert_uri(workspace_t *workspace, const document_t *document);

// False if the JSON is not such a thing.
bool convert_offset(document_t *document, json_t *position, uint32_t *offset);
bool convert_text_range(document_t *document, json_t *range, text_range_t *result);

json_t *convert_range(document_t *document, text_range_t range);
json_t *convert_location(workspace_t *workspace, site_t site);
json_t *convert_edit(document_t *document, text_edit_t edit);

// As plain text if the editor has a list of `formats` that lacks Markdown. NULL for NULL.
json_t *convert_markdown(const char *text, json_t *formats);

// The value at a path of keys such as "textDocument.uri", or NULL. It is borrowed.
json_t *convert_member(json_t *object, const char *path);

#endif
