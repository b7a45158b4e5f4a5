// Watching the front end work, for the dumps. An observer hears of each token, shift, reduction and finished statement,
// and of the directives, macro calls and runs of the grammar within which they happen.
#ifndef SCNRAY_SYNTAX_OBSERVER_H
#define SCNRAY_SYNTAX_OBSERVER_H

#include "syntax/ast.h"

// A token as the preprocessor delivers it.
typedef struct {
    int kind;
    span_t span;
    symbol_t *symbol; // of a name or a keyword
    node_t *leaf;     // of a token that has a value; otherwise NULL
} lexeme_t;

typedef enum {
    // These three begin something that lasts until the matching EVENT_LEAVE.
    EVENT_DIRECTIVE,
    EVENT_MACRO_CALL, // it lasts while the arguments are read; a dictionary is shown as a call without a name
    EVENT_RUN,
    EVENT_LEAVE,

    EVENT_TAKEN,    // a directive or a macro call has read a token for itself
    EVENT_TOKEN,    // the parser has received one
    EVENT_PUT_BACK, // it lay beyond the value, and will be read again
    EVENT_SHIFT,
    EVENT_REDUCE,
    EVENT_ASSIGNMENT, // a declaration is about to give a value to the name or element at `span`
    EVENT_STATEMENT,  // its tree is complete, and is about to be lowered or freed
} event_kind_t;

// Grammar symbols are numbered as parse_symbol_name knows them: tokens by their kinds, and then the nonterminals.
typedef struct {
    event_kind_t kind;
    span_t span;
    const symbol_t *name;  // of a directive or a macro
    const lexeme_t *token; // for a reduction, the lookahead token, or NULL
    int symbol;            // the start token of a run, or what is shifted or reduced to
    bool failed;           // in leaving; or a statement that an error has left unfinished
    const node_t *node;    // a list of statements; or the expression that a reduction has made, or NULL
    const value_t *value;  // of an assignment

    // Of a shift or a reduction: this run's stack before it.
    const int *stack;
    size_t depth;
    size_t length; // of the rule
} event_t;

typedef struct parse_observer {
    void (*notice)(void *context, const event_t *event);
    void *context;

    // A statement's tree is kept whole until it has this many nodes, and beyond that is freed piece by piece as usual.
    // `notice` may change it between statements, and for the length of a directive or a macro call.
    size_t nodes_wanted;

    // Shifts and reductions are slow to report. Once this is false, a run of the grammar reports no more of them.
    bool wants_steps;
} parse_observer_t;

// `observer` may be NULL.
static inline void observer_notify(const parse_observer_t *observer, event_t event) {
    if (observer) observer->notice(observer->context, &event);
}

#endif
