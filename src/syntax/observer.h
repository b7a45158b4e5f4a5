// Watching the front end work, for the dumps. An observer hears of each token, shift and reduction, and of the
// directives, macro calls and runs of the grammar within which they happen.
//
// The grammar is compiled twice, the second time with calls to this file (grammar/observed.c), so the parser that
// reads a scene for its picture pays nothing.
#ifndef SCNRAY_SYNTAX_OBSERVER_H
#define SCNRAY_SYNTAX_OBSERVER_H

#include "syntax/parser/parse.h"

typedef enum {
    // These three begin something that lasts until the matching EVENT_LEAVE.
    EVENT_DIRECTIVE,
    EVENT_MACRO_CALL, // it lasts while the arguments are read
    EVENT_RUN,
    EVENT_LEAVE,

    EVENT_TAKEN,    // a directive or a macro call has read a token for itself
    EVENT_TOKEN,    // the parser has received one
    EVENT_PUT_BACK, // it lay beyond the value, and will be read again
    EVENT_SHIFT,
    EVENT_REDUCE,
} event_kind_t;

// Symbols are numbered as parse_symbol_name knows them: tokens by their kinds, and then the names of rules.
typedef struct {
    event_kind_t kind;
    span_t span;
    const symbol_t *name;  // of a directive or a macro
    const lexeme_t *token; // for a reduction, the one that the parser has looked ahead to, or NULL
    int symbol;            // the start token of a run, or what is shifted or reduced to
    bool failed;           // in leaving

    // Of a shift or a reduction: this run's stack before it.
    const int *stack;
    size_t depth;
    size_t length;               // of the rule
    const SCENE_YYSTYPE *result; // NULL if the run ended here
} event_t;

// A caller sets the first two members and zeroes the rest.
struct parse_observer {
    void (*notice)(void *context, const event_t *event);
    void *context;

    LIST(int) stack; // of all the runs, end to end
    size_t base;     // where the innermost run's begins
    lexeme_t lookahead;
    bool has_lookahead;
    event_t reduction; // begun, but not yet reported
    bool is_reducing;
};

// These stand in for scene_yyparse, directive_run and the reading of a macro's arguments.
void observer_run(parse_observer_t *observer, parse_t *parse);
bool observer_directive(frontend_t *frontend, const token_t *token);
void observer_begin_call(parse_observer_t *observer, const symbol_t *macro, span_t span);
void observer_end_call(parse_observer_t *observer, span_t span, bool failed);

void observer_token(parse_observer_t *observer, event_kind_t kind, const lexeme_t *token);

static inline void observer_taken(const frontend_t *frontend, const lexeme_t *token) {
    if (frontend->options->observer) observer_token(frontend->options->observer, EVENT_TAKEN, token);
}

const char *parse_symbol_name(int symbol);
bool parse_symbol_is_token(int symbol);

// ---- For the observed grammar.

int scene_yyparse_observed(parse_t *parse);

// Bison has no hook after a shift or a reduction. So before each reduction and each token it shows the top of its
// stack, and what has happened since is read from that: one reduction at most, and then one shift at most.
void observer_catch_up(parse_observer_t *observer, size_t depth, const SCENE_YYSTYPE *top);
void observer_begin_reduction(parse_observer_t *observer, int symbol, size_t length, span_t span);
int observer_next_token(parse_t *parse, operand_t *operand, span_t *span);

#endif
