// What a terminal can show, as far as the environment tells. The terminal itself is asked only for its size.
#ifndef SCNRAY_CLI_TERMINAL_TERMINAL_H
#define SCNRAY_CLI_TERMINAL_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } colour_mode_t;
typedef enum { TERMINAL_ASCII, TERMINAL_256_COLOURS, TERMINAL_TRUE_COLOUR, TERMINAL_KITTY } terminal_kind_t;

typedef struct {
    terminal_kind_t kind;
    int columns, rows;
} terminal_t;

// `out` may be a pipe or a file, which is taken to end up on the user's terminal.
terminal_t terminal_describe(FILE *out, colour_mode_t colour_mode);

// Whether `out` is a terminal on which the cursor can be moved and text erased.
bool terminal_is_screen(FILE *out);

// Whether messages to `out` are coloured when --color does not say.
bool terminal_shows_colour(FILE *out);

#endif
