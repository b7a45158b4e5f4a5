#include "cli/terminal/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24 };
enum { MAX_CELLS_ACROSS = 2000 }; // more than any screen has, so a larger number is a mistake

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

static bool variable_is(const char *name, const char *value) { return strcmp(variable(name), value) == 0; }

// The name is read in place of calling setlocale, as the locale of a remote terminal is often not installed here.
static bool locale_is_utf8(void) {
    const char *name = variable(*variable("LC_ALL") ? "LC_ALL" : *variable("LC_CTYPE") ? "LC_CTYPE" : "LANG");
    const char *dot = strchr(name, '.'), *charset = dot ? dot + 1 : name;
    return strncasecmp(charset, "UTF-8", strlen("UTF-8")) == 0 || strncasecmp(charset, "utf8", strlen("utf8")) == 0;
}

static bool colour_is_disabled(void) { return variable_is("TERM", "dumb") || *variable("NO_COLOR"); }

static terminal_kind_t kind_of(FILE *out, colour_mode_t colour_mode) {
    if (!locale_is_utf8() || colour_mode == COLOUR_NEVER || (colour_mode == COLOUR_AUTO && colour_is_disabled()))
        return TERMINAL_ASCII;
    // tmux would swallow the picture.
    if (isatty(fileno(out)) && !*variable("TMUX") &&
        (variable_is("TERM", "xterm-kitty") || variable_is("TERM", "xterm-ghostty")))
        return TERMINAL_KITTY;
    return variable_is("COLORTERM", "truecolor") || variable_is("COLORTERM", "24bit") ? TERMINAL_TRUE_COLOUR
                                                                                      : TERMINAL_256_COLOURS;
}

static int cell_count(const char *name, int measured, int usual) {
    long stated = strtol(variable(name), NULL, 10);
    if (stated > 0 && stated <= MAX_CELLS_ACROSS) return (int)stated;
    return measured > 0 && measured <= MAX_CELLS_ACROSS ? measured : usual;
}

terminal_t terminal_describe(FILE *out, colour_mode_t colour_mode) {
    struct winsize size = {0};
    if (ioctl(fileno(out), TIOCGWINSZ, &size) != 0) ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    return (terminal_t){kind_of(out, colour_mode), cell_count("COLUMNS", size.ws_col, USUAL_COLUMNS),
                        cell_count("LINES", size.ws_row, USUAL_ROWS)};
}

bool terminal_is_screen(FILE *out) { return isatty(fileno(out)) && *variable("TERM") && !variable_is("TERM", "dumb"); }

bool terminal_shows_colour(FILE *out) { return terminal_is_screen(out) && !colour_is_disabled(); }
