// A declaration as its writer made it, to show where the name is used.
#ifndef SCNRAY_EDITOR_NAMES_DECLARATION_TEXT_H
#define SCNRAY_EDITOR_NAMES_DECLARATION_TEXT_H

#include "editor/files/project.h"

// At most so many lines of it, and of a macro only the heading.
const char *declaration_source(workspace_t *workspace, site_t name, int most_lines);

// The comment just above it, or else the one after it on its line, without the comment's marks. It may be empty.
const char *declaration_comment(workspace_t *workspace, site_t name);

// The '(' of a macro's or a function's parameters, or 0.
uint32_t declaration_parameters(site_t name);

// Whether it is a macro or a function.
bool declaration_is_callable(site_t name);

#endif
