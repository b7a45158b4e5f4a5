#include "editor/files/token_index.h"

#include <string.h>

#include "syntax/lexer/lexer.h"

enum { MOST_BRACKETS_SEARCHED = 64 }; // for the one that a token closes, so that no text takes quadratic time

// ---- Questions

bool token_is_word(const token_index_t *index, size_t i) {
    int kind = token_kind(index, i);
    return kind == TOKEN_NAME || kind == TOKEN_DIRECTIVE || token_keyword(index, i) != KW_NONE;
}

bool token_ends_value(const token_index_t *index, size_t i) {
    int kind = token_kind(index, i);
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_STRING || kind == TOKEN_CLOSE_PARENTHESIS ||
           kind == TOKEN_CLOSE_BRACKET || token_role(index, i) == ROLE_MEMBER ||
           (kind == TOKEN_GREATER && token_role(index, i) == ROLE_CLOSER);
}

uint32_t token_before(const token_index_t *index, uint32_t offset) {
    uint32_t low = 0, high = (uint32_t)index->tokens.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (token_range(index, middle).begin >= offset) high = middle;
        else low = middle;
    }
    return low;
}

uint32_t token_under(const token_index_t *index, uint32_t offset) {
    uint32_t i = token_before(index, offset + 1);
    if (token_range(index, i).end < offset) return 0;
    bool is_punctuation = token_kind(index, i) >= TOKEN_OPEN_BRACE;
    return is_punctuation && token_range(index, i - 1).end == offset ? i - 1 : i;
}

uint32_t token_inner_bracket(const token_index_t *index, uint32_t i) {
    return token_role(index, i) == ROLE_OPENER && token_kind(index, i) != TOKEN_DIRECTIVE ? i
                                                                                          : token_at(index, i)->bracket;
}

uint32_t token_inner_macro(const token_index_t *index, uint32_t i) {
    return token_directive(index, i) == KW_macro ? i : token_at(index, i)->macro;
}

static uint32_t inner_control(const token_index_t *index, uint32_t i) {
    if (token_role(index, i) == ROLE_CLAUSE) return token_at(index, i)->partner;
    return token_role(index, i) == ROLE_OPENER && token_kind(index, i) == TOKEN_DIRECTIVE ? i
                                                                                          : token_at(index, i)->control;
}

uint32_t token_function_parameters(const token_index_t *index, uint32_t bracket) {
    if (token_kind(index, bracket) != TOKEN_OPEN_BRACE || token_kind(index, bracket - 1) != TOKEN_CLOSE_PARENTHESIS)
        return 0;
    uint32_t parameters = token_at(index, bracket - 1)->partner;
    return token_kind(index, parameters - 1) == TOKEN_FUNCTION ? parameters : 0;
}

uint32_t token_declaration_begin(const token_index_t *index, uint32_t name) {
    uint32_t i = name;
    while (token_role(index, name) < ROLE_PARAMETER && i > 1 && token_kind(index, i) != TOKEN_DIRECTIVE)
        i = token_kind(index, i) == TOKEN_COMMA && token_at(index, i)->bracket != 0 ? token_at(index, i)->bracket
                                                                                    : i - 1;
    return i;
}

static bool is_block_word(int kind) { return kind >= TOKEN_SHAPE && kind <= TOKEN_SETTING; }

// A ';' may be missing, so a value also ends after its block, and before what can only begin something else.
static uint32_t value_end(const token_index_t *index, uint32_t equals) {
    for (uint32_t last = equals;;) {
        uint32_t next = last + 1;
        int kind = token_kind(index, next), last_kind = token_kind(index, last);
        bool needs_more = last_kind >= TOKEN_PLUS && !token_ends_value(index, last);
        bool is_layer = kind == TOKEN_TEXTURE && token_kind(index, equals + 1) == TOKEN_TEXTURE;
        if (kind == TOKEN_SEMICOLON) return next;
        if (kind == TOKEN_END || token_role(index, next) == ROLE_CLOSER || token_role(index, next) == ROLE_CLAUSE)
            return last;
        keyword_t directive = token_directive(index, next);
        if (directive == KW_declare || directive == KW_local || directive == KW_macro) return last;
        if (!needs_more && !is_layer &&
            (kind == TOKEN_DIRECTIVE || is_block_word(kind) || last_kind == TOKEN_CLOSE_BRACE))
            return last;
        if (kind == TOKEN_NAME && token_ends_value(index, last)) return last;
        last = token_role(index, next) == ROLE_OPENER ? token_at(index, next)->partner : next;
        if (last == 0) return next;
    }
}

