// What numbers and strings, as they are written, stand for.
#ifndef SCNRAY_SYNTAX_LEXER_LITERAL_H
#define SCNRAY_SYNTAX_LEXER_LITERAL_H

#include "syntax/eval/value.h"

// `text` is digits with an optional point and exponent, and ends with a NUL.
double literal_number(const char *text);

// A new string from the text between a pair of quotes, with its escapes replaced.
value_t literal_string(const symbol_t *quoted, diag_t *diag, span_t span);

#endif
