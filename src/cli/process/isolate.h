// The programs' way of isolating a task (base/os/isolation.h): a child process with limits on time and memory.
#ifndef SCNRAY_CLI_PROCESS_ISOLATE_H
#define SCNRAY_CLI_PROCESS_ISOLATE_H

#include "base/os/isolation.h"

const char *isolate_in_child(const isolation_task_t *task, void *result);

// No child may exceed these. 0 is no limit.
void isolate_set_limits(double seconds, double megabytes);

// The processor time of the children that have ended. Any thread may ask.
double isolate_seconds_used(void);

#endif
