// The two forms of a diagnostic: text for a reader, and JSON for an editor.
#ifndef SCNRAY_BASE_DIAG_DIAG_PRINT_H
#define SCNRAY_BASE_DIAG_DIAG_PRINT_H

#include "base/diag/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE, SEVERITY_DEBUG, SEVERITY_INFO } severity_t;

typedef struct {
    severity_t severity;
    span_t span;
    char *text;
} diagnostic_t;

typedef struct {
    FILE *out;
    source_map_t *sources;
    bool only_ascii, coloured;
} diag_printer_t;

void diag_print_text(const diag_printer_t *printer, const diagnostic_t *diagnostic);

// The first diagnostic is the message, and the others are its notes.
void diag_print_json(const diag_printer_t *printer, const diagnostic_t *diagnostics, size_t count);

// The word that an error or a warning offers in place of its span, within its text; or NULL.
const char *diag_replacement(const diagnostic_t *diagnostic, size_t *length);

// Likewise the file in "add #include "FILE" before this".
const char *diag_missing_include(const diagnostic_t *diagnostic, size_t *length);

#endif
