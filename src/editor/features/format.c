#include "editor/features/format.h"

#include "base/text/charset.h"
#include "editor/files/comment.h"

enum { MOST_BLANK_LINES = 2, MOST_LEVELS = 40 };

typedef struct {
    const text_t *text;
    const token_index_t *index;
    const char *indent;
    uint8_t *levels; // of each token: that of the line from which what it opens is indented
    text_t gap;      // the new text before the token in hand
} formatter_t;

// ---- Indentation

// An include guard does not indent the file.
static bool is_guard(const token_index_t *index, uint32_t opener) {
    return opener == 1 && token_at(index, 1)->partner == index->tokens.count - 1 &&
           (token_directive(index, 1) == KW_ifndef || token_directive(index, 1) == KW_ifdef);
}

// A #switch has one level for its clauses and another for what they hold.
static int level_within(const formatter_t *formatter, uint32_t opener) {
    if (opener == 0 || is_guard(formatter->index, opener)) return 0;
    return formatter->levels[opener] + 1 + (token_directive(formatter->index, opener) == KW_switch);
}

static int level_inside(const formatter_t *formatter, const indexed_token_t *token) {
    return level_within(formatter, token->bracket > token->control ? token->bracket : token->control);
}

static bool is_operator(const token_index_t *index, uint32_t i) {
    int kind = token_kind(index, i);
    return kind >= TOKEN_QUESTION && kind != TOKEN_DOT && kind != TOKEN_NOT && token_role(index, i) == ROLE_NONE;
}

// An expression that goes on from the line before is indented once more, unless a bracket has seen to that.
static bool continues_line(const token_index_t *index, uint32_t i) {
    uint32_t bracket = token_at(index, i)->bracket;
    int kind = token_kind(index, i);
    bool is_in_braces = bracket == 0 || (token_kind(index, bracket) == TOKEN_OPEN_BRACE &&
                                         token_kind(index, bracket - 1) != TOKEN_FUNCTION &&
                                         !token_function_parameters(index, bracket));
    return is_in_braces &&
           (is_operator(index, i - 1) || (is_operator(index, i) && kind != TOKEN_PLUS && kind != TOKEN_MINUS));
}

static int level_of_line(const formatter_t *formatter, uint32_t i) {
    const token_index_t *index = formatter->index;
    const indexed_token_t *token = token_at(index, i);
    if (token->role == ROLE_CLAUSE)
        return formatter->levels[token->partner] + (token_directive(index, token->partner) == KW_switch);
    if (token->role == ROLE_CLOSER && token->partner > token->control) return formatter->levels[token->partner];
    return level_inside(formatter, token) + (token->role != ROLE_CLOSER && continues_line(index, i));
}

// A comment before a closing token belongs to what that closes.
static int level_of_comment(const formatter_t *formatter, uint32_t next) {
    const indexed_token_t *token = token_at(formatter->index, next);
    bool ends_something = token->role == ROLE_CLOSER || token->role == ROLE_CLAUSE;
    return ends_something ? level_within(formatter, token->partner) : level_of_line(formatter, next);
}

static void put_indent(formatter_t *formatter, int level) {
    for (int i = 0; i < level && i < MOST_LEVELS; i++)
        text_append(&formatter->gap, formatter->indent, strlen(formatter->indent));
}

// ---- Spaces within a line

static bool touches_next(const token_index_t *index, uint32_t i) {
    return token_range(index, i).end == token_range(index, i + 1).begin;
}

// Commas are optional, so the sign in `1 -2` may have been meant as one, and is left so.
static bool is_binary(const token_index_t *index, uint32_t i) {
    int kind = token_kind(index, i);
    if (kind != TOKEN_PLUS && kind != TOKEN_MINUS) return is_operator(index, i);
    return token_ends_value(index, i - 1) && (touches_next(index, i - 1) || !touches_next(index, i));
}

static bool is_tight_bracket(const token_index_t *index, uint32_t i, token_role_t role) {
    int kind = token_kind(index, i);
    return token_role(index, i) == role && kind != TOKEN_DIRECTIVE && kind != TOKEN_OPEN_BRACE &&
           kind != TOKEN_CLOSE_BRACE;
}