uint32_t token_declaration_end(const token_index_t *index, uint32_t name) {
    uint32_t begin = token_declaration_begin(index, name), last = name, bracket = token_at(index, name)->bracket;
    if (token_role(index, name) == ROLE_MACRO)
        return token_at(index, begin)->partner ? token_at(index, begin)->partner : name;
    if (bracket > begin && token_at(index, bracket)->partner != 0) last = token_at(index, bracket)->partner;
    if (begin == name || token_kind(index, last) == TOKEN_GREATER_EQUAL)
        return begin == name ? name : value_end(index, last);
    return token_kind(index, last + 1) == TOKEN_EQUAL ? value_end(index, last + 1) : last;
}

// ---- Nesting

static bool is_in_formula(const token_index_t *index, uint32_t bracket) {
    for (int i = 0; i < MOST_BRACKETS_SEARCHED && token_kind(index, bracket) == TOKEN_OPEN_PARENTHESIS; i++)
        bracket = token_at(index, bracket)->bracket;
    return token_kind(index, bracket - 1) == TOKEN_FUNCTION || token_function_parameters(index, bracket) != 0;
}

// As in the grammar, a comparison stands only in a formula, or between parentheses that are not a call's.
static bool opens_vector(const token_index_t *index, uint32_t i) {
    uint32_t bracket = token_at(index, i)->bracket;
    int owner = token_kind(index, bracket - 1);
    if (!token_ends_value(index, i - 1)) return true;
    if (is_in_formula(index, bracket)) return false;
    return token_kind(index, bracket) != TOKEN_OPEN_PARENTHESIS || owner == TOKEN_NAME || owner == TOKEN_BUILTIN;
}

static void pair(token_index_t *index, uint32_t opener, uint32_t closer) {
    index->tokens.items[opener].partner = closer;
    index->tokens.items[closer].partner = opener;
    index->tokens.items[closer].role = ROLE_CLOSER;
}

// Brackets that were left open within are given up, but never a brace or one from outside the macro.
static void close_bracket(token_index_t *index, uint32_t i, int opening_kind) {
    indexed_token_t *closer = &index->tokens.items[i];
    uint32_t bracket = closer->bracket;
    for (int searched = 0; bracket > closer->macro && searched < MOST_BRACKETS_SEARCHED; searched++) {
        if (token_kind(index, bracket) == opening_kind) {
            closer->bracket = token_at(index, bracket)->bracket;
            pair(index, bracket, i);
            return;
        }
        if (token_kind(index, bracket) == TOKEN_OPEN_BRACE) return;
        bracket = token_at(index, bracket)->bracket;
    }
}

// Each branch of a conditional starts from the brackets that were open before it, since each may open the same block
// in its own way.
static void nest_directive(token_index_t *index, uint32_t i) {
    indexed_token_t *token = &index->tokens.items[i];
    keyword_t word = token->token.keyword;
    uint32_t control = token->control;
    const indexed_token_t *opener = token_at(index, control);
    if (keyword_needs_end(word)) token->role = ROLE_OPENER;
    if (!keyword_is_clause(word) || control == 0) return;
    token->role = ROLE_CLAUSE;
    token->partner = control;
    token->control = opener->control;
    if (word != KW_end || opener->token.keyword == KW_macro) token->bracket = opener->bracket;
    if (word != KW_end) return;
    token->macro = opener->macro;
    pair(index, control, i);
}

// A ';' ends a directive, and so gives up the brackets, other than braces, that were left open since.
static void end_directive(token_index_t *index, uint32_t i) {
    uint32_t *bracket = &index->tokens.items[i].bracket, first = i - 1;
    while (*bracket != 0 && token_kind(index, *bracket) != TOKEN_OPEN_BRACE) {
        while (first > *bracket && token_kind(index, first) != TOKEN_DIRECTIVE &&
               token_kind(index, first) != TOKEN_SEMICOLON)
            first--;
        if (first > *bracket) return;
        *bracket = token_at(index, *bracket)->bracket;
    }
}

