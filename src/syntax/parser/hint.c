#include "syntax/parser/hint.h"
#include "syntax/preprocessor/named_file.h"

#include <ctype.h>
#include <stdlib.h>

// Relative to the token in question.
static const token_t *near(const error_context_t *s, int offset) {
    return layout_token(s->layout, s->at + (size_t)offset);
}

static bool is_word(const token_t *token) { return token->kind == TOKEN_NAME || token->keyword != KW_NONE; }

static bool is_unknown(const token_t *token) { return token->kind == TOKEN_NAME && !token->symbol->binding; }

static diag_t *afresh(const error_context_t *s) {
    diag_retract(s->frontend->diag);
    return s->frontend->diag;
}

static bool replace(const error_context_t *s, span_t span, const char *message) {
    return !diag_error(afresh(s), span, "%s", message);
}

static bool add_note(const error_context_t *s, const char *remedy) {
    diag_note(s->frontend->diag, (span_t){0}, "%s", remedy);
    return true;
}

// ---- Something was left open, and the error came later.

// A string may have several lines. But if a word follows right on its closing quote, that quote opened another.
bool hint_runaway_string(const error_context_t *s, const statement_t *statement) {
    for (size_t i = 0; i <= s->at || i < statement->end; i++) {
        const token_t *token = layout_token(s->layout, i);
        if (token->kind != TOKEN_STRING || !strchr(token->symbol->text, '\n')) continue;
        unsigned char next = (unsigned char)layout_text(s->layout, i)[token->end - token->begin];
        if (isalnum(next) || (next != '\0' && strchr("\\\"._", next)))
            return replace(s, (span_t){token->begin, token->begin + 1, s->error.call},
                           "this string is never closed; add a '\"' before the end of its line");
    }
    return false;
}

bool hint_missing_brace(const error_context_t *s, const statement_t *statement) {
    const layout_t *layout = s->layout;
    const token_t *blamed = layout_token(layout, layout_find(layout, s->error.begin));
    bool at_end = s->at + 1 == layout->tokens.count && blamed->kind == TOKEN_OPEN_BRACE;
    if (s->at < statement->brace_due && !at_end) return false;
    keyword_t word = layout_token(layout, statement->open_brace - 1)->keyword;
    span_t brace = layout_span(layout, statement->open_brace, s->error.call);
    if (word == KW_NONE) diag_error(afresh(s), brace, "this '{' is never closed");
    else diag_error(afresh(s), brace, "the '{' of this %s is never closed", keyword_name(word));
    if (statement->brace_due < layout->tokens.count)
        diag_note(s->frontend->diag, layout_span(layout, statement->brace_due, s->error.call),
                  "to judge by the indentation, a '}' is missing before this");
    return true;
}

// ---- Names.

static symbol_t *declared_at(const layout_t *layout, size_t index) {
    keyword_t word = layout_directive(layout, index);
    const token_t *name = layout_token(layout, index + 1);
    return (word == KW_declare || word == KW_macro) && name->kind == TOKEN_NAME ? name->symbol : NULL;
}

// The index of the directive, or the number of tokens.
static size_t find_declaration(const layout_t *layout, size_t from, const symbol_t *name) {
    while (from < layout->tokens.count && declared_at(layout, from) != name) from++;
    return from;
}

static bool is_declared_later(const error_context_t *s) {
    const symbol_t *name = near(s, 0)->symbol;
    size_t later = find_declaration(s->layout, s->at, name);
    if (later == s->layout->tokens.count) return false;
    diag_error(afresh(s), s->error, "unknown name '%s'; it must be declared before it is used", name->text);
    diag_note(s->frontend->diag, layout_span(s->layout, later + 1, 0), "move this declaration up");
    return true;
}

static bool may_end_value(int kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_GREATER || kind == TOKEN_CLOSE_PARENTHESIS ||
           kind == TOKEN_CLOSE_BRACKET;
}

