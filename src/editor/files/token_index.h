// The tokens of a text that may be unfinished, with how they nest and which names they declare.
//
// The parser cannot serve here: it runs the scene, so it sees one branch of each #if and stops at a mistake. This is
// made by the same lexer, and is whole for any text. Tokens are named by their index, and 0 is none.
#ifndef SCNRAY_EDITOR_FILES_TOKEN_INDEX_H
#define SCNRAY_EDITOR_FILES_TOKEN_INDEX_H

#include <ctype.h>

#include "syntax/lexer/token.h"

// Byte offsets from the start of a text.
typedef struct {
    uint32_t begin, end;
} text_range_t;

typedef enum {
    ROLE_NONE,
    ROLE_OPENER,  // a bracket, the '<' of a vector, or a directive that needs an #end
    ROLE_CLOSER,  // what matches one
    ROLE_CLAUSE,  // #else, #elseif, #case or #range
    ROLE_INCLUDE, // the string after #include
    ROLE_MEMBER,  // a word after a dot
    ROLE_USE,     // from here on, a name
    ROLE_GLOBAL,  // from here on, it is declared: by #declare, #fopen or #read,
    ROLE_MACRO,
    ROLE_LOCAL,     // by #local or #for,
    ROLE_PARAMETER, // of a macro,
    ROLE_VARIABLE,  // or as a function's parameter or the counter of a sum
} token_role_t;

typedef struct {
    token_t token;
    token_role_t role;
    uint32_t bracket, control, macro; // the innermost bracket, directive and #macro that are open around it
    uint32_t partner;                 // of an opener, its closer; of a closer or a clause, its opener
} indexed_token_t;

typedef struct {
    symbols_t symbols;
    LIST(indexed_token_t) tokens; // the first is not of the text
    LIST(uint32_t) landmarks;     // the declared names and the includes, in order
    bool has_unclosed_text;       // a string or a comment, after which the tokens are not what the writer meant
} token_index_t;

// The text may have a byte-order mark and any line ends.
token_index_t *token_index_create(const char *text, size_t length);
void token_index_free(token_index_t *index);

// Any index may be asked for; beyond either end lies TOKEN_END.
static inline const indexed_token_t *token_at(const token_index_t *index, size_t i) {
    return &index->tokens.items[i < index->tokens.count ? i : 0];
}
static inline int token_kind(const token_index_t *index, size_t i) { return token_at(index, i)->token.kind; }
static inline keyword_t token_keyword(const token_index_t *index, size_t i) {
    return token_at(index, i)->token.keyword;
}
static inline token_role_t token_role(const token_index_t *index, size_t i) { return token_at(index, i)->role; }

static inline keyword_t token_directive(const token_index_t *index, size_t i) {
    return token_kind(index, i) == TOKEN_DIRECTIVE ? token_keyword(index, i) : KW_NONE;
}

static inline text_range_t token_range(const token_index_t *index, size_t i) {
    return (text_range_t){token_at(index, i)->token.begin, token_at(index, i)->token.end};
}

static inline bool byte_is_in_word(char byte) { return isalnum((uint8_t)byte) || byte == '_'; }

// A name, a keyword or a directive.
bool token_is_word(const token_index_t *index, size_t i);
bool token_ends_value(const token_index_t *index, size_t i);

// The last token that begins before the offset.
uint32_t token_before(const token_index_t *index, uint32_t offset);

// The token under a cursor. A word or a string wins over the punctuation beside it.
uint32_t token_under(const token_index_t *index, uint32_t offset);

// The bracket and the #macro that are open just after the token.
uint32_t token_inner_bracket(const token_index_t *index, uint32_t i);
uint32_t token_inner_macro(const token_index_t *index, uint32_t i);

// The '(' of the parameters of the function whose body opens at this bracket, or 0.
uint32_t token_function_parameters(const token_index_t *index, uint32_t bracket);

// The first and the last token of the declaration of this name. A parameter is all of its own.
uint32_t token_declaration_begin(const token_index_t *index, uint32_t name);
uint32_t token_declaration_end(const token_index_t *index, uint32_t name);

#endif
