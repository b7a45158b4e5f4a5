#include "syntax/lexer/layout.h"

#include <stdlib.h>

enum { TAB_WIDTH = 8 };

static void lay_out(layout_t *layout, symbols_t *symbols) {
    source_t *source = layout->source;
    source->readers += 2; // the lexer, and the layout
    lexer_t *lexer = lexer_create(source, symbols);
    const char *at = source->text;
    uint32_t indent = 0;
    bool is_fresh = true, in_margin = true;
    for (token_t token; lexer_read(lexer, &token, 1) == 1; is_fresh = false) {
        for (; at < source->text + (token.begin - source->start); at++) {
            if (*at == '\n') {
                is_fresh = in_margin = true;
                indent = 0;
            } else if (in_margin && (*at == ' ' || *at == '\t')) {
                indent += *at == ' ' ? 1 : TAB_WIDTH - indent % TAB_WIDTH;
            } else {
                in_margin = false;
            }
        }
        LIST_PUSH(layout->tokens, (laid_token_t){token, indent, is_fresh});
    }
    lexer_destroy(lexer);
}

const layout_t *layout_of(layout_t **list, source_t *source, symbols_t *symbols) {
    for (const layout_t *layout = *list; layout; layout = layout->next)
        if (layout->source == source) return layout;
    if (!source->text || source->length > LAYOUT_MAX_BYTES) return NULL;
    layout_t *layout = memory_alloc(1, sizeof *layout);
    *layout = (layout_t){.source = source, .next = *list};
    lay_out(layout, symbols);
    return *list = layout;
}

void layout_free_all(layout_t *list) {
    for (layout_t *next; list; list = next) {
        next = list->next;
        source_close(list->source);
        memory_free(list->tokens.items);
        memory_free(list);
    }
}

const token_t *layout_token(const layout_t *layout, size_t index) {
    static const token_t END = {.kind = TOKEN_END};
    return index < layout->tokens.count ? &layout->tokens.items[index].token : &END;
}

keyword_t layout_directive(const layout_t *layout, size_t index) {
    return layout_kind(layout, index) == TOKEN_DIRECTIVE ? layout_token(layout, index)->keyword : KW_NONE;
}

const char *layout_text(const layout_t *layout, size_t index) {
    if (index >= layout->tokens.count) return "";
    return layout->source->text + (layout_token(layout, index)->begin - layout->source->start);
}

span_t layout_span(const layout_t *layout, size_t index, uint32_t call) {
    return (span_t){layout_token(layout, index)->begin, layout_token(layout, index)->end, call};
}

size_t layout_find(const layout_t *layout, uint32_t offset) {
    size_t low = 0, high = layout->tokens.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (layout_token(layout, middle)->begin > offset) high = middle;
        else low = middle;
    }
    return low;
}

// ---- Nesting.

bool layout_opens_conditional(const layout_t *layout, size_t index) {
    return keyword_opens_conditional(layout_directive(layout, index));
}

bool layout_is_clause(const layout_t *layout, size_t index) {
    return keyword_is_clause(layout_directive(layout, index));
}

static bool needs_end(const layout_t *layout, size_t index) {
    return keyword_needs_end(layout_directive(layout, index));
}

size_t layout_after_heading(const layout_t *layout, size_t directive) {
    keyword_t word = layout_directive(layout, directive);
    size_t i = directive + 1;
    if (word == KW_else || word == KW_end || layout_kind(layout, i) != TOKEN_OPEN_PARENTHESIS) return i;
    for (int depth = 0; i < layout->tokens.count; i++) {
        depth +=
            (layout_kind(layout, i) == TOKEN_OPEN_PARENTHESIS) - (layout_kind(layout, i) == TOKEN_CLOSE_PARENTHESIS);
        if (depth == 0) return i + 1;
    }
    return i;
}

// Past the #end of the directive that is open at `from`; 0 if it has none.
static size_t after_end(const layout_t *layout, size_t from) {
    for (size_t i = from, depth = 1; i < layout->tokens.count; i++) {
        depth += needs_end(layout, i);
        if (layout_directive(layout, i) == KW_end && --depth == 0) return i + 1;
    }
    return 0;
}

// The next token whose braces count. Those of a macro's body do not, and of a conditional only the first branch's do,
// since each branch may open the same block in its own way.
static size_t step(const layout_t *layout, size_t index) {
    keyword_t word = layout_directive(layout, index);
    size_t end =
        word == KW_macro || word == KW_else || word == KW_elseif || word == KW_break ? after_end(layout, index + 1) : 0;
    return end != 0 ? end : index + 1;
}

static int brace_change(const layout_t *layout, size_t index) {
    return (layout_kind(layout, index) == TOKEN_OPEN_BRACE) - (layout_kind(layout, index) == TOKEN_CLOSE_BRACE);
}

