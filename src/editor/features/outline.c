#include "editor/features/outline.h"

#include "editor/names/declaration_text.h"

enum { MOST_ITEMS = 5000 }; // an exported scene may have a million objects

static outline_item_t item_of_name(workspace_t *workspace, site_t site) {
    const token_index_t *index = document_index(site.document);
    bool has_word =
        token_kind(index, site.token + 1) == TOKEN_EQUAL && token_kind(index, site.token + 3) == TOKEN_OPEN_BRACE;
    keyword_t word = has_word ? token_keyword(index, site.token + 2) : KW_NONE;
    const char *source = declaration_source(workspace, site, 1), *rest = strpbrk(source, "(=");
    outline_kind_t kind = declaration_is_callable(site) ? OUTLINE_FUNCTION
                          : keyword_is_object(word)     ? OUTLINE_OBJECT
                                                        : OUTLINE_VARIABLE;
    text_range_t whole = {token_range(index, token_declaration_begin(index, site.token)).begin,
                          token_range(index, token_declaration_end(index, site.token)).end};
    return (outline_item_t){kind, site_name(site),
                            word != KW_NONE ? keyword_name(word)
                            : rest          ? rest
                                            : "",
                            whole, token_range(index, site.token)};
}

static bool begins_listed_block(const token_index_t *index, uint32_t i) {
    int kind = token_kind(index, i);
    keyword_t parent = token_keyword(index, token_at(index, i)->bracket - 1);
    return token_kind(index, i + 1) == TOKEN_OPEN_BRACE && token_kind(index, i - 1) != TOKEN_EQUAL &&
           parent != KW_mesh &&
           (keyword_is_object(token_keyword(index, i)) || kind == TOKEN_CAMERA || kind == TOKEN_SETTING);
}

static outline_item_t item_of_block(const token_index_t *index, uint32_t i) {
    keyword_t word = token_keyword(index, i);
    uint32_t closer = token_at(index, i + 1)->partner;
    bool is_named = word == KW_object && token_role(index, i + 2) == ROLE_USE;
    return (outline_item_t){keyword_is_object(word) ? OUTLINE_OBJECT : OUTLINE_SETTING,
                            token_at(index, i)->token.symbol->text,
                            is_named ? token_at(index, i + 2)->token.symbol->text : "",
                            {token_range(index, i).begin, token_range(index, closer != 0 ? closer : i + 1).end},
                            token_range(index, i)};
}

outline_t outline_of(workspace_t *workspace, document_t *document) {
    const token_index_t *index = document_index(document);
    outline_t outline = {0};
    uint32_t ends[OUTLINE_MOST_DEPTH];
    size_t depth = 0;
    for (uint32_t i = 1; i < index->tokens.count && outline.count < MOST_ITEMS; i++) {
        token_role_t role = token_role(index, i);
        bool is_name = role >= ROLE_GLOBAL && role <= ROLE_LOCAL && token_directive(index, i - 2) != KW_for;
        if (!is_name && !begins_listed_block(index, i)) continue;
        outline_item_t item = is_name ? item_of_name(workspace, (site_t){document, i}) : item_of_block(index, i);
        bool is_in_same_tuple = outline.count > 0 && LIST_LAST(outline).whole.begin == item.whole.begin;
        if (is_in_same_tuple) depth = LIST_LAST(outline).depth;
        while (depth > 0 && ends[depth - 1] < item.whole.end) depth--;
        if (depth == OUTLINE_MOST_DEPTH) continue;
        item.depth = depth;
        ends[depth++] = item.whole.end;
        LIST_PUSH(outline, item);
    }
    workspace_keep(workspace, outline.items);
    return outline;
}
