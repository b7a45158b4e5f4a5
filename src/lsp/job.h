// Work in a child process, whose result is one JSON value.
//
// Reading a scene runs it. A child starts with a copy of every unsaved text at no cost, can be ended at once when that
// text changes, and gives all its memory back. If another library crashes on a damaged model, the server goes on.
#ifndef SCNRAY_LSP_JOB_H
#define SCNRAY_LSP_JOB_H

#include <sys/types.h>

#include "lsp/transport.h"

// A zeroed job is not running.
typedef struct {
    pid_t process;
    int descriptor; // to be polled
    text_t output;
} job_t;

// The child is ended after so many seconds, unless that is 0. False if the system refuses a process.
bool job_start(job_t *job, json_t *(*work)(void *context), void *context, double seconds);

// Reads what is waiting. Once the child has ended it returns true, and sets the result: NULL if there was none.
bool job_read(job_t *job, json_t **result);

void job_cancel(job_t *job);

static inline bool job_is_running(const job_t *job) { return job->process != 0; }

#endif