static void nest(token_index_t *index, uint32_t i) {
    indexed_token_t *token = &index->tokens.items[i];
    int kind = token->token.kind;
    token->bracket = token_inner_bracket(index, i - 1);
    token->control = inner_control(index, i - 1);
    token->macro = token_inner_macro(index, i - 1);
    if (kind == TOKEN_OPEN_BRACE && token_kind(index, token->bracket) == TOKEN_LESS)
        token->bracket = token_at(index, token->bracket)->bracket; // a vector that was never closed
    switch (kind) {
    case TOKEN_OPEN_BRACE:
    case TOKEN_OPEN_PARENTHESIS:
    case TOKEN_OPEN_BRACKET: token->role = ROLE_OPENER; break;
    case TOKEN_LESS: token->role = opens_vector(index, i) ? ROLE_OPENER : ROLE_NONE; break;
    case TOKEN_CLOSE_BRACE: close_bracket(index, i, TOKEN_OPEN_BRACE); break;
    case TOKEN_CLOSE_PARENTHESIS: close_bracket(index, i, TOKEN_OPEN_PARENTHESIS); break;
    case TOKEN_CLOSE_BRACKET: close_bracket(index, i, TOKEN_OPEN_BRACKET); break;
    case TOKEN_GREATER:
    case TOKEN_GREATER_EQUAL:
        if (token_kind(index, token->bracket) == TOKEN_LESS) close_bracket(index, i, TOKEN_LESS);
        break;
    case TOKEN_SEMICOLON: end_directive(index, i); break;
    case TOKEN_DIRECTIVE: nest_directive(index, i); break;
    default: break;
    }
}

// ---- Names

static bool names_scope(const token_index_t *index, size_t i) {
    return (token_keyword(index, i) == KW_local || token_keyword(index, i) == KW_global) &&
           token_kind(index, i + 1) == TOKEN_DOT;
}

static bool is_qualifier(const token_index_t *index, size_t i) {
    keyword_t word = token_keyword(index, i);
    return word == KW_deprecated || word == KW_once || (word == KW_optional && token_is_word(index, i + 1)) ||
           (token_kind(index, i) == TOKEN_STRING && is_qualifier(index, i - 1));
}

// `#declare A[1] = 0` uses A. Other than that, a name is declared if it follows the directive or is in its tuple.
static token_role_t role_in_declaration(const token_index_t *index, uint32_t i) {
    int next = token_kind(index, i + 1);
    uint32_t before = i - 1, bracket = token_at(index, i)->bracket;
    keyword_t scope = names_scope(index, i - 2) ? token_keyword(index, i - 2) : KW_NONE;
    if (scope != KW_NONE) before -= 2;
    for (int skipped = 0; skipped < 4 && is_qualifier(index, before); skipped++) before--;
    if (bracket != 0 && (before == bracket || token_kind(index, before) == TOKEN_COMMA)) before = bracket - 1;
    keyword_t directive = token_directive(index, before);
    if ((directive != KW_declare && directive != KW_local) || next == TOKEN_DOT || next == TOKEN_OPEN_BRACKET)
        return ROLE_USE;
    return (scope != KW_NONE ? scope : directive) == KW_local ? ROLE_LOCAL : ROLE_GLOBAL;
}

