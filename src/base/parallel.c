#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"

// Room for the deepest ray tree over the deepest CSG. Some systems give a thread far less unless asked.
enum { WORKER_STACK_BYTES = 16 * 1024 * 1024 };

typedef struct {
    parallel_job_t *job;
    void *context;
    size_t count;
    atomic_size_t next, done;
    progress_t progress;
    const char *phase;
} batch_t;

typedef struct {
    batch_t *batch;
    int number;
    pthread_t thread;
} worker_t;

static void report(const batch_t *batch, size_t done) {
    if (batch->phase && batch->progress.report)
        batch->progress.report(batch->progress.listener, batch->phase, done, batch->count);
}

static void *work(void *argument) {
    const worker_t *worker = argument;
    batch_t *batch = worker->batch;
    for (size_t job; (job = atomic_fetch_add(&batch->next, 1)) < batch->count;) {
        batch->job(batch->context, job, worker->number);
        size_t done = atomic_fetch_add(&batch->done, 1) + 1;
        if (worker->number == 0 && done < batch->count) report(batch, done);
    }
    return NULL;
}

void parallel_run(const workforce_t *workforce, const char *phase, size_t count, parallel_job_t *job, void *context) {
    batch_t batch = {job, context, count, 0, 0, workforce->progress, phase};
    int wanted = count < (size_t)workforce->threads ? (int)count : workforce->threads;
    worker_t *workers = memory_zeroed((size_t)wanted + 1, sizeof *workers);
    if (count > 0) report(&batch, 0);

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    // The caller is worker 0. If the system refuses a thread, those that did start do its share.
    int started = 1;
    for (; started < wanted; started++) {
        workers[started] = (worker_t){.batch = &batch, .number = started};
        if (pthread_create(&workers[started].thread, &attributes, work, &workers[started]) != 0) break;
    }
    pthread_attr_destroy(&attributes);

    workers[0].batch = &batch;
    work(&workers[0]);
    for (int i = 1; i < started; i++) pthread_join(workers[i].thread, NULL);
    free(workers);
    report(&batch, count);
}

int parallel_core_count(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > PARALLEL_MAX_THREADS ? PARALLEL_MAX_THREADS : (int)cores;
}
