#include "syntax/lexer/symbol.h"

#include <stdlib.h>

#include "syntax/lexer/token.h"

static const struct {
    const char *name;
    uint8_t token;
    bool reserved;
} KEYWORDS[KEYWORD_COUNT] = {
    {"", TOKEN_NAME, false},
#define KEYWORD(word, token, reserved) {#word, token, reserved},
#include "syntax/lexer/keywords.def"
};

static void add_keyword(symbols_t *symbols, const char *spelling, keyword_t keyword) {
    symbol_t *symbol = symbols_intern(symbols, spelling, strlen(spelling));
    symbol->keyword = keyword;
    symbol->token = KEYWORDS[keyword].token;
    symbol->reserved = KEYWORDS[keyword].reserved;
}

void symbols_init(symbols_t *symbols) {
    *symbols = (symbols_t){0};
    for (keyword_t keyword = 1; keyword < KEYWORD_COUNT; keyword++)
        add_keyword(symbols, keyword_name(keyword), keyword);
#define KEYWORD(word, token, reserved)
#define ALIAS(spelling, word) add_keyword(symbols, #spelling, KW_##word);
#include "syntax/lexer/keywords.def"
}

void symbols_free(symbols_t *symbols) {
    memory_free(symbols->all.items);
    table_free(&symbols->by_hash);
    arena_free(&symbols->arena);
}

symbol_t *symbols_intern(symbols_t *symbols, const char *text, size_t length) {
    uint64_t key = table_key_of_text(text, length);
    for (uint32_t number; (number = table_get(&symbols->by_hash, key)) != 0; key++) { // two texts may share a hash
        symbol_t *symbol = symbols->all.items[number - 1];
        if (symbol->length == length && memcmp(symbol->text, text, length) == 0) return symbol;
    }
    symbol_t *symbol = arena_take(&symbols->arena, sizeof *symbol + length + 1);
    *symbol = (symbol_t){.token = TOKEN_NAME, .length = length};
    memcpy(symbol->text, text, length);
    symbol->text[length] = '\0';
    LIST_PUSH(symbols->all, symbol);
    table_set(&symbols->by_hash, key, (uint32_t)symbols->all.count);
    return symbol;
}

// Newest first, so that a scene's own name wins a tie with a keyword.
const char *symbols_suggest(const symbols_t *symbols, const symbol_t *symbol) {
    spelling_t spelling = {.word = symbol->text};
    for (size_t i = symbols->all.count; i-- > 0;) {
        const symbol_t *other = symbols->all.items[i];
        if (other->binding || other->keyword != KW_NONE) text_offer_spelling(&spelling, other->text);
    }
    return spelling.best;
}

const char *keyword_name(keyword_t keyword) { return KEYWORDS[keyword].name; }

bool keyword_is_csg(keyword_t keyword) { return KEYWORDS[keyword].token == TOKEN_CSG; }

bool keyword_is_object(keyword_t keyword) {
    return KEYWORDS[keyword].token == TOKEN_SHAPE || KEYWORDS[keyword].token == TOKEN_LIGHT || keyword_is_csg(keyword);
}