static token_role_t role_of_word(const token_index_t *index, uint32_t i) {
    uint32_t bracket = token_at(index, i)->bracket;
    uint32_t owner = token_kind(index, bracket) == TOKEN_OPEN_PARENTHESIS ? bracket - 1 : 0;
    keyword_t owner_word = token_keyword(index, owner);
    if (token_kind(index, i - 1) == TOKEN_DOT && !names_scope(index, i - 2)) return ROLE_MEMBER;
    if (token_kind(index, i) != TOKEN_NAME || is_qualifier(index, i)) return ROLE_NONE;
    if (token_directive(index, i - 1) == KW_macro) return ROLE_MACRO;
    if (token_directive(index, i - 1) == KW_fopen) return ROLE_GLOBAL;
    if (token_directive(index, owner - 1) == KW_macro) return ROLE_PARAMETER;
    if (owner_word == KW_function || ((owner_word == KW_sum || owner_word == KW_prod) && i == bracket + 1))
        return ROLE_VARIABLE;
    if (owner_word == KW_for && i == bracket + 1) return ROLE_LOCAL;
    if (owner_word == KW_read && i > bracket + 1 && token_kind(index, i + 1) != TOKEN_OPEN_BRACKET) return ROLE_GLOBAL;
    return role_in_declaration(index, i);
}

// ---- Making the index

// The lexer is given "\n" for each line end and no byte-order mark, at the same offsets.
static char *copy_for_lexer(const char *text, size_t length) {
    text_t copy = {0};
    text_append(&copy, text, length);
    if (strncmp(copy.items, "\xef\xbb\xbf", 3) == 0) memset(copy.items, ' ', 3);
    for (char *at = copy.items; (at = memchr(at, '\r', length - (size_t)(at - copy.items))); at++)
        *at = at[1] == '\n' ? ' ' : '\n';
    return copy.items;
}

static void run_lexer(token_index_t *index, char *text, size_t length) {
    source_t source = {.text = text, .length = (uint32_t)length, .readers = 2};
    lexer_t *lexer = lexer_create(&source, &index->symbols);
    index->tokens.count = 0;
    LIST_PUSH(index->tokens, (indexed_token_t){{TOKEN_END}});
    for (token_t token; lexer_read(lexer, &token, 1) == 1;) LIST_PUSH(index->tokens, (indexed_token_t){token});
    lexer_destroy(lexer);
}

static bool has_mistake_at(const token_index_t *index, const char *text, char mark) {
    for (uint32_t i = 1; i < index->tokens.count; i++)
        if (token_kind(index, i) == TOKEN_MISTAKE && text[token_range(index, i).begin] == mark) return true;
    return false;
}

static uint32_t first_string_of_several_lines(const token_index_t *index, const char *text) {
    for (uint32_t i = 1; i < index->tokens.count; i++) {
        text_range_t range = token_range(index, i);
        if (token_kind(index, i) == TOKEN_STRING && memchr(text + range.begin, '\n', range.end - range.begin)) return i;
    }
    return 0;
}

// A quote that lacks its partner takes the next string's, and so on to the end of the file. The first string that runs
// over a line end is then the likely one, and the text is read again with its quote as a stray character.
static void read_tokens(token_index_t *index, const char *text, size_t length) {
    char *copy = copy_for_lexer(text, length);
    run_lexer(index, copy, length);
    bool has_odd_quote = has_mistake_at(index, copy, '"');
    index->has_unclosed_text = has_odd_quote || has_mistake_at(index, copy, '/');
    uint32_t unclosed = has_odd_quote ? first_string_of_several_lines(index, copy) : 0;
    if (unclosed != 0) {
        copy[token_range(index, unclosed).begin] = '%';
        run_lexer(index, copy, length);
    }
    memory_free(copy);
}

token_index_t *token_index_create(const char *text, size_t length) {
    token_index_t *index = memory_zeroed(1, sizeof *index);
    symbols_init(&index->symbols);
    read_tokens(index, text, length);
    for (uint32_t i = 1; i < index->tokens.count; i++) {
        indexed_token_t *token = &index->tokens.items[i];
        nest(index, i);
        if (token_is_word(index, i) && token->token.kind != TOKEN_DIRECTIVE) token->role = role_of_word(index, i);
        if (token->token.kind == TOKEN_STRING && token_directive(index, i - 1) == KW_include)
            token->role = ROLE_INCLUDE;
        if (token->role == ROLE_INCLUDE || token->role >= ROLE_GLOBAL) LIST_PUSH(index->landmarks, i);
    }
    return index;
}

void token_index_free(token_index_t *index) {
    if (!index) return;
    symbols_free(&index->symbols);
    memory_free(index->tokens.items);
    memory_free(index->landmarks.items);
    memory_free(index);
}
