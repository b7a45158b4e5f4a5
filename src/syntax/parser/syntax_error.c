#include "syntax/parser/syntax_error.h"

#include <stdlib.h>

typedef struct {
    const int *tokens;
    int count;
} expected_t;

static bool expects(expected_t expected, int token) {
    for (int i = 0; i < expected.count; i++)
        if (expected.tokens[i] == token) return true;
    return false;
}

static bool report_unknown_name(frontend_t *frontend, const symbol_t *name, span_t span) {
    const char *suggestion = symbols_suggest(&frontend->symbols, name);
    if (!suggestion) return diag_error(frontend->diag, span, "unknown name '%s'", name->text);
    return diag_error(frontend->diag, span, "unknown name '%s'; did you mean '%s'?", name->text, suggestion);
}

// Bison would list some twenty tokens where a value may start; this names what they have in common.
static const char *summarise(expected_t expected) {
    if (expects(expected, TOKEN_GREATER) && expects(expected, TOKEN_COMMA)) return "another component or '>'";
    if (expects(expected, TOKEN_CLOSE_BRACE)) return "'}'";
    if (expects(expected, TOKEN_CLOSE_PARENTHESIS)) return "')'";
    if (expects(expected, TOKEN_CLOSE_BRACKET)) return "']'";
    if (expects(expected, TOKEN_END)) return "an object, a light, a camera or a setting";
    if (expects(expected, TOKEN_NUMBER)) return "a value";
    if (expects(expected, TOKEN_COLON)) return "':'";
    if (expects(expected, TOKEN_OPEN_BRACE)) return "'{'";
    if (expects(expected, TOKEN_OPEN_PARENTHESIS)) return "'('";
    if (expects(expected, TOKEN_OPEN_BRACKET)) return "'['";
    return expects(expected, TOKEN_NAME) ? "a name" : "a string";
}

static void describe(text_t *text, int token, const symbol_t *symbol) {
    if (token == TOKEN_END || token == TOKEN_NUMBER || token == TOKEN_STRING)
        text_printf(text, "%s", parse_symbol_name(token));
    else text_printf(text, "'%s'", token >= TOKEN_OPEN_BRACE ? parse_symbol_name(token) : symbol->text);
}

static bool is_closing(int token) {
    return token == TOKEN_CLOSE_BRACE || token == TOKEN_CLOSE_PARENTHESIS || token == TOKEN_CLOSE_BRACKET;
}

void syntax_error_report(const parse_t *parse, int found, span_t span, const int *expected_tokens, int count) {
    frontend_t *frontend = parse->frontend;
    diag_t *diag = frontend->diag;
    expected_t expected = {expected_tokens, count};
    const bracket_t *open = frontend->brackets.count > parse->bracket_base ? &LIST_LAST(frontend->brackets) : NULL;
    if (found == TOKEN_NAME) {
        report_unknown_name(frontend, parse->last_symbol, span);
    } else if (found == TOKEN_END && open) {
        if (open->word != KW_NONE)
            diag_error(diag, open->span, "the '{' of this %s is never closed", keyword_name(open->word));
        else diag_error(diag, open->span, "this '%s' is never closed", parse_symbol_name(open->kind));
    } else if (is_closing(found) && expects(expected, TOKEN_END)) {
        diag_error(diag, span, "this '%s' closes nothing", parse_symbol_name(found));
    } else {
        text_t name = {0};
        describe(&name, found, parse->last_symbol);
        bool wants_brace = expects(expected, TOKEN_OPEN_BRACE) && parse->previous_word != KW_NONE;
        if (wants_brace)
            diag_error(diag, span, "expected '{' after '%s', but found %s", keyword_name(parse->previous_word),
                       name.items);
        else diag_error(diag, span, "expected %s, but found %s", summarise(expected), name.items);
        memory_free(name.items);
        if (open && open->kind != TOKEN_OPEN_BRACE && found != open->kind && expects(expected, open->kind + 1))
            diag_note(diag, open->span, "to close this '%s'", parse_symbol_name(open->kind));
    }
}
