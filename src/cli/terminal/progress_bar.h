// A progress bar with the time left, for a terminal.
#ifndef SCNRAY_CLI_TERMINAL_PROGRESS_BAR_H
#define SCNRAY_CLI_TERMINAL_PROGRESS_BAR_H

#include <stdbool.h>
#include <stdio.h>

#include "base/os/parallel.h"

typedef struct {
    FILE *out;
    double phase_began, last_drawn;
    bool on_screen, is_terminal;
    size_t pixels; // to be traced
} progress_bar_t;

// Reports nothing unless `out` is a terminal. The bar is wiped at the end of each phase.
progress_t progress_bar_attach(progress_bar_t *bar, FILE *out);

// For programs that call POV-Ray: tracing is reported as "Rendered N of M pixels (NN%)". The other phases have the bar
// on a terminal, and elsewhere lines that also end in "(NN%)".
progress_t progress_bar_attach_as_povray(progress_bar_t *bar, FILE *out, size_t pixels);

#endif
