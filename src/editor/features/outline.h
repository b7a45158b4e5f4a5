// A file's declarations, macros, objects and settings, as a tree.
#ifndef SCNRAY_EDITOR_FEATURES_OUTLINE_H
#define SCNRAY_EDITOR_FEATURES_OUTLINE_H

#include "editor/files/workspace.h"

typedef enum { OUTLINE_VARIABLE, OUTLINE_FUNCTION, OUTLINE_OBJECT, OUTLINE_SETTING } outline_kind_t;

typedef struct {
    outline_kind_t kind;
    const char *name, *detail;
    text_range_t whole, selection;
    size_t depth;
} outline_item_t;
typedef LIST(outline_item_t) outline_t;

enum { OUTLINE_MOST_DEPTH = 8 };

// Each item comes before its children, and holds their text within its own.
outline_t outline_of(workspace_t *workspace, document_t *document);

#endif
