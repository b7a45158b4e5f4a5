// Running another library's parser where its failures cannot harm the caller.
//
// A program may give its runtime an `isolate` that uses a child process. Without one the task runs on this thread.
#ifndef SCNRAY_BASE_OS_ISOLATION_H
#define SCNRAY_BASE_OS_ISOLATION_H

#include "base/text/text.h"

// How a task gets files. `read` runs on the caller's side, and appends the file to `bytes` if there is one.
typedef struct {
    bool (*read)(void *context, const char *name, text_t *bytes);
    void *context;
} isolation_files_t;

// Nothing that `run` changes need reach the caller, except for the bytes that it appends to `result`.
typedef struct isolation_task {
    void (*run)(const void *argument, isolation_files_t files, text_t *result);
    const void *argument;
    isolation_files_t files;
} isolation_task_t;

// Returns NULL, or a constant that completes "the reader ..." if the task did not finish.
const char *isolation_run(const isolation_task_t *task, text_t *result);

#endif