size_t layout_after_match(const layout_t *layout, size_t opener) {
    if (needs_end(layout, opener)) return after_end(layout, opener + 1);
    int depth = 0;
    for (size_t i = opener; i < layout->tokens.count; i = step(layout, i))
        if ((depth += brace_change(layout, i)) == 0) return i + 1;
    return 0;
}

// ---- Statements.

static bool wants_more(int kind) {
    return kind == TOKEN_OPEN_PARENTHESIS || kind == TOKEN_COMMA || kind == TOKEN_EQUAL ||
           (kind >= TOKEN_PLUS && kind <= TOKEN_DIVIDE);
}

static bool may_begin_statement(const layout_t *layout, size_t index) {
    bool begins_line = layout->tokens.items[index].begins_line;
    int before = layout_kind(layout, index - 1), after = layout_kind(layout, index + 1);
    if (layout_is_clause(layout, index)) return true;
    if (wants_more(before)) return false;
    switch (layout_kind(layout, index)) {
    case TOKEN_DIRECTIVE: return true;
    case TOKEN_SHAPE:
    case TOKEN_CSG:
    case TOKEN_LIGHT:
    case TOKEN_CAMERA:
    case TOKEN_SETTING: return begins_line || after == TOKEN_OPEN_BRACE;
    case TOKEN_NAME:
        return begins_line && (after == TOKEN_OPEN_PARENTHESIS || after == TOKEN_OPEN_BRACE || after == TOKEN_EQUAL);
    default: return false;
    }
}

// Whether the token stands too far left to be within a block that opens on the line of `brace`.
static bool is_outdented(const layout_t *layout, size_t index, size_t brace) {
    const laid_token_t *laid = &layout->tokens.items[index];
    uint32_t margin = layout->tokens.items[brace].indent;
    return laid->begins_line && laid->indent < margin + (laid->token.kind != TOKEN_CLOSE_BRACE);
}

static void find_open_brace(const layout_t *layout, statement_t *statement) {
    LIST(size_t) open = {0};
    size_t i = statement->open_brace;
    for (; i < statement->end; i = step(layout, i)) {
        bool tells = open.count > 0 && i > LIST_LAST(open) + 1 && layout_kind(layout, i) != TOKEN_DIRECTIVE;
        if (tells && is_outdented(layout, i, LIST_LAST(open))) break;
        if (brace_change(layout, i) > 0) LIST_PUSH(open, i);
        else if (brace_change(layout, i) < 0 && open.count > 0) open.count--;
    }
    if (open.count > 0) statement->open_brace = LIST_LAST(open);
    statement->brace_due = i < statement->end ? i : statement->end;
    memory_free(open.items);
}

static statement_t unclosed_statement(const layout_t *layout, size_t begin, size_t brace) {
    size_t count = layout->tokens.count, end = brace + 1;
    bool is_control = needs_end(layout, brace);
    if (is_control) end = layout_after_match(layout, brace);
    else if (end < count && is_outdented(layout, end, begin)) end = count; // the writer does not indent
    while (!is_control && end < count && !(is_outdented(layout, end, begin) && may_begin_statement(layout, end))) end++;
    statement_t statement = {begin, end, true, brace, end};
    find_open_brace(layout, &statement);
    if (is_control && statement.brace_due == end) statement.brace_due--; // before the #end
    return statement;
}

// A directive goes to its #end, or further if it opens a block that is closed later; 0 if that never is.
static size_t after_control(const layout_t *layout, size_t opener) {
    size_t end = layout_after_match(layout, opener);
    if (end == 0) return layout->tokens.count;
    int depth = 0;
    for (size_t i = opener; i < layout->tokens.count; i = step(layout, i)) {
        if (i >= end && depth <= 0) return i;
        depth += brace_change(layout, i);
    }
    return depth > 0 ? 0 : layout->tokens.count;
}

statement_t layout_statement(const layout_t *layout, size_t begin) {
    if (layout_is_clause(layout, begin)) return (statement_t){begin, layout_after_heading(layout, begin)};
    size_t i = begin;
    do {
        size_t next = needs_end(layout, i)          ? after_control(layout, i)
                      : brace_change(layout, i) > 0 ? layout_after_match(layout, i)
                                                    : i + 1;
        if (next == 0) return unclosed_statement(layout, begin, i);
        i = next;
    } while (i < layout->tokens.count && !may_begin_statement(layout, i));
    return (statement_t){begin, i};
}

size_t layout_after_extra_braces(const layout_t *layout, size_t from) {
    uint32_t least_indent = UINT32_MAX;
    int depth = 0;
    for (size_t i = from; i < layout->tokens.count; i = step(layout, i)) {
        const laid_token_t *laid = &layout->tokens.items[i];
        if (depth == 0 && laid->begins_line && may_begin_statement(layout, i) && laid->indent < least_indent)
            least_indent = laid->indent;
        if ((depth += brace_change(layout, i)) < 0)
            return laid->indent < least_indent ? layout_statement(layout, i).end : from;
    }
    return from;
}
