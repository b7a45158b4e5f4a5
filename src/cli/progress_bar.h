// A progress bar with the time left, for a terminal.
#ifndef SCNRAY_CLI_PROGRESS_BAR_H
#define SCNRAY_CLI_PROGRESS_BAR_H

#include <stdbool.h>
#include <stdio.h>

#include "base/parallel.h"

typedef struct {
    FILE *out;
    double phase_began, last_drawn;
    bool on_screen;
} progress_bar_t;

// Reports nothing unless `out` is a terminal. The bar is wiped at the end of each phase.
// Elsewhere, if it is `for_a_program`, it writes lines that end in "(NN%)".
progress_t progress_bar_attach(progress_bar_t *bar, FILE *out, bool for_a_program);

// Seconds since some fixed moment.
double progress_clock(void);

#endif
