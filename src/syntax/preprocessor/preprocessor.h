// The preprocessor stands between the lexer and the parser. It runs directives, replaces macro calls by their bodies,
// and turns each declared name into a leaf of the AST that carries the name's value at that moment.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_PREPROCESSOR_H
#define SCNRAY_SYNTAX_PREPROCESSOR_PREPROCESSOR_H

#include "syntax/parser/parse.h"

// The parser's next token.
int parse_next_token(parse_t *parse, SCENE_YYSTYPE *semantic, span_t *span);

// The next token, for a directive that reads its own punctuation.
lexeme_t preprocessor_next(frontend_t *frontend);
lexeme_t preprocessor_next_untaken(frontend_t *frontend);  // for one that may yet be handed to a parser
lexeme_t preprocessor_next_optional(frontend_t *frontend); // likewise; an element without a value is a TOKEN_NAME
bool preprocessor_expect(frontend_t *frontend, int kind, const char *where);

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
