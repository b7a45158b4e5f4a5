// A macro is a range of recorded tokens. Calling it binds the parameters in a new scope and plays the tokens into
// whatever is being parsed; so a macro `1 + 2` followed by `* 3` gives 7.
#include <stdlib.h>

#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/preprocessor.h"

static void destroy_macro(counted_t *counted) {
    macro_t *macro = (macro_t *)counted;
    counted_release(&macro->recording->counted);
    memory_free(macro->parameters.items);
    memory_free(macro);
}

// `optional` marks the name after it, unless the scene or this macro has a use of its own for the word.
static bool marks_optional(const token_t *token, const token_t *end) {
    if (token->keyword != KW_optional || token->symbol->binding) return false;
    for (; token < end; token++)
        if (token->keyword == KW_optional && token[1].kind != TOKEN_NAME) return false;
    return true;
}

static bool read_parameters(frontend_t *frontend, macro_t *macro) {
    frame_t *frame = frontend->input.top;
    if (!frame_next_is(frame, TOKEN_OPEN_PARENTHESIS))
        return diag_error(frontend->diag, macro->span,
                          "expected '(' after the macro's name, even if it has no parameters");
    for (frame->next++; frame->next->kind != TOKEN_CLOSE_PARENTHESIS;) {
        span_t span = frame_span(frame, frame->next);
        if (frame->next->kind == TOKEN_DIRECTIVE)
            return diag_error(frontend->diag, span, "expected ')' after the macro's parameters");
        if (frame->next->kind == TOKEN_COMMA) {
            frame->next++;
            continue;
        }
        bool is_optional = marks_optional(frame->next, macro->end);
        frame->next += is_optional;
        symbol_t *parameter = directive_target(frontend, "for a parameter, or ')'", &span);
        if (!parameter) return false;
        LIST_PUSH(macro->parameters, (macro_parameter_t){parameter, is_optional});
    }
    macro->begin = ++frame->next;
    return true;
}

bool macro_define(frontend_t *frontend, const token_t *token) {
    frame_t *frame = frontend->input.top;
    const token_t *end = token + token->jump;
    span_t span = frame_span(frame, frame->next);
    if (end->keyword != KW_end)
        return diag_error(frontend->diag, frame_span(frame, end), "this #%s belongs to no #if or #switch",
                          keyword_name(end->keyword));
    if (frame->next->kind == TOKEN_DIRECTIVE) return diag_error(frontend->diag, span, "expected a name for the macro");
    symbol_t *name = directive_target(frontend, "for the macro", &span);
    if (!name) return false;

    macro_t *macro = memory_alloc(1, sizeof *macro);
    *macro = (macro_t){{1, destroy_macro}, name, span, frame->recording, .end = end};
    frame->recording->counted.references++;
    scopes_assign(&frontend->scopes, name, 0, &(value_t){VALUE_MACRO, .macro = macro});
    if (!read_parameters(frontend, macro)) return false;
    frame->next = end + 1;
    return true;
}

// Whether the token just read is the whole of its argument.
static bool stands_alone(frontend_t *frontend) {
    const token_t *next = frame_peek(frontend->input.top);
    int kind = next ? next->kind : TOKEN_END;
    return kind == TOKEN_COMMA || kind == TOKEN_CLOSE_PARENTHESIS || kind == TOKEN_NAME || kind == TOKEN_NUMBER;
}

// A lone name or array element is passed by reference; anything else is copied.
static bool read_argument(frontend_t *frontend, const lexeme_t *first) {
    const node_t *argument = first->leaf;
    if (argument && stands_alone(frontend)) {
        preprocessor_take(frontend, first);
        if (frontend->named && frontend->named_span.begin == first->span.begin) {
            frontend->named->variable->references++;
            LIST_PUSH(frontend->arguments, *frontend->named);
            return true;
        }
    } else {
        argument = parse_value(&(parse_t){.first = first}, frontend, TOKEN_START_VALUE);
        if (!argument) return false;
    }
    const value_t *value = &argument->value;
    value_retain(value);
    place_t copy = place_create(&frontend->scopes, value);
    LIST_PUSH(frontend->arguments, copy);
    return true;
}

static bool is_optional(const macro_t *macro, size_t index) {
    return index < macro->parameters.count && macro->parameters.items[index].is_optional;
}

