#include "base/os/isolation.h"

#include "base/runtime/runtime.h"

const char *isolation_run(const isolation_task_t *task, text_t *result) {
    const runtime_t *runtime = runtime_current();
    if (runtime && runtime->isolate) return runtime->isolate(task, result);
    task->run(task->argument, task->files, result);
    return NULL;
}
