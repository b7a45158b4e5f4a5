// The two ways in which the program ends without returning to main: exhausted memory, and Ctrl-C.
//
// Neither an allocator nor a signal handler is handed a context, so this module has the only mutable globals.
#ifndef SCNRAY_BASE_DIAG_FATAL_H
#define SCNRAY_BASE_DIAG_FATAL_H

#include "base/diag/diag.h"

// Where exhausted memory is reported. Zeroed, it gets a plain line on standard error.
typedef struct {
    diag_t *diag;
    span_t (*locate)(const void *reader); // while a scene is being read; it must not allocate
    const void *reader;
} fatal_contact_t;

// Returns the contact that it replaces, for the caller to put back. No other thread may be at work.
fatal_contact_t fatal_set_contact(fatal_contact_t contact);

// Between these two, Ctrl-C waits for a moment, so that the caller can notice it and say where it was. If the caller
// does not, the program ends all the same. A SIGINT that is ignored or already handled is left so.
void fatal_defer_interrupt(void);
void fatal_allow_interrupt(void);

bool fatal_is_interrupted(void);

// Ends the program by SIGINT, so that a shell or make that called it stops too.
_Noreturn void fatal_obey_interrupt(void);

#endif
