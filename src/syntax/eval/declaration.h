// Evaluating #declare and #local: giving a value to a name, or to an element of an array or a dictionary.
#ifndef SCNRAY_SYNTAX_EVAL_DECLARATION_H
#define SCNRAY_SYNTAX_EVAL_DECLARATION_H

#include "syntax/frontend.h"

// A name, and the scope that it is declared in.
typedef struct {
    symbol_t *symbol;
    int level;
} target_t;

// What stands left of the '='.
struct assignee {
    target_t name;   // without a symbol, a gap in a tuple
    place_t element; // if it has a variable, to which it then holds a reference
    span_t span;
    bool is_optional, deprecated_once;
    const char *deprecation;
};

// The node has an assignee, and its last child is the value. `mark` was taken before its children were made.
bool evaluate_declaration(frontend_t *frontend, const node_t *declaration, const ast_mark_t *mark);

// Takes over the reference to the value.
bool evaluate_assignment(frontend_t *frontend, const assignee_t *assignee, const value_t *value);

#endif
