#include "editor/names/declaration_text.h"

#include <ctype.h>

enum { MOST_BYTES_A_LINE = 120, MOST_COMMENT_BYTES = 2000 };

static bool is_function(site_t name) {
    const token_index_t *index = document_index(name.document);
    return token_kind(index, name.token + 1) == TOKEN_EQUAL && token_kind(index, name.token + 2) == TOKEN_FUNCTION;
}

bool declaration_is_callable(site_t name) { return site_token(name)->role == ROLE_MACRO || is_function(name); }

uint32_t declaration_parameters(site_t name) {
    uint32_t list = name.token + (is_function(name) ? 3 : 1);
    return declaration_is_callable(name) && token_kind(document_index(name.document), list) == TOKEN_OPEN_PARENTHESIS
               ? list
               : 0;
}

// It is never cut within a character.
static uint32_t cut_at(const char *text, uint32_t begin, uint32_t end, uint32_t most) {
    if (end - begin <= most) return end;
    for (end = begin + most; end > begin && ((uint8_t)text[end] & 0xc0) == 0x80;) end--;
    return end;
}

const char *declaration_source(workspace_t *workspace, site_t name, int most_lines) {
    const token_index_t *index = document_index(name.document);
    const char *text = name.document->text.items;
    bool is_macro = site_token(name)->role == ROLE_MACRO;
    uint32_t last =
        is_macro ? token_at(index, declaration_parameters(name))->partner : token_declaration_end(index, name.token);
    uint32_t begin = token_range(index, token_declaration_begin(index, name.token)).begin;
    uint32_t end = token_range(index, last != 0 ? last : name.token).end;
    uint32_t shown = begin, limit = cut_at(text, begin, end, (uint32_t)most_lines * MOST_BYTES_A_LINE);
    while (shown < limit && (text[shown] != '\n' || --most_lines > 0)) shown++;
    if (shown < end && text[shown - 1] == '\r') shown--;
    return workspace_format(workspace, "%.*s%s", (int)(shown - begin), text + begin, shown < end ? " ..." : "");
}

// ---- Comments

// Lines of nothing but marks, such as a row of stars, are left out.
static void append_comment_line(text_t *comment, const char *begin, const char *end) {
    while (begin < end && (isspace((uint8_t)*begin) || *begin == '/' || *begin == '*')) begin++;
    while (end > begin && (isspace((uint8_t)end[-1]) || end[-1] == '/' || end[-1] == '*')) end--;
    if (end > begin) text_printf(comment, "%s%.*s", comment->count > 0 ? "\n" : "", (int)(end - begin), begin);
}

// Between two tokens there are only blanks and comments. So the lines wanted are those after the last empty one.
static text_range_t lines_above(document_t *document, uint32_t first) {
    const token_index_t *index = document_index(document);
    const char *text = document->text.items;
    uint32_t end = token_range(index, first).begin, begin = token_range(index, first - 1).end;
    while (first > 1 && begin < end && text[begin] != '\n') begin++;
    for (uint32_t at = begin; at < end; at++)
        if (text[at] == '\n' && text[at + 1 + strspn(text + at + 1, " \t\r")] == '\n') begin = at + 1;
    return (text_range_t){begin, end};
}

const char *declaration_comment(workspace_t *workspace, site_t name) {
    const token_index_t *index = document_index(name.document);
    const char *text = name.document->text.items;
    text_t comment = {0};
    text_append(&comment, "", 0);
    text_range_t above = lines_above(name.document, token_declaration_begin(index, name.token));
    above.end = cut_at(text, above.begin, above.end, MOST_COMMENT_BYTES);
    for (uint32_t at = above.begin, end; at < above.end; at = end + 1) {
        for (end = at; end < above.end && text[end] != '\n';) end++;
        append_comment_line(&comment, text + at, text + end);
    }
    uint32_t after = token_range(index, token_declaration_end(index, name.token)).end;
    after += (uint32_t)strspn(text + after, " \t");
    if (comment.count == 0 && strncmp(text + after, "//", 2) == 0)
        append_comment_line(&comment, text + after,
                            text + cut_at(text, after, document_line_end(name.document, after), MOST_COMMENT_BYTES));
    return workspace_keep(workspace, comment.items);
}
