// The parameters of the macro or function whose arguments are being written.
#ifndef SCNRAY_EDITOR_FEATURES_SIGNATURE_H
#define SCNRAY_EDITOR_FEATURES_SIGNATURE_H

#include "editor/files/project.h"

typedef struct {
    const char *label;             // such as "Ball(Centre, Radius)", in ASCII; NULL if the cursor is in no known call
    const char *documentation;     // plain text
    LIST(text_range_t) parameters; // within the label
    size_t active;
} signature_t;

signature_t signature_at(const project_t *project, document_t *document, uint32_t offset);

#endif
