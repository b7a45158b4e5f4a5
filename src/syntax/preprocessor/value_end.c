#include "syntax/preprocessor/value_end.h"

#include "syntax/preprocessor/directive.h"

bool value_may_end(const parse_t *parse) {
    if (!parse || !parse->is_declaration || parse->frontend->brackets.count > parse->bracket_base) return false;
    switch (parse->last_kind) {
    case TOKEN_NUMBER:
    case TOKEN_NUMERIC:
    case TOKEN_CALLABLE:
    case TOKEN_ARRAY:
    case TOKEN_WORD:
    case TOKEN_NAME:
    case TOKEN_GREATER:
    case TOKEN_CLOSE_BRACE:
    case TOKEN_CLOSE_BRACKET:
    case TOKEN_CLOSE_PARENTHESIS: return true;
    default: return false;
    }
}

static bool opens_with_parentheses(const token_t *token) {
    keyword_t word = token->kind == TOKEN_DIRECTIVE ? token->keyword : KW_NONE;
    return word == KW_if || word == KW_ifdef || word == KW_ifndef || word == KW_switch || word == KW_case ||
           word == KW_range || word == KW_while || word == KW_for;
}

// Whether these tokens could carry on a number or an array, as `#if (C) + 1` does. In doubt they could.
static bool could_continue(const token_t *token, const token_t *end) {
    for (int depth = 0; token < end; token++) {
        if (token->kind == TOKEN_OPEN_PARENTHESIS) depth++;
        else if (token->kind == TOKEN_CLOSE_PARENTHESIS) depth--;
        else if (depth <= 0 && !opens_with_parentheses(token)) break;
    }
    if (token == end) return true;
    if (token->kind == TOKEN_DIRECTIVE)
        return token->keyword == KW_else || token->keyword == KW_elseif || token->keyword == KW_break;
    return token->kind == TOKEN_COMPONENT || (token->kind >= TOKEN_OPEN_BRACE && token->kind != TOKEN_LESS);
}

// A macro or a condition after a texture may add a layer, or may want to use the texture. Both work if a new name
// gets the layers so far.
static bool ends_before(const parse_t *parse, const token_t *token, const token_t *end) {
    bool begins_anew = token < end && token->kind == TOKEN_OPEN_PARENTHESIS && parse->last_kind != TOKEN_CALLABLE;
    if (!parse->layers) return begins_anew || !could_continue(token, end);
    if (parse->target && !parse->target->symbol->binding)
        scopes_assign(&parse->frontend->scopes, parse->target->symbol, parse->target->level, &parse->layers->value);
    return false;
}

static bool in_macro_of_value(const parse_t *parse) { return scopes_level(&parse->frontend->scopes) > parse->level; }

bool value_ends_at_macro(const parse_t *parse, const token_t *body, const token_t *end) {
    return !in_macro_of_value(parse) && ends_before(parse, body, end);
}

bool value_ends_at_directive(const parse_t *parse) {
    const frontend_t *frontend = parse->frontend;
    frame_t *frame = frontend->input.top;
    if (in_macro_of_value(parse)) return false;
    bool in_older_control = frontend->controls.count <= parse->control_base;
    switch (frame->next->keyword) {
    case KW_if:
    case KW_ifdef:
    case KW_ifndef:
    case KW_switch:
    case KW_while:
    case KW_for: frame_refill(frame); return in_older_control && ends_before(parse, frame->next, frame->end);
    case KW_elseif:
    case KW_else:
    case KW_case:
    case KW_range: return false;
    case KW_end:
        return in_older_control && frontend->controls.count > 0 && control_is_loop(&LIST_LAST(frontend->controls));
    case KW_break: return in_older_control;
    default: return true;
    }
}
