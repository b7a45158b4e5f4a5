// --watch: the whole call, carried out again whenever a file that it read is saved.
#ifndef SCNRAY_CLI_WATCH_WATCH_H
#define SCNRAY_CLI_WATCH_WATCH_H

#include "cli/program.h"

typedef struct {
    int argc;
    char **argv;
    int (*run_program)(program_t *program, diag_t *diag); // returns an exit status
} watch_call_t;

// Returns an exit status when the user stops it. As with fork, it also returns in each round's own process, with that
// round's status. `options` are those that the call gave at first.
int watch_run(const watch_call_t *call, const options_t *options, diag_t *diag);

#endif
