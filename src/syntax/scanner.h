// The scanner, whose rules are in grammar/scene.l.
#ifndef SCNRAY_SYNTAX_SCANNER_H
#define SCNRAY_SYNTAX_SCANNER_H

#include "syntax/token.h"

typedef struct scanner scanner_t;

// Takes over an open source, and closes it when destroyed.
scanner_t *scanner_create(source_t *source, symbols_t *symbols);

// Offsets between which the text is taken to be blank.
typedef struct {
    uint32_t begin, end;
} gap_t;
typedef LIST(gap_t) gap_list_t;

// Goes on from an offset that lies between tokens. It takes over the list.
void scanner_restart(scanner_t *scanner, uint32_t offset, gap_list_t gaps);

void scanner_destroy(scanner_t *scanner);

// Scans up to `room` tokens and returns their number, which is 0 only at the end of the text.
size_t scanner_read(scanner_t *scanner, token_t *tokens, size_t room);

#endif