static void omit_argument(frontend_t *frontend) {
    place_t nothing = place_create(&frontend->scopes, &(value_t){VALUE_NONE});
    LIST_PUSH(frontend->arguments, nothing);
}

// An optional argument may be left out, left empty or given a name without a value. Other extra commas mean nothing.
static bool read_arguments(frontend_t *frontend, const macro_t *macro, size_t first, span_t *span) {
    if (preprocessor_next(frontend).kind != TOKEN_OPEN_PARENTHESIS)
        return diag_error(frontend->diag, *span, "'%s' is a macro, and needs parentheses after its name",
                          macro->name->text);
    for (bool after_value = false;;) {
        bool may_omit = is_optional(macro, frontend->arguments.count - first);
        lexeme_t lexeme;
        preprocessor_read(frontend, may_omit, &lexeme);
        if (lexeme.kind == TOKEN_FAILURE) return false;
        if (lexeme.kind == TOKEN_END || lexeme.kind == TOKEN_CLOSE_BRACE)
            return diag_error(frontend->diag, *span, "this call of '%s' has no ')'", macro->name->text);
        if (lexeme.kind == TOKEN_CLOSE_PARENTHESIS || lexeme.kind == TOKEN_COMMA) preprocessor_take(frontend, &lexeme);
        if (lexeme.kind == TOKEN_CLOSE_PARENTHESIS) {
            *span = span_join(*span, lexeme.span);
            while (is_optional(macro, frontend->arguments.count - first)) omit_argument(frontend);
            return true;
        }
        bool is_empty = lexeme.kind == TOKEN_COMMA && !after_value;
        after_value = lexeme.kind != TOKEN_COMMA;
        if (may_omit && (is_empty || (lexeme.kind == TOKEN_NAME && stands_alone(frontend)))) omit_argument(frontend);
        else if (after_value && !read_argument(frontend, &lexeme)) return false;
    }
}

static bool enter(frontend_t *frontend, const macro_t *macro, size_t first_argument, span_t span) {
    size_t given = frontend->arguments.count - first_argument, wanted = macro->parameters.count;
    if (given != wanted) {
        size_t least = wanted;
        while (least > 0 && is_optional(macro, least - 1)) least--;
        size_t bound = given < wanted ? least : wanted;
        const char *side = least == wanted ? "" : given < wanted ? "at least " : "at most ";
        diag_error(frontend->diag, span, "'%s' takes %s%zu argument%s, not %zu", macro->name->text, side, bound,
                   bound == 1 ? "" : "s", given);
        diag_note(frontend->diag, macro->span, "it is defined here");
        return false;
    }
    if (!preprocessor_has_room(frontend, span)) return false;
    uint32_t call = source_note_call(&frontend->diag->sources, span, macro->name->text);
    frame_t *frame = input_push_recording(&frontend->input, macro->recording, macro->begin, macro->end, call);
    frame->has_scope = frame->is_macro = true;
    scopes_open(&frontend->scopes);
    for (size_t i = 0; i < wanted; i++) {
        const macro_parameter_t *parameter = &macro->parameters.items[i];
        const place_t *argument = &frontend->arguments.items[first_argument + i];
        if (parameter->is_optional && place_read(argument)->kind == VALUE_NONE)
            place_release(&frontend->scopes, argument);
        else scopes_bind(&frontend->scopes, parameter->symbol, scopes_level(&frontend->scopes), argument);
    }
    frontend->arguments.count = first_argument;
    return true;
}

bool macro_call(frontend_t *frontend, macro_t *macro, span_t span) {
    size_t first_argument = frontend->arguments.count;
    // `A(B(C(...` recurses here without starting a parse, so it counts against the same limit.
    if (frontend->parse_depth >= PARSE_MAX_DEPTH)
        return diag_error(frontend->diag, span,
                          "macro calls are nested more than %d deep; does one call itself without end?",
                          PARSE_MAX_DEPTH);
    frontend->parse_depth++;
    macro->counted.references++; // an argument could define it anew
    observer_notify(frontend->tree.observer, (event_t){EVENT_MACRO_CALL, span, macro->name});
    execution_t execution;
    execution_begin(frontend, &execution, NODE_MACRO_CALL, span);
    bool ok = read_arguments(frontend, macro, first_argument, &span) && enter(frontend, macro, first_argument, span);
    execution_end(frontend, &execution, ok);
    counted_release(&macro->counted);
    frontend->parse_depth--;
    return ok;
}