// As in `#local R = 2` with `-R` on the next line: the name is used within what was read as its own value.
static bool lacks_semicolon(const error_context_t *s) {
    const layout_t *layout = s->layout;
    size_t line = 0, i = s->at;
    for (; i > 0 && layout_directive(layout, i) != KW_declare && layout_directive(layout, i) != KW_local; i--) {
        if (layout_kind(layout, i) == TOKEN_SEMICOLON || layout_kind(layout, i) == TOKEN_OPEN_BRACE) return false;
        if (layout->tokens.items[i].begins_line && may_end_value(layout_kind(layout, i - 1))) line = i;
    }
    const token_t *name = layout_token(layout, i + 1);
    if (line == 0 || layout_kind(layout, i) != TOKEN_DIRECTIVE || name->kind != TOKEN_NAME ||
        name->symbol != near(s, 0)->symbol)
        return false;
    diag_error(afresh(s), s->error, "'%s' has no value yet; without a ';' its declaration runs on into this line",
               name->symbol->text);
    diag_note(s->frontend->diag, layout_span(layout, line - 1, s->error.call), "if it ends here, add a ';'");
    return true;
}

static const layout_t *layout_of_include(const error_context_t *s, const char *name) {
    char *path = named_file_find(s->frontend, name, NULL, (span_t){0});
    source_t *source = path ? source_open(&s->frontend->diag->sources, path) : NULL;
    memory_free(path);
    if (!source) return NULL;
    const layout_t *layout = layout_of(s->layouts, source, &s->frontend->symbols);
    source_close(source);
    return layout;
}

// Names that POV-Ray's include files declare for their own use.
static bool is_povray_helper(const error_context_t *s) {
    static const char *const HELPERS[] = {"ARRAYS_HybridQuickSortStep",
                                          "ARRAYS_InsertionSort",
                                          "ARRAYS_QuickSortSeed",
                                          "DEBUG_MCR",
                                          "HFCreate_",
                                          "FindPoint",
                                          "FromU",
                                          "FromV",
                                          "ToU",
                                          "ToV",
                                          "EPSNorm"};
    const char *name = near(s, 0)->symbol->text;
    for (size_t i = 0; i < COUNT_OF(HELPERS); i++)
        if (strcmp(name, HELPERS[i]) == 0)
            return !diag_error(afresh(s), s->error,
                               "'%s' is a helper in POV-Ray's include files, which scnray's own lack; to use "
                               "POV-Ray's, name their folder with --library",
                               name);
    return false;
}

// The file's other names are then missing for the same reason.
static bool needs_include(const error_context_t *s) {
    const symbol_t *name = near(s, 0)->symbol;
    bool found = false;
    for (size_t i = 0; STANDARD_INCLUDES[i] && !found; i++) {
        char *file = text_format("%s.inc", STANDARD_INCLUDES[i]);
        const layout_t *layout = layout_of_include(s, file);
        found = layout && layout != s->layout && find_declaration(layout, 0, name) < layout->tokens.count;
        if (found)
            diag_error(afresh(s), s->error, "unknown name '%s'; add #include \"%s\" before this", name->text, file);
        for (size_t j = 0; found && j < layout->tokens.count; j++)
            if (declared_at(layout, j)) declared_at(layout, j)->is_poisoned = true;
        memory_free(file);
    }
    return found;
}

static bool is_foreign_word(const error_context_t *s) {
    static const char *const WORDS[][2] = {
        {"ball", "sphere"},    {"light", "light_source"}, {"lamp", "light_source"},   {"position", "location"},
        {"move", "translate"}, {"group", "union"},        {"subtract", "difference"}, {"fov", "angle"},
        {"target", "look_at"}, {"endif", "#end"},         {"endwhile", "#end"},       {"endfor", "#end"},
        {"endmacro", "#end"},  {"elif", "#elseif"},       {"import", "#include"}};
    const token_t *token = near(s, 0);
    bool is_directive = token->kind == TOKEN_DIRECTIVE;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (strcmp(token->symbol->text, WORDS[i][0]) == 0 && is_directive == (WORDS[i][1][0] == '#'))
            return !diag_error(afresh(s), s->error, "unknown %s%s'; did you mean '%s'?",
                               is_directive ? "directive '#" : "name '", WORDS[i][0], WORDS[i][1]);
    return false;
}

