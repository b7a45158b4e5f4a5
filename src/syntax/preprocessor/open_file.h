// The files that a scene opens with #fopen. What it writes is held back until the file is closed, so an error leaves
// no file half written.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_OPEN_FILE_H
#define SCNRAY_SYNTAX_PREPROCESSOR_OPEN_FILE_H

#include "syntax/frontend.h"

enum {
    OPEN_FILE_MAX_BYTES = 1 << 30, // a loop that writes without end is stopped here
    OPEN_FILE_MAX_COUNT = 256,
};

// One of `lexer` and `path` is set until it is closed.
struct open_file {
    span_t span; // of its name
    lexer_t *lexer;
    token_t ahead; // the next token; TOKEN_END at the end
    char *path;
    text_t written;
};

bool open_file_open(frontend_t *frontend);  // #fopen
bool open_file_close(frontend_t *frontend); // #fclose

// Reads the name of a file that is open for that purpose, and sets `symbol` to the name. NULL after an error.
open_file_t *open_file_named(frontend_t *frontend, keyword_t purpose, symbol_t **symbol);

// Closes the file and removes the name.
bool open_file_finish(frontend_t *frontend, open_file_t *file, symbol_t *symbol);

// Removes any declared name, and closes its file if it has one.
bool open_file_undefine(frontend_t *frontend, symbol_t *symbol);

// Closes those that the scene left open. Unless `keep`, what was written is dropped.
bool open_files_finish(frontend_t *frontend, bool keep);

// ---- file_read.c and file_write.c

bool file_read_directive(frontend_t *frontend);
bool file_write_directive(frontend_t *frontend);

static inline void open_file_advance(open_file_t *file) {
    if (lexer_read(file->lexer, &file->ahead, 1) == 0)
        file->ahead = (token_t){.kind = TOKEN_END, .begin = file->ahead.end, .end = file->ahead.end};
}

#endif