static bool wants_space(const token_index_t *index, uint32_t i) {
    int before = token_kind(index, i - 1), kind = token_kind(index, i);
    bool has_space = !touches_next(index, i - 1);
    if (before == TOKEN_MISTAKE || kind == TOKEN_MISTAKE || (before == TOKEN_LESS && kind == TOKEN_EQUAL))
        return has_space;
    if (kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON) return false;
    if (before == TOKEN_DIRECTIVE) return true;
    if (is_tight_bracket(index, i - 1, ROLE_OPENER) || is_tight_bracket(index, i, ROLE_CLOSER)) return false;
    if (before == TOKEN_COMMA || before == TOKEN_SEMICOLON || before == TOKEN_COLON || kind == TOKEN_DIRECTIVE)
        return true;
    if (before == TOKEN_OPEN_BRACE || before == TOKEN_CLOSE_BRACE || kind == TOKEN_OPEN_BRACE ||
        kind == TOKEN_CLOSE_BRACE)
        return true;
    if (is_binary(index, i - 1) || is_binary(index, i)) return true;
    bool begins_value = token_is_word(index, i) || kind == TOKEN_NUMBER || kind == TOKEN_STRING || kind == TOKEN_LESS;
    return has_space || (begins_value && (token_is_word(index, i - 1) || token_role(index, i - 1) == ROLE_CLOSER));
}

// ---- The text between two tokens

static bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }

static size_t line_end_length(const char *at) { return at[0] == '\r' && at[1] == '\n' ? 2 : 1; }

// Writes the gap before token `i`, or with 0 the end of the file. Returns whether the token begins a line.
static bool put_lines(formatter_t *formatter, uint32_t i, const char *at, const char *end, bool is_at_start) {
    comment_state_t comment = {0};
    int blank_lines = is_at_start ? MOST_BLANK_LINES : 0;
    size_t last_with_text = 0;
    for (bool begins_line = is_at_start;; begins_line = true) {
        const char *stop = at;
        while (stop < end && *stop != '\n' && *stop != '\r') stop++;
        bool is_last = stop == end, was_in_comment = comment.depth > 0;
        const char *next = is_last ? end : stop + line_end_length(stop), *first = at, *last = stop;
        comment_scan(&comment, at, (size_t)(next - at));
        // The lines of a block comment keep their places, since they are often aligned with one another.
        bool is_indented = begins_line && !was_in_comment && comment.depth == 0;
        while (is_indented && first < stop && is_blank(*first)) first++;
        while ((!is_last || i == 0) && comment.depth == 0 && last > first && is_blank(last[-1])) last--;
        bool is_empty = is_indented && first == last && (!is_last || i == 0);
        blank_lines = is_empty ? blank_lines + 1 : 0;
        if (is_indented && !is_empty)
            put_indent(formatter, is_last ? level_of_line(formatter, i) : level_of_comment(formatter, i));
        text_append(&formatter->gap, first, (size_t)(last - first));
        if (blank_lines <= MOST_BLANK_LINES) text_append(&formatter->gap, stop, (size_t)(next - stop));
        if (!is_empty) last_with_text = formatter->gap.count;
        if (is_last && i == 0) formatter->gap.count = last_with_text;
        if (is_last) return begins_line;
        at = next;
    }
}

static void end_last_line(formatter_t *formatter, bool has_tokens) {
    enum { DOS_END_OF_FILE = 0x1a };
    text_t *gap = &formatter->gap;
    int last = gap->count > 0 ? LIST_LAST(*gap) : has_tokens ? ' ' : '\n';
    const char *first_end = formatter->text->items + strcspn(formatter->text->items, "\r\n");
    if (last != '\n' && last != '\r' && last != DOS_END_OF_FILE)
        text_append(gap, *first_end ? first_end : "\n", line_end_length(first_end));
}

