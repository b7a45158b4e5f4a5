// The program's limits. Steps are counted by the front end. Time and memory are those of the whole process, and are
// watched by a thread of their own.
#ifndef SCNRAY_CLI_PROCESS_LIMITS_H
#define SCNRAY_CLI_PROCESS_LIMITS_H

#include "syntax/frontend_options.h"

// 0 is no limit.
typedef struct {
    double steps;     // for each reading of the scene
    double seconds;   // of processor time, over all threads and frames
    double megabytes; // resident
} limits_t;

typedef struct limit_monitor limit_monitor_t;

// Past the time or the memory, the error goes to standard error in the style of `diag` and the program ends with status
// 1. NULL, with errno set, if the thread cannot be started.
limit_monitor_t *limits_start(limits_t limits, const char *scene, const diag_t *diag);
void limits_stop(limit_monitor_t *monitor);

// For the front end's options. It also tells the monitor where the scene is being read.
budget_t *limits_budget(limit_monitor_t *monitor);

// A monitor that ends the program first adds its error to this log, which may be NULL, and saves it.
void limits_set_log(limit_monitor_t *monitor, message_log_t *log);

#endif
