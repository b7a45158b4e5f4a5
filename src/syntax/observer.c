#include "syntax/observer.h"

#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/preprocessor.h"

static void tell(const parse_observer_t *observer, event_t event) { observer->notice(observer->context, &event); }

// Reports a step of the parser, and takes it on the copy of the stack.
static void step(parse_observer_t *observer, event_t event) {
    LIST_RESERVE(observer->stack, 1);
    event.stack = observer->stack.items + observer->base;
    event.depth = observer->stack.count - observer->base;
    event.token = observer->has_lookahead ? &observer->lookahead : NULL;
    tell(observer, event);
    observer->stack.count -= event.length;
    LIST_PUSH(observer->stack, event.symbol);
}

static void finish_reduction(parse_observer_t *observer, const SCENE_YYSTYPE *result) {
    observer->is_reducing = false;
    observer->reduction.result = result;
    step(observer, observer->reduction);
}

void observer_catch_up(parse_observer_t *observer, size_t depth, const SCENE_YYSTYPE *top) {
    size_t known = observer->stack.count - observer->base;
    if (observer->is_reducing) {
        known = known - observer->reduction.length + 1;
        finish_reduction(observer, top - (depth - known));
    }
    if (depth == known) return;
    step(observer, (event_t){EVENT_SHIFT, observer->lookahead.span, .symbol = observer->lookahead.kind});
    observer->has_lookahead = false;
}

void observer_begin_reduction(parse_observer_t *observer, int symbol, size_t length, span_t span) {
    observer->reduction = (event_t){EVENT_REDUCE, span, .symbol = symbol, .length = length};
    observer->is_reducing = true;
}

void observer_token(parse_observer_t *observer, event_kind_t kind, const lexeme_t *token) {
    if (token->kind != TOKEN_FAILURE) tell(observer, (event_t){kind, token->span, .token = token});
}

int observer_next_token(parse_t *parse, operand_t *operand, span_t *span) {
    parse_observer_t *observer = parse->frontend->options->observer;
    bool is_start = parse->start != 0;
    int kind = parse_next_token(parse, operand, span);
    observer->lookahead = (lexeme_t){kind, is_start ? (operand_t){.symbol = NULL} : *operand, *span};
    observer->has_lookahead = true;
    if (!is_start) observer_token(observer, EVENT_TOKEN, &observer->lookahead);
    return kind;
}

// A run begins only while the one around it waits for a token, so that one has nothing to remember but its base.
void observer_run(parse_observer_t *observer, parse_t *parse) {
    size_t outer_base = observer->base;
    observer->base = observer->stack.count;
    tell(observer, (event_t){EVENT_RUN, .symbol = parse->start});
    bool failed = scene_yyparse_observed(parse) != 0;
    if (observer->is_reducing) finish_reduction(observer, NULL);
    int beyond = observer->has_lookahead ? observer->lookahead.kind : TOKEN_END;
    if (!failed && beyond != TOKEN_END && beyond != TOKEN_SEMICOLON)
        observer_token(observer, EVENT_PUT_BACK, &observer->lookahead);
    tell(observer, (event_t){EVENT_LEAVE, .failed = failed});
    observer->has_lookahead = false;
    observer->stack.count = observer->base;
    observer->base = outer_base;
}

bool observer_directive(frontend_t *frontend, const token_t *token) {
    const parse_observer_t *observer = frontend->options->observer;
    const frame_t *frame = frontend->input.top;
    keyword_t word = token->keyword;
    // These are only recorded now, and will be met again at once.
    if (frame->lexer && (word == KW_macro || word == KW_while || word == KW_for)) return directive_run(frontend, token);
    span_t span = frame_span(frame, token);
    if (word == KW_macro) span = span_join(span, frame_span(frame, token + token->jump));
    tell(observer, (event_t){EVENT_DIRECTIVE, span, token->symbol});
    bool ok = directive_run(frontend, token);
    tell(observer, (event_t){EVENT_LEAVE, .failed = !ok});
    return ok;
}

void observer_begin_call(parse_observer_t *observer, const symbol_t *macro, span_t span) {
    tell(observer, (event_t){EVENT_MACRO_CALL, span, macro});
}

void observer_end_call(parse_observer_t *observer, span_t span, bool failed) {
    tell(observer, (event_t){EVENT_LEAVE, span, .failed = failed});
}
