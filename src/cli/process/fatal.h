// The two ways in which the program ends without returning to main: exhausted memory, and Ctrl-C.
//
// The library unwinds from such failures. The program has checkpoints, locks and perhaps other ranks, and simply ends.
// A signal handler is handed no context, so this module has the program's only mutable globals.
#ifndef SCNRAY_CLI_PROCESS_FATAL_H
#define SCNRAY_CLI_PROCESS_FATAL_H

#include "syntax/frontend_options.h"

// Calls the task under the program's runtime (base/runtime/runtime.h). Every thread that the program starts itself must
// do its work through this.
void fatal_guard(void (*task)(void *context), void *context);

// The same, on a stack as large as a worker's. Signals go to the task.
void fatal_guard_on_large_stack(void (*task)(void *context), void *context);

// Sets where exhausted memory is reported; with NULL it gets a plain line on standard error. Returns the diag that it
// replaces, for the caller to put back. No other thread may be at work.
diag_t *fatal_set_diag(diag_t *diag);

// While a scene is read, Ctrl-C waits briefly, so that the reader can say where it was. If it does not, the program
// ends all the same. A SIGINT that is ignored or already handled is left so.
interrupt_t fatal_interrupt(void);

#endif
