#include "base/os/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/memory/memory.h"

// Room for the deepest ray tree over the deepest CSG. Some systems give a thread far less unless asked.
enum { WORKER_STACK_BYTES = 16 * 1024 * 1024 };

// Blocks this large go back to the system when freed. Left to itself, glibc raises the threshold at the first such
// free, and growing lists then leave their old copies resident.
enum { OWN_MAPPING_BYTES = 256 * 1024 };

enum { STACKS_SHARE = 8 }; // under a limit on memory, the workers' stacks together take at most one part in this many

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

static bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    bool started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

// A stack counts in full against `ulimit -v` and `ulimit -d`, however little of it is used.
int parallel_affordable_threads(int wanted) {
    struct rlimit space, data;
    if (wanted <= 1 || getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0) return wanted;
    rlim_t most =
        1 + (space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur) / STACKS_SHARE / WORKER_STACK_BYTES;
    return most < (rlim_t)wanted ? (int)most : wanted;
}

void parallel_run(const thread_pool_t *thread_pool, const char *phase, size_t count, parallel_job_t *job,
                  void *context) {
    batch_t batch = {job, context, count, 0, 0, thread_pool->progress, phase};
    int wanted = parallel_affordable_threads(count < (size_t)thread_pool->threads ? (int)count : thread_pool->threads);
    worker_t *workers = memory_zeroed((size_t)wanted + 1, sizeof *workers);
    if (count > 0) report(&batch, 0);

    // The caller is worker 0. If the system refuses a thread, those that did start do its share.
    int started = 1;
    for (; started < wanted; started++) {
        workers[started] = (worker_t){.batch = &batch, .number = started};
        if (!start_thread(&workers[started].thread, work, &workers[started])) break;
    }

    workers[0].batch = &batch;
    work(&workers[0]);
    for (int i = 1; i < started; i++) pthread_join(workers[i].thread, NULL);
    memory_free(workers);
    report(&batch, count);
}

typedef struct {
    void (*task)(void *context);
    void *context;
    sigset_t mask;
} call_t;

static void *make_call(void *argument) {
    const call_t *call = argument;
    pthread_sigmask(SIG_SETMASK, &call->mask, NULL);
    call->task(call->context);
    return NULL;
}

// The first thread's stack would not do even if it were large enough: it is mapped as it grows, and where memory has
// run out, that is a crash.
void parallel_call_with_room(void (*task)(void *context), void *context) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // or each thread would reserve 64 MB for a heap of its own, which it hardly uses
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_BYTES);
#endif
    call_t call = {.task = task, .context = context};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &call.mask);
    pthread_t thread;
    if (start_thread(&thread, make_call, &call)) pthread_join(thread, NULL);
    else make_call(&call);
    pthread_sigmask(SIG_SETMASK, &call.mask, NULL);
}

int parallel_core_count(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > PARALLEL_MAX_THREADS ? PARALLEL_MAX_THREADS : (int)cores;
}
