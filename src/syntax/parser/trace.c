#include "syntax/parser/trace.h"

#include <stdarg.h>

#include "base/runtime/runtime.h"

enum { LINE_ROOM = 64 }; // the rest of a longer line is not needed

typedef struct {
    const parse_observer_t *observer;
    LIST(int) stack; // of grammar symbols
    lexeme_t lookahead;
    bool has_lookahead;

    char line[LINE_ROOM];
    size_t line_length;
    size_t rule_length;
    span_t span; // of the symbol that was printed last
    const node_t *expression;
} trace_t;

// Bison calls YYFPRINTF from functions that do not have the parser's parameters.
static THREAD_LOCAL trace_t *current;

// Reports a step of the parser, and takes it on the copy of the stack.
static void step(trace_t *trace, event_t event) {
    LIST_RESERVE(trace->stack, 1);
    event.stack = trace->stack.items;
    event.depth = trace->stack.count;
    event.token = trace->has_lookahead ? &trace->lookahead : NULL;
    observer_notify(trace->observer, event);
    trace->stack.count -= event.length;
    LIST_PUSH(trace->stack, event.symbol);
}

// What follows the prefix, or NULL if the text does not begin with it.
static const char *after(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

// `text` begins with a nonterminal's name and a space.
static void reduce(trace_t *trace, const char *text, span_t span, const node_t *expression) {
    int symbol = 0;
    for (const char *rest;
         !(rest = after(text, parse_symbol_name(symbol))) || *rest != ' ' || parse_symbol_is_token(symbol);)
        symbol++;
    step(trace, (event_t){EVENT_REDUCE, span, .symbol = symbol, .node = expression, .length = trace->rule_length});
}

static void read_line(trace_t *trace, const char *line) {
    const char *result = after(line, "-> $$ = nterm ");
    if (result) {
        reduce(trace, result, trace->span, trace->expression);
    } else if (after(line, "Reducing ")) {
        trace->rule_length = 0;
    } else if (after(line, "   $")) {
        trace->rule_length++;
    } else if (after(line, "Shifting ") && trace->has_lookahead && trace->lookahead.kind != TOKEN_END) {
        step(trace, (event_t){EVENT_SHIFT, trace->lookahead.span, .symbol = trace->lookahead.kind});
        trace->has_lookahead = false;
    }
}

void trace_printf(const char *format, ...) {
    trace_t *trace = current;
    if (trace->line_length < LINE_ROOM) {
        va_list arguments;
        va_start(arguments, format);
        trace->line_length +=
            (size_t)vsnprintf(trace->line + trace->line_length, LINE_ROOM - trace->line_length, format, arguments);
        va_end(arguments);
    }
    if (!strchr(format, '\n')) return;
    read_line(trace, trace->line);
    trace->line_length = 0;
}

void trace_symbol(span_t span, const node_t *expression) {
    current->span = span;
    current->expression = expression;
}

void trace_token(const lexeme_t *token, bool is_start) {
    current->lookahead = *token;
    current->has_lookahead = true;
    if (!is_start && token->kind != TOKEN_FAILURE)
        observer_notify(current->observer, (event_t){EVENT_TOKEN, token->span, .token = token});
}

static void restore_trace(void *outer) { current = outer; }

void trace_run(parse_t *parse, const parse_observer_t *observer) {
    trace_t trace = {observer};
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, restore_trace, current);
    int start = parse->start;
    current = &trace;
    observer_notify(observer, (event_t){EVENT_RUN, .symbol = start});
    bool failed = scene_yyparse(parse, observer->wants_steps) != 0;
    // YYACCEPT leaves the parser before it has printed the result of the last rule.
    if (!failed && start != TOKEN_START_SCENE && observer->wants_steps) reduce(&trace, "entrance ", (span_t){0}, NULL);
    if (!failed && parse->lookahead != TOKEN_END && parse->lookahead != TOKEN_SEMICOLON)
        observer_notify(observer, (event_t){EVENT_PUT_BACK, trace.lookahead.span, .token = &trace.lookahead});
    parse_end(parse, failed);
    observer_notify(observer, (event_t){EVENT_LEAVE, .failed = failed});
    runtime_pop_cleanup(&cleanup);
    memory_free(trace.stack.items);
}
