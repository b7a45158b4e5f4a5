// One call of the library, as a transaction: it runs on a large stack, in a known locale and floating-point mode, under
// the host's limits, and if it is abandoned then all that it allocated is freed.
#ifndef SCNRAY_PIPELINE_CALL_H
#define SCNRAY_PIPELINE_CALL_H

#include <pthread.h>

#include "base/os/parallel.h"
#include "base/runtime/runtime.h"
#include "pipeline/host.h"

// What lasts from one call on a scene to the next. Whatever else a scene has is in the heap.
typedef struct {
    scnray_options options;
    heap_t *heap;
    file_overlay_t files;
    source_map_t sources;
} instance_t;

typedef struct call call_t;

// Returns SCNRAY_OK, or another status after reporting an error to the call's diag.
typedef scnray_status call_task_t(call_t *call, void *context);

struct call {
    instance_t *instance;
    diag_t diag; // with the instance's sources
    host_t host;
    progress_t progress; // for thread pools

    // ---- Private
    call_task_t *task;
    void *context;
    runtime_t runtime;
    scnray_status status;
    double deadline;
    span_t failed_at;
    pthread_mutex_t progress_lock; // for the callback and the members below
    const char *phase;
    size_t done, total;
    double next_report;
    bool is_cancelled;
};

// False if there is no memory. The instance must not be moved.
bool instance_init(instance_t *instance, const scnray_options *options);
void instance_free(instance_t *instance);

// `*deadline` starts at 0, and is shared by the steps of one call of the host's.
scnray_status call_run(instance_t *instance, const char *phase, double *deadline, call_task_t *task, void *context);

#endif
