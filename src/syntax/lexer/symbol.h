// Interned keywords and names: each spelling is stored once, so after the lexer a name is a pointer and not a string.
#ifndef SCNRAY_SYNTAX_LEXER_SYMBOL_H
#define SCNRAY_SYNTAX_LEXER_SYMBOL_H

#include "base/memory/arena.h"
#include "base/memory/table.h"
#include "base/text/text.h"

typedef enum {
    KW_NONE,
#define KEYWORD(word, token, reserved) KW_##word,
#include "syntax/lexer/keywords.def"
    KEYWORD_COUNT
} keyword_t;

typedef struct binding binding_t;

typedef struct {
    binding_t *binding; // what the name means now, or NULL
    keyword_t keyword;
    uint8_t token; // the keyword's token, or TOKEN_NAME
    bool reserved;
    bool is_poisoned; // an error has already told why it has no meaning
    size_t length;
    char text[];
} symbol_t;

typedef struct {
    arena_t arena;
    LIST(symbol_t *) all;
    table_t by_hash;
} symbols_t;

void symbols_init(symbols_t *symbols);
void symbols_free(symbols_t *symbols);
symbol_t *symbols_intern(symbols_t *symbols, const char *text, size_t length);

// The keyword or declared name that `symbol` most resembles, or NULL.
const char *symbols_suggest(const symbols_t *symbols, const symbol_t *symbol);

const char *keyword_name(keyword_t keyword);

// Whether a block that starts with this word is an object: a shape, CSG or a light.
bool keyword_is_object(keyword_t keyword);
bool keyword_is_csg(keyword_t keyword);

// Of directives.
static inline bool keyword_opens_conditional(keyword_t word) {
    return word == KW_if || word == KW_ifdef || word == KW_ifndef || word == KW_switch;
}

static inline bool keyword_needs_end(keyword_t word) {
    return keyword_opens_conditional(word) || word == KW_while || word == KW_for || word == KW_macro;
}

static inline bool keyword_is_clause(keyword_t word) {
    return word == KW_else || word == KW_elseif || word == KW_case || word == KW_range || word == KW_end;
}

#endif
