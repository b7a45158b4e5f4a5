// Tokens as the lexer makes them, before directives have run or names been looked up. Their kinds are the grammar's.
#ifndef SCNRAY_SYNTAX_LEXER_TOKEN_H
#define SCNRAY_SYNTAX_LEXER_TOKEN_H

#include "grammar/parser.h"

typedef struct {
    uint8_t kind;
    uint16_t keyword; // of a directive
    uint32_t jump;    // in a recording: how far ahead the next clause or the #end of this directive lies
    uint32_t begin, end;
    union {
        double number;
        symbol_t *symbol;    // of a word or a name; or the text between a string's quotes
        const char *message; // of TOKEN_MISTAKE, which is reported only if it is not skipped
    };
} token_t;

// The tokens of a loop or a macro, kept so that they are scanned only once.
typedef struct {
    counted_t counted;
    LIST(token_t) tokens;
} recording_t;

#endif
