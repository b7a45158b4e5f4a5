// The lexer for OBJ and MTL files: a statement to a line, words, numbers, names, comments and continued lines.
#ifndef SCNRAY_IMPORT_WAVEFRONT_H
#define SCNRAY_IMPORT_WAVEFRONT_H

#include "base/diag/diag.h"

enum { WAVEFRONT_MAX_NAME = 4096 }; // in bytes; no path is longer

typedef struct {
    source_t *source;
    const char *at; // the start of the next word, or the end of the statement
    uint32_t call;
    diag_t *diag;
    span_t name_span; // of the latest name
} wavefront_t;

typedef struct {
    const char *text; // not terminated
    size_t length;
} wavefront_word_t;

// `file` needs closing only after a success.
bool wavefront_open(wavefront_t *file, const char *path, span_t named_at, diag_t *diag);
void wavefront_close(wavefront_t *file);

// Gives the first word of the first statement. Either this or the next function gives an empty word at the file's end.
wavefront_word_t wavefront_first_statement(wavefront_t *file);
wavefront_word_t wavefront_next_statement(wavefront_t *file); // skipping what is left of this one

static inline bool wavefront_has_more(const wavefront_t *file) {
    return *file->at != '\n' && *file->at != '#' && *file->at != '\0';
}

wavefront_word_t wavefront_word(wavefront_t *file); // empty at the end of the statement
bool wavefront_is(wavefront_word_t word, const char *lower_case);
bool wavefront_is_among(wavefront_word_t word, const char *const *lower_case, size_t count);
bool wavefront_accept(wavefront_t *file, const char *lower_case); // reads the next word only if it is this one
span_t wavefront_span(const wavefront_t *file, wavefront_word_t word);

// Reports that `word` is not what was wanted, and returns false.
bool wavefront_expected(const wavefront_t *file, wavefront_word_t word, const char *wanted);

// Numbers must fit single precision. The first function leaves any other word unread; the second reports it.
bool wavefront_try_number(wavefront_t *file, double *number);
bool wavefront_number(wavefront_t *file, double *number);

// Reads the next word if it is what a program prints for a number that is not finite: nan, -nan(ind), inf, -1.#IND.
bool wavefront_accept_undefined(wavefront_t *file);

// The rest of the statement, which may hold spaces or be empty.
typedef struct {
    char text[WAVEFRONT_MAX_NAME + 1];
    span_t span;
} wavefront_name_t;

bool wavefront_name(wavefront_t *file, wavefront_name_t *name);

// The path of a file in the latest name, as a new string; NULL if it cannot be found, or after an error.
char *wavefront_find(const wavefront_t *file, const char *name);

#endif
