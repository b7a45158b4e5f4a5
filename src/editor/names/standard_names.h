// The names that the standard include files declare, and how a scene comes by them.
#ifndef SCNRAY_EDITOR_NAMES_STANDARD_NAMES_H
#define SCNRAY_EDITOR_NAMES_STANDARD_NAMES_H

#include "editor/files/project.h"

// The declarations in those that the project does not include yet, but for names that are a file's own business.
site_list_t standard_names(const project_t *project);

// Whether the declaration is in a library, for that file's own use.
bool standard_name_is_internal(workspace_t *workspace, site_t declaration);

// Adds `#include "file"` where it takes effect before the offset: after the opening #version and #include lines.
text_edit_t standard_include_edit(workspace_t *workspace, document_t *document, uint32_t offset, const char *file);

#endif
