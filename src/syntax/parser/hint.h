// Second thoughts about an error. The stage that found it saw only a token or a block; the text around it often shows
// what the writer meant. These functions replace the error that is held, or add a note to it.
#ifndef SCNRAY_SYNTAX_PARSER_HINT_H
#define SCNRAY_SYNTAX_PARSER_HINT_H

#include "syntax/frontend.h"
#include "syntax/lexer/layout.h"

typedef struct {
    frontend_t *frontend;
    layout_t **layouts;
    const layout_t *layout;
    size_t at; // a token
    span_t error;
} error_context_t;

// `at` is where the error lies.
void hint_improve(const error_context_t *context);

// For these `at` is the last token that was read. They return whether they have replaced the error.
bool hint_runaway_string(const error_context_t *context, const statement_t *statement);
bool hint_missing_brace(const error_context_t *context, const statement_t *statement);

#endif