// Only the part that differs is replaced, so that an editor keeps its cursor and its marks.
static void add_edit(const formatter_t *formatter, text_range_t range, edit_list_t *edits, arena_t *arena) {
    const char *old = formatter->text->items, *first = formatter->gap.items, *last = first + formatter->gap.count;
    while (range.begin < range.end && first < last && old[range.begin] == *first && *first != '\r')
        range.begin++, first++;
    while (range.begin < range.end && first < last && old[range.end - 1] == last[-1] && last[-1] != '\n')
        range.end--, last--;
    size_t length = (size_t)(last - first);
    if (length == range.end - range.begin && memcmp(first, old + range.begin, length) == 0) return;
    char *copy = memcpy(arena_take(arena, length + 1), first, length);
    copy[length] = '\0';
    LIST_PUSH(*edits, (text_edit_t){range, copy});
}

static void format_all(formatter_t *formatter, edit_list_t *edits, arena_t *arena) {
    const token_index_t *index = formatter->index;
    const char *text = formatter->text->items;
    uint32_t begin = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    int level = 0;
    for (uint32_t i = 1; i <= index->tokens.count; i++) {
        bool is_end = i == index->tokens.count;
        uint32_t end = is_end ? (uint32_t)formatter->text->count : token_range(index, i).begin;
        formatter->gap.count = 0;
        text_append(&formatter->gap, "", 0);
        if (i > 1 && !is_end && strspn(text + begin, " \t") >= end - begin)
            text_append(&formatter->gap, " ", wants_space(index, i));
        else if (put_lines(formatter, is_end ? 0 : i, text + begin, text + end, i == 1))
            level = level_of_line(formatter, i);
        if (is_end) end_last_line(formatter, i > 1);
        add_edit(formatter, (text_range_t){begin, end}, edits, arena);
        const indexed_token_t *token = token_at(index, i);
        if (token->role == ROLE_CLOSER && formatter->levels[token->partner] < level)
            level = formatter->levels[token->partner];
        formatter->levels[i] = (uint8_t)(level < MOST_LEVELS ? level : MOST_LEVELS);
        begin = token->token.end;
    }
}

// ---- Checking the result

void format_apply(const text_t *text, const edit_list_t *edits, text_t *result) {
    size_t done = 0;
    for (size_t i = 0; i < edits->count; i++) {
        text_append(result, text->items + done, edits->items[i].range.begin - done);
        text_append(result, edits->items[i].text, strlen(edits->items[i].text));
        done = edits->items[i].range.end;
    }
    text_append(result, text->items + done, text->count - done);
}

// Each token's text as the compiler will decode it, with a NUL after it. It takes over the text.
static text_t spell_tokens(text_t text) {
    text_t tokens = {0};
    text_append(&tokens, "", 0);
    charset_normalise(&text);
    token_index_t *index = token_index_create(text.items, text.count);
    for (uint32_t i = 0; i < index->tokens.count; i++) {
        text_range_t range = token_range(index, i);
        text_append(&tokens, text.items + range.begin, range.end - range.begin);
        text_append(&tokens, "", 1);
    }
    token_index_free(index);
    memory_free(text.items);
    return tokens;
}

static bool keeps_tokens(const text_t *text, const edit_list_t *edits) {
    text_t before = {0}, after = {0};
    format_apply(text, &(edit_list_t){0}, &before);
    format_apply(text, edits, &after);
    before = spell_tokens(before);
    after = spell_tokens(after);
    bool is_same = before.count == after.count && memcmp(before.items, after.items, before.count) == 0;
    memory_free(before.items);
    memory_free(after.items);
    return is_same;
}

const char *format_edits(const text_t *text, const char *indent, edit_list_t *edits, arena_t *arena) {
    if (strlen(text->items) != text->count) return "it has NUL bytes, as UTF-16 does; save it as UTF-8";
    token_index_t *index = token_index_create(text->items, text->count);
    formatter_t formatter = {text, index, indent, memory_zeroed(index->tokens.count + 1, 1)};
    const char *problem = index->has_unclosed_text ? "a string or a comment in it is never closed" : NULL;
    if (!problem) format_all(&formatter, edits, arena);
    memory_free(formatter.levels);
    memory_free(formatter.gap.items);
    token_index_free(index);
    return problem || keeps_tokens(text, edits) ? problem : "its tokens would change; is it in UTF-8?";
}
