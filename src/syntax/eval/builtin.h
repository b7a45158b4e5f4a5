// The built-in functions.
#ifndef SCNRAY_SYNTAX_EVAL_BUILTIN_H
#define SCNRAY_SYNTAX_EVAL_BUILTIN_H

#include "syntax/frontend.h"

// `now` and `datetime` count days from the start of the year 2000; these are in seconds of Unix time.
enum { BUILTIN_YEAR_2000 = 946684800, BUILTIN_DAY = 86400 };

typedef struct {
    frontend_t *frontend;
    const node_t *arguments; // of the types that the signature asks for
    span_t span;
    value_t *result;
} call_t;

// A signature has a letter for each argument: f(loat), v(ector), n(umbers), s(tring), a(rray), o(bject), or e for
// an object or a pigment. Those after a '?' are optional, and a '*' lets the one before it repeat. Exactly one of the
// three functions is set.
typedef struct {
    const char *signature;
    const char *meaning; // for the reference
    double (*unary)(double);
    double (*binary)(double, double); // more than two arguments are combined from the left
    bool (*general)(const call_t *call);
} builtin_t;

// NULL if the word is no function.
const builtin_t *builtin_find(keyword_t word);

bool builtin_call(frontend_t *frontend, keyword_t word, const node_t *arguments, span_t span, value_t *result);

// ---- For the files that define them.

extern const builtin_t BUILTIN_NUMERIC[KEYWORD_COUNT], BUILTIN_STRING[KEYWORD_COUNT], BUILTIN_OBJECT[KEYWORD_COUNT];

// NULL if the call has no such argument.
static inline const node_t *call_node(const call_t *call, int index) {
    const node_t *node = call->arguments;
    for (; node && index > 0; index--) node = node->next;
    return node;
}

static inline const value_t *call_value(const call_t *call, int index) {
    const node_t *node = call->arguments;
    for (; index > 0; index--) node = node->next;
    return &node->value;
}

static inline double call_float(const call_t *call, int index) { return call_value(call, index)->n[0]; }
static inline vec3_t call_vector(const call_t *call, int index) { return value_as_vec3(call_value(call, index)); }

static inline bool call_return(const call_t *call, value_t result) {
    *call->result = result;
    return true;
}

#endif
