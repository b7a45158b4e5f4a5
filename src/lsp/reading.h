// Reading a scene through the library, with the editor's text in place of the files that it has open. This is done
// within a job. The library is not asked to write files, so whatever the scene writes stays in memory.
#ifndef SCNRAY_LSP_READING_H
#define SCNRAY_LSP_READING_H

#include "lsp/convert.h"
#include "pipeline/scnray.h"

typedef struct {
    workspace_t *workspace;
    const scnray_options *options;
    document_t *scene; // or an include for which no scene is known

    // ---- The results. A place is {file, line, column, end_line, end_column, macro}.
    json_t *files;    // an object whose keys are the paths that were sought
    json_t *messages; // each {is_error, text, places, replacement, include, notes}; the innermost place is first
    json_t *values;   // each {place, label}, and the fields of --dump values
    scnray_status status;
    bool is_dropping; // the last warning, and so its notes
} scene_reading_t;

// Its owner sets the first three members and zeroes the rest. The results last until the job ends.
void reading_run(scene_reading_t *reading, bool wants_values);

// The document that a place is in, and its range there; or NULL.
document_t *reading_locate(workspace_t *workspace, json_t *place, text_range_t *range);

// After this long the job is ended, in case it is stuck where the library's own limit cannot act.
static inline double reading_deadline(const scnray_options *options) {
    return options->max_seconds > 0 ? options->max_seconds + 2 : 0;
}

#endif
