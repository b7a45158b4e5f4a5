// The compiler's messages as the protocol's diagnostics.
#ifndef SCNRAY_LSP_DIAGNOSTICS_H
#define SCNRAY_LSP_DIAGNOSTICS_H

#include "lsp/reading.h"

// The work of a job, on a scene_reading_t. It gives {files: [PATH], diagnostics: {URI: [Diagnostic]}}. The `data` of a
// diagnostic is its quick fix, {title, edit}, if it has one.
json_t *diagnostics_find(void *context);

// The same, for a reading that gave nothing.
json_t *diagnostics_of_failure(workspace_t *workspace, document_t *scene);

#endif
