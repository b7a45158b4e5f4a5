// The directives. Each is called just after its token has been taken, and returns false after an error.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_DIRECTIVE_H
#define SCNRAY_SYNTAX_PREPROCESSOR_DIRECTIVE_H

#include "syntax/parser/parse.h"

bool directive_run(frontend_t *frontend, const token_t *token);

// Reads a name that is to be given a value; NULL after an error.
symbol_t *directive_target(frontend_t *frontend, const char *where, span_t *span);

// `local` gets this far when a key follows it.
static inline bool directive_may_change(frontend_t *frontend, const symbol_t *symbol, span_t span) {
    return !(symbol->binding ? symbol->binding->is_constant : symbol->reserved) ||
           diag_error(frontend->diag, span, "'%s' is built in, and cannot be changed", symbol->text);
}

// ---- declare.c: #declare, #local and #undef.

bool declare_run(frontend_t *frontend, bool local);
bool declare_undo(frontend_t *frontend);

// Reads a value and returns a reference to it. Any semicolons that follow are dropped.
bool declare_read_value(frontend_t *frontend, parse_t *parse);

// ---- control.c: #if, #switch, the loops, and their clauses.

bool control_run(frontend_t *frontend, const token_t *token, span_t span);

// Reports a directive of this frame that still lacks its #end.
bool control_check_closed(frontend_t *frontend, const frame_t *frame);

static inline bool control_is_loop(const control_t *control) {
    return control->kind == KW_while || control->kind == KW_for;
}

// ---- macro.c

typedef struct {
    symbol_t *symbol;
    bool is_optional;
} macro_parameter_t;

struct macro {
    counted_t counted;
    const symbol_t *name;
    span_t span;
    recording_t *recording;
    const token_t *begin, *end;
    LIST(macro_parameter_t) parameters;
};

bool macro_define(frontend_t *frontend, const token_t *token);
bool macro_call(frontend_t *frontend, macro_t *macro, span_t span);

#endif
