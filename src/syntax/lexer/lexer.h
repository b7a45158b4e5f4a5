// The lexer, whose rules are in grammar/scene.l.
#ifndef SCNRAY_SYNTAX_LEXER_LEXER_H
#define SCNRAY_SYNTAX_LEXER_LEXER_H

#include "syntax/lexer/token.h"

typedef struct lexer lexer_t;

// Takes over an open source, and closes it when destroyed.
lexer_t *lexer_create(source_t *source, symbols_t *symbols);

// Offsets between which the text is taken to be blank.
typedef struct {
    uint32_t begin, end;
} gap_t;
typedef LIST(gap_t) gap_list_t;

// Goes on from an offset that lies between tokens. It takes over the list.
void lexer_restart(lexer_t *lexer, uint32_t offset, gap_list_t gaps);

void lexer_destroy(lexer_t *lexer);

// Scans up to `room` tokens and returns their number, which is 0 only at the end of the text.
size_t lexer_read(lexer_t *lexer, token_t *tokens, size_t room);

#endif
