// Before version 1.5 there were no expressions, so a sign begins a value: `<1 -1 0>` has three components, and
// `plane { <0 1 0> -2 }` has two values. It is still an operator in parentheses, in a colour's vector and in a
// function.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_OLD_SIGNS_H
#define SCNRAY_SYNTAX_PREPROCESSOR_OLD_SIGNS_H

#include "syntax/parser/parse.h"

#define EXPRESSIONS_VERSION 1.5

// Is shown each token of such a scene, before `last_kind` is set. True if it is a sign that begins a further value.
bool old_signs_begins_value(parse_t *parse, int kind);

#endif
