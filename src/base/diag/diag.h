// Errors and warnings, each with its place, its line of text, and the includes and macro calls that led there.
#ifndef SCNRAY_BASE_DIAG_DIAG_H
#define SCNRAY_BASE_DIAG_DIAG_H

#include "base/diag/message_log.h"
#include "base/diag/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE, SEVERITY_DEBUG, SEVERITY_INFO } severity_t;

typedef struct {
    severity_t severity;
    span_t span;
    char *text;
} remark_t;

typedef struct {
    FILE *out;
    source_map_t sources;
    bool quiet;          // no warnings and no #debug text
    bool only_ascii;     // for a caller that can decode nothing else
    bool tinted;         // with a terminal's colours
    bool as_json;        // one object on each line
    bool failed;         // an error has been reported; what follows from it is kept silent
    bool muted;          // the last message was not shown, so neither are its notes
    bool mid_line;       // #debug text has left a line unfinished
    bool has_scene_text; // there has been #debug text
    bool holds_errors;   // until diag_flush, so that they can be retracted
    bool advised;        // a frame has been looked over for a beginner's mistakes
    bool named_pasted;   // the last error has named a pasted character
    table_t warned;      // places that have had their warning, so that a loop does not repeat it
    LIST(remark_t) held; // a message that is not yet written, and then its notes
    message_log_t *log;  // or NULL
    unsigned hidden;     // the bits of the streams that are not written to `out`
    stream_t stream;     // of the last message, and so of its notes
} diag_t;

// Returns false, so that a function can report and fail in one statement. A message that ends "did you mean 'WORD'?"
// offers an editor that word in place of the span.
bool diag_error(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_warning(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// Adds to the last error or warning.
void diag_note(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// Whole lines that report no fault: statistics, and what the run is doing.
void diag_info(diag_t *diag, const char *format, ...) PRINTF_LIKE(2, 3);
void diag_status(diag_t *diag, const char *format, ...) PRINTF_LIKE(2, 3);

// What the scene itself says, with #debug and #warning. These are never held back as repeats.
void diag_scene_text(diag_t *diag, const char *text, size_t length);
void diag_scene_warning(diag_t *diag, span_t span, const char *text);

// Writes the message that is held. As JSON every message is, since its notes go on its line.
void diag_flush(diag_t *diag);

// Drops the error that is held, with its notes, so that a better one can be reported.
void diag_retract(diag_t *diag);

// Flushes too.
void diag_finish_line(diag_t *diag);
void diag_free(diag_t *diag);

#endif
