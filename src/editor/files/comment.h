// Following the comments in the text between two tokens, of which the lexer tells nothing.
#ifndef SCNRAY_EDITOR_FILES_COMMENT_H
#define SCNRAY_EDITOR_FILES_COMMENT_H

#include <stdbool.h>
#include <stddef.h>

// It starts zeroed, just after a token.
typedef struct {
    int depth; // of block comments, which nest
    bool is_in_line_comment;
} comment_state_t;

static inline void comment_scan(comment_state_t *state, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        int next = i + 1 < length ? text[i + 1] : 0;
        if (text[i] == '\n' || text[i] == '\r') state->is_in_line_comment = false;
        if (state->is_in_line_comment) continue;
        int change = (text[i] == '/' && next == '*') - (text[i] == '*' && next == '/' && state->depth > 0);
        state->is_in_line_comment = text[i] == '/' && next == '/' && state->depth == 0;
        state->depth += change;
        i += change != 0;
    }
}

#endif
