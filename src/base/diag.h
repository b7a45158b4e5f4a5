// Errors and warnings, each with its place, its line of text, and the includes and macro calls that led there.
#ifndef SCNRAY_BASE_DIAG_H
#define SCNRAY_BASE_DIAG_H

#include "base/source.h"

typedef struct {
    FILE *out;
    source_map_t sources;
    bool quiet;      // no warnings and no #debug text
    bool only_ascii; // for a caller that can decode nothing else
    bool failed;     // an error has been reported; what follows from it is kept silent
    bool muted;      // the last message was not shown, so neither are its notes
    bool mid_line;   // #debug text has left a line unfinished
    table_t warned;  // places that have had their warning, so that a loop does not repeat it
} diag_t;

// Returns false, so that a function can report and fail in one statement.
bool diag_error(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_warning(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// Adds to the last error or warning.
void diag_note(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// What the scene itself says, with #debug and #warning. These are never held back as repeats.
void diag_scene_text(diag_t *diag, const char *text, size_t length);
void diag_scene_warning(diag_t *diag, span_t span, const char *text);

void diag_finish_line(diag_t *diag);
void diag_free(diag_t *diag);

#endif
