// Errors and warnings, each with its place, its line of text, and the includes and macro calls that led there.
#ifndef SCNRAY_BASE_DIAG_DIAG_H
#define SCNRAY_BASE_DIAG_DIAG_H

#include "base/diag/diag_print.h"
#include "base/diag/message_log.h"

// Takes each diagnostic in place of a stream.
typedef struct {
    void (*receive)(void *listener, const diagnostic_t *diagnostic);
    void *listener;
} diag_sink_t;

// Tells where a scene is being read, for a failure that has no place of its own. It must not allocate.
typedef struct {
    span_t (*locate)(const void *reader);
    const void *reader;
} diag_locator_t;

typedef struct {
    FILE *out;
    diag_sink_t sink;       // if it is set, `out` is not used
    diag_locator_t locator; // zeroed unless a scene is being read
    source_map_t sources;
    bool quiet;              // no warnings and no #debug text
    bool only_ascii;         // for a caller that can decode nothing else
    bool coloured;           // with a terminal's colours
    bool as_json;            // one object on each line
    bool failed;             // an error has been reported; what follows from it is kept silent
    bool muted;              // the last message was not shown, so neither are its notes
    bool mid_line;           // #debug text has left a line unfinished
    bool has_scene_text;     // there has been #debug text
    bool holds_errors;       // until diag_flush, so that they can be retracted
    bool advised;            // a frame has been checked for a beginner's mistakes
    bool named_pasted;       // the last error has named a pasted character
    table_t warned;          // places that have had their warning, so that a loop does not repeat it
    LIST(diagnostic_t) held; // a message that is not yet written, and then its notes
    message_log_t *log;      // or NULL
    unsigned hidden;         // the bits of the streams that are not written to `out`
    stream_t stream;         // of the last message, and so of its notes
} diag_t;

// Returns false, so that a function can report and fail in one statement. A message that ends "did you mean 'WORD'?"
// offers an editor that word in place of the span.
bool diag_error(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_warning(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// A place gets one warning, however often it is reached. This gives it one for each text, for a place that stands for a
// whole file.
void diag_warning_by_text(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// Adds to the last error or warning.
void diag_note(diag_t *diag, span_t span, const char *format, ...) PRINTF_LIKE(3, 4);

// Adds a note if the text, which may be the cause of the last error, has a pasted character. An error gets one such
// note at most, and its own message and span are searched without this.
void diag_note_pasted(diag_t *diag, const char *text, size_t count);

// Gives each file whose pasted characters were read as plain ones a warning, at its first.
void diag_warn_of_pasted(diag_t *diag);

// Whole lines that report no problem: statistics, and what the run is doing.
void diag_info(diag_t *diag, const char *format, ...) PRINTF_LIKE(2, 3);
void diag_status(diag_t *diag, const char *format, ...) PRINTF_LIKE(2, 3);

// What the scene itself says, with #debug and #warning. These are never held back as repeats.
void diag_scene_text(diag_t *diag, const char *text, size_t length);
void diag_scene_warning(diag_t *diag, span_t span, const char *text);

// Writes the message that is held. As JSON every message is, since its notes go on its line.
void diag_flush(diag_t *diag);

// Drops the error that is held, with its notes, so that a better one can be reported.
void diag_retract(diag_t *diag);

static inline span_t diag_reading_place(const diag_t *diag) {
    return diag->locator.locate ? diag->locator.locate(diag->locator.reader) : (span_t){0};
}

// Flushes too.
void diag_finish_line(diag_t *diag);
void diag_free(diag_t *diag);

#endif
