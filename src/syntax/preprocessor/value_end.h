// Where a declared value ends.
//
// `#declare T = texture { ... }` may go on with another texture, and in old scenes `#declare A = 1` has no semicolon.
// The parser finds out by looking at the next token; but fetching that could run the next declaration too early, or
// leave the scope that this one belongs to. So the preprocessor asks here first, and may answer "end" instead.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_VALUE_END_H
#define SCNRAY_SYNTAX_PREPROCESSOR_VALUE_END_H

#include "syntax/parser/parse.h"

// Whether a declared value is being read, and could be complete. `parse` may be NULL.
bool value_may_end(const parse_t *parse);

// Given that it could, whether it ends before the directive that comes next, or before a macro with this body.
bool value_ends_at_directive(const parse_t *parse);
bool value_ends_at_macro(const parse_t *parse, const token_t *body, const token_t *end);

#endif
