// Putting the parser's complaint into words.
#ifndef SCNRAY_SYNTAX_PARSER_SYNTAX_ERROR_H
#define SCNRAY_SYNTAX_PARSER_SYNTAX_ERROR_H

#include "syntax/parser/parse.h"

// `found` is the latest token, and `expected` lists those that the grammar would have taken.
void syntax_error_report(const parse_t *parse, int found, span_t span, const int *expected, int count);

#endif