static bool misuses_name(const error_context_t *s) {
    const token_t *token = near(s, 0), *before = near(s, -1);
    if (token->kind == TOKEN_DIRECTIVE) return token->keyword == KW_NONE && is_foreign_word(s);
    if (is_word(token) && (before->keyword == KW_declare || before->keyword == KW_local) &&
        near(s, 1)->kind == TOKEN_EQUAL)
        return add_note(s, "begin your own names with a capital letter, which no word of the language does");
    if (token->kind == TOKEN_NAME && near(s, 1)->kind == TOKEN_EQUAL && s->layout->tokens.items[s->at].begins_line)
        return !diag_error(afresh(s), s->error, "to give a name a value, write '#declare %s = ...;'",
                           token->symbol->text);
    bool heads_block = near(s, 1)->kind == TOKEN_OPEN_BRACE; // so it was meant as a keyword
    if (heads_block && token->keyword == KW_cube)
        return replace(s, s->error, "'cube' is no shape; did you mean 'box'?");
    return is_unknown(token) && (is_foreign_word(s) || (!heads_block && (lacks_semicolon(s) || is_declared_later(s) ||
                                                                         is_povray_helper(s) || needs_include(s))));
}

// ---- Habits from other languages.

static bool is_foreign_comment(const error_context_t *s) {
    position_t at = source_locate(&s->frontend->diag->sources, s->error.begin);
    const char *line = at.line_text + strspn(at.line_text, " \t"), *here = layout_text(s->layout, s->at);
    bool is_remark = near(s, 0)->kind == TOKEN_DIRECTIVE && near(s, 0)->keyword == KW_NONE && here[1] == ' ';
    size_t first = layout_find(s->layout, s->error.begin - (uint32_t)(here - line));
    if (is_remark) return replace(s, s->error, "'#' does not begin a comment; write '//'");
    if (line[0] != '%' && (line[0] != '#' || line[1] != ' ' || layout_directive(s->layout, first) != KW_NONE))
        return false;
    return !diag_error(afresh(s), s->error, "'%c' does not begin a comment; write '//'", line[0]);
}

static bool is_foreign_operator(const error_context_t *s) {
    static const char *const PAIRS[][2] = {{"==", "="},  {"&&", "&"},  {"||", "|"},
                                           {"<>", "!="}, {"=>", ">="}, {"=<", "<="}};
    const char *here = layout_text(s->layout, s->at);
    span_t pair = {s->error.begin - 1, s->error.begin + 1, s->error.call};
    bool touches = near(s, -1)->end == s->error.begin;
    for (size_t i = 0; i < COUNT_OF(PAIRS) && touches; i++)
        if (strncmp(here - 1, PAIRS[i][0], 2) == 0)
            return !diag_error(afresh(s), pair, "there is no '%s'; did you mean '%s'?", PAIRS[i][0], PAIRS[i][1]);
    if (*here == '^' || (touches && strncmp(here - 1, "**", 2) == 0))
        return add_note(s, "for a power, write pow(A, B)");
    if (*here == '%') return add_note(s, "for a remainder, write mod(A, B); a comment begins with '//'");
    if (*here == '\'') return add_note(s, "a string stands between double quotes");
    if (*here == '=' && near(s, -1)->keyword != KW_NONE && near(s, -1)->kind != TOKEN_DIRECTIVE)
        return !diag_error(afresh(s), s->error, "'%s' takes its value without '='", near(s, -1)->symbol->text);
    return false;
}

// The bracket that is open at the token, or the token itself if it is one.
static size_t enclosing_bracket(const error_context_t *s) {
    int depth = 0;
    for (size_t i = s->at + 1; i-- > 0;) {
        int kind = layout_kind(s->layout, i);
        depth +=
            i < s->at && (kind == TOKEN_CLOSE_PARENTHESIS || kind == TOKEN_CLOSE_BRACKET || kind == TOKEN_CLOSE_BRACE);
        if ((kind == TOKEN_OPEN_PARENTHESIS || kind == TOKEN_OPEN_BRACKET || kind == TOKEN_OPEN_BRACE) && depth-- == 0)
            return i;
    }
    return s->at;
}

