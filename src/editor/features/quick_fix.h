// The edit that a message of the compiler suggests.
#ifndef SCNRAY_EDITOR_FEATURES_QUICK_FIX_H
#define SCNRAY_EDITOR_FEATURES_QUICK_FIX_H

#include "editor/files/workspace.h"

typedef struct {
    const char *title; // NULL if there is no fix
    text_edit_t edit;
} quick_fix_t;

// `range` is the message's, and the last two are as in scnray_message.
quick_fix_t quick_fix_of(workspace_t *workspace, document_t *document, text_range_t range, const char *replacement,
                         const char *include);

#endif
