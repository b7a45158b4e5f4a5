// The directives. Each is called just after its token has been taken, and returns false after an error.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_DIRECTIVE_H
#define SCNRAY_SYNTAX_PREPROCESSOR_DIRECTIVE_H

#include "syntax/parser/parse.h"

bool directive_run(frontend_t *frontend, const token_t *token);

// A directive or a macro call in progress. What it reads becomes the children of its node.
typedef struct {
    open_node_t open;
    ast_mark_t mark;
} execution_t;

static inline node_t *execution_begin(frontend_t *frontend, execution_t *execution, node_kind_t kind, span_t span) {
    execution->mark = ast_mark(&frontend->tree);
    ast_open(&frontend->tree, &execution->open, ast_node(&frontend->tree, kind, NULL, span));
    return execution->open.node;
}

// Frees the node, unless an observer wants it or a token that was put back is among what would be freed.
static inline void execution_end(frontend_t *frontend, const execution_t *execution, bool ok) {
    ast_builder_t *tree = &frontend->tree;
    ast_close(tree);
    observer_notify(tree->observer, (event_t){EVENT_LEAVE, .failed = !ok});
    if (execution->mark.is_kept) ast_keep_executed(tree, execution->open.node);
    if (frontend->compound_is_unread) return;
    if (execution->mark.is_kept && (tree->open || tree->in_statement)) ast_release_arrays(tree, &execution->mark);
    else ast_free_nodes(tree, &execution->mark);
}

// Reads a name that is to be given a value; NULL after an error.
symbol_t *directive_target(frontend_t *frontend, const char *where, span_t *span);

// `local` gets this far when a key follows it.
static inline bool directive_may_change(frontend_t *frontend, const symbol_t *symbol, span_t span) {
    return !(symbol->binding ? symbol->binding->is_constant : symbol->reserved) ||
           diag_error(frontend->diag, span, "'%s' is built in, and cannot be changed", symbol->text);
}

// ---- declare.c: #declare, #local and #undef.

bool declare_run(frontend_t *frontend, const execution_t *execution);
bool declare_undo(frontend_t *frontend);

// Reads a value, and drops any semicolons that follow. NULL after an error.
const node_t *declare_read_value(frontend_t *frontend, parse_t *parse);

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