static bool is_foreign_vector(const error_context_t *s) {
    size_t open = enclosing_bracket(s), first = open + 1 + (layout_kind(s->layout, open + 1) == TOKEN_MINUS);
    int kind = layout_kind(s->layout, open), owner = layout_kind(s->layout, open - 1);
    bool is_tuple = kind == TOKEN_OPEN_PARENTHESIS && near(s, 0)->kind == TOKEN_COMMA;
    bool is_list =
        open == s->at && kind >= TOKEN_OPEN_BRACE && kind <= TOKEN_OPEN_BRACKET &&
        layout_kind(s->layout, first) == TOKEN_NUMBER && layout_kind(s->layout, first + 1) == TOKEN_COMMA &&
        (layout_kind(s->layout, first + 2) == TOKEN_NUMBER || layout_kind(s->layout, first + 2) == TOKEN_MINUS) &&
        owner != TOKEN_CLOSE_BRACKET && owner != TOKEN_SHAPE;
    return (is_tuple || is_list) && owner != TOKEN_DIRECTIVE && owner != TOKEN_BUILTIN && owner != TOKEN_NAME &&
           replace(s, layout_span(s->layout, open, s->error.call),
                   "a vector stands between '<' and '>', as in <1, 2, 3>");
}

// ---- Slips with the language's own words.

static bool misuses_directive(const error_context_t *s) {
    const token_t *token = near(s, 0);
    keyword_t before = layout_directive(s->layout, s->at - 1);
    if (before == KW_include && token->kind != TOKEN_STRING && *layout_text(s->layout, s->at) != '"' &&
        (token->kind != TOKEN_NAME || is_unknown(token)))
        return replace(s, s->error, "a file's name stands between double quotes, as in #include \"colors.inc\"");
    if ((before == KW_if || before == KW_while) && token->kind != TOKEN_OPEN_PARENTHESIS)
        return add_note(s, "a condition stands between parentheses, as in #if (A > 1)");
    bool has_key = near(s, 1)->kind == TOKEN_DOT || near(s, 1)->kind == TOKEN_OPEN_BRACKET; // `local.A`
    if (token->kind == TOKEN_WORD && token->symbol->token == TOKEN_DIRECTIVE && !has_key && before != KW_declare &&
        before != KW_local)
        return !diag_error(afresh(s), s->error, "a directive begins with '#'; did you mean '#%s'?",
                           token->symbol->text);
    return false;
}

static bool misplaces_word(const error_context_t *s) {
    const token_t *token = near(s, 0), *before = near(s, -1);
    if (before->kind == TOKEN_COMPONENT && token->kind == TOKEN_CLOSE_BRACE && before->keyword < KW_filter)
        return !diag_error(afresh(s), layout_span(s->layout, s->at - 1, s->error.call),
                           "'%s' needs an amount, as in '%s 1'; the colours in colors.inc begin with a capital letter",
                           before->symbol->text, before->symbol->text);
    bool is_outside = layout_kind(s->layout, enclosing_bracket(s)) != TOKEN_OPEN_BRACE;
    if (!is_outside || before->kind != TOKEN_CLOSE_BRACE ||
        (token->kind != TOKEN_MATERIAL && token->kind != TOKEN_TEXTURE))
        return false;
    diag_note(s->frontend->diag, layout_span(s->layout, s->at - 1, s->error.call),
              "if it is meant for the object that ends here, move it before this '}'");
    return true;
}

void hint_improve(const error_context_t *context) {
    static bool (*const HINTS[])(const error_context_t *) = {is_foreign_comment, misuses_directive, is_foreign_operator,
                                                             misuses_name,       is_foreign_vector, misplaces_word};
    for (size_t i = 0; i < COUNT_OF(HINTS); i++)
        if (HINTS[i](context)) return;
}
