// Bounds on what a scene may cost. Steps are counted by the front end; time and memory are watched from a thread of
// their own, so that neither the tracer nor a scene's functions need count anything.
#ifndef SCNRAY_BASE_OS_BUDGET_H
#define SCNRAY_BASE_OS_BUDGET_H

#include "base/diag/diag.h"

// 0 is no bound.
typedef struct {
    double steps;     // for each reading of the scene
    double seconds;   // of processor time, over all threads and frames
    double megabytes; // resident
} allowance_t;

typedef struct budget budget_t;

// Past the time or the memory, the error goes to standard error in the style of `diag` and the program ends with status
// 1: the work in hand may be a loop that never returns. NULL, with errno set, if the watch cannot be started.
budget_t *budget_start(allowance_t allowance, const char *scene, const diag_t *diag);
void budget_stop(budget_t *budget);

// A budget that ends the program first adds its error to this log, which may be NULL, and saves it.
void budget_set_log(budget_t *budget, message_log_t *log);

// Notes where the reading has got to. False, after an error, if it has taken too many steps.
bool budget_reach(budget_t *budget, uint64_t steps, span_t span, diag_t *diag);

// Notes that the scene has been read.
void budget_leave_source(budget_t *budget);

#endif
