// The preprocessor stands between the lexer and the parser. It runs directives, replaces macro calls by their bodies,
// and turns each declared name into a leaf of the AST that carries the name's value at that moment.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_PREPROCESSOR_H
#define SCNRAY_SYNTAX_PREPROCESSOR_PREPROCESSOR_H

#include "syntax/parser/parse.h"

// The parser's next token. Punctuation other than "[" has no leaf.
int parse_next_token(parse_t *parse, node_t **leaf, span_t *span);

// The next token, for a directive that reads its own punctuation.
lexeme_t preprocessor_next(frontend_t *frontend);
bool preprocessor_expect(frontend_t *frontend, int kind, const char *where);

// The same, for a token that may yet be handed to a parser. If `is_optional`, an element that has no value is a
// TOKEN_NAME and no error.
void preprocessor_read(frontend_t *frontend, bool is_optional, lexeme_t *lexeme);

// Makes a token part of the directive or macro call that is being read.
void preprocessor_take(frontend_t *frontend, const lexeme_t *token);

// Takes back the latest token. A name will be looked up afresh, for it may be the one that is being declared.
void preprocessor_unread(frontend_t *frontend);

// Reads a name without looking it up. NULL after an error; `where` completes "expected a name ...".
symbol_t *preprocessor_name(frontend_t *frontend, const char *where, span_t *span);

// Narrows a place to an element for as long as it holds an array or a dictionary, and a subscript or key follows.
bool preprocessor_subscripts(frontend_t *frontend, place_t *place, span_t *span);

// Reads "(" name ")", as after #ifdef.
bool preprocessor_is_defined(frontend_t *frontend, bool *defined);

// Checks that one more include, macro call or loop can begin.
bool preprocessor_has_room(frontend_t *frontend, span_t span);

// Leaves the top frame. False, after an error, if it leaves an #if open.
bool preprocessor_pop_frame(frontend_t *frontend);

#endif
