#include "base/os/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/memory/memory.h"
#include "base/runtime/runtime.h"

enum { STACKS_DIVISOR = 8 }; // under a limit on memory, the workers' stacks together take at most one part in this many

typedef struct {
    parallel_job_t *job;
    void *context;
    size_t count;
    atomic_size_t next, done;
    progress_t progress;
    const char *phase;
    runtime_t *runtime;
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

static void take_jobs(void *argument) {
    const worker_t *worker = argument;
    batch_t *batch = worker->batch;
    for (size_t job; (job = atomic_fetch_add(&batch->next, 1)) < batch->count;) {
        runtime_check();
        batch->job(batch->context, job, worker->number);
        size_t done = atomic_fetch_add(&batch->done, 1) + 1;
        if (worker->number == 0 && done < batch->count) report(batch, done);
    }
}

// A failure ends this worker alone. The others stop at their next check.
static void *work(void *argument) {
    const worker_t *worker = argument;
    runtime_run(worker->batch->runtime, take_jobs, argument);
    return NULL;
}

static bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, PARALLEL_STACK_BYTES);
    bool started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

// A stack counts in full against `ulimit -v` and `ulimit -d`, however little of it is used.
int parallel_affordable_threads(int wanted) {
    struct rlimit space, data;
    if (wanted <= 1 || getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0) return wanted;
    rlim_t most =
        1 + (space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur) / STACKS_DIVISOR / PARALLEL_STACK_BYTES;
    return most < (rlim_t)wanted ? (int)most : wanted;
}

void parallel_run(const thread_pool_t *thread_pool, const char *phase, size_t count, parallel_job_t *job,
                  void *context) {
    batch_t batch = {job, context, count, 0, 0, thread_pool->progress, phase, runtime_current()};
    int wanted = parallel_affordable_threads(count < (size_t)thread_pool->threads ? (int)count : thread_pool->threads);
    worker_t *workers = memory_zeroed((size_t)wanted + 1, sizeof *workers);
    if (count > 0) report(&batch, 0);

    // The caller is worker 0. If the system refuses a thread, those that did start do its work.
    int started = 1;
    for (; started < wanted; started++) {
        workers[started] = (worker_t){.batch = &batch, .number = started};
        if (!start_thread(&workers[started].thread, work, &workers[started])) break;
    }

    workers[0].batch = &batch;
    work(&workers[0]);
    for (int i = 1; i < started; i++) pthread_join(workers[i].thread, NULL);
    memory_free(workers);
    runtime_check(); // passes on any worker's failure, now that none of them uses the caller's frames
    report(&batch, count);
}

typedef struct {
    void (*task)(void *context);
    void *context;
} call_t;

static void *make_call(void *argument) {
    const call_t *call = argument;
    call->task(call->context);
    return NULL;
}

// The first thread's stack would not do even if it were large enough: it is mapped as it grows, and where memory has
// run out, that is a crash.
bool parallel_call_on_large_stack(void (*task)(void *context), void *context) {
    call_t call = {task, context};
    pthread_t thread;
    if (!start_thread(&thread, make_call, &call)) return false;
    pthread_join(thread, NULL);
    return true;
}

int parallel_core_count(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#if defined(CPU_COUNT) && defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > PARALLEL_MAX_THREADS ? PARALLEL_MAX_THREADS : (int)cores;
}
