// Numbered jobs shared out among threads.
#ifndef SCNRAY_BASE_OS_PARALLEL_H
#define SCNRAY_BASE_OS_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

enum { PARALLEL_MAX_THREADS = 512 };

// Room for the deepest ray tree over the deepest CSG. Some systems give a thread far less unless asked.
enum { PARALLEL_STACK_BYTES = 16 * 1024 * 1024 };

// Told how far a phase of the work has come. It is called by one thread at a time, and last with done == total.
typedef struct {
    void (*report)(void *listener, const char *phase, size_t done, size_t total);
    void *listener;
} progress_t;

typedef struct {
    int threads;
    progress_t progress; // may be zeroed
} thread_pool_t;

// `worker` is below the number of threads, and no two jobs run at once with the same one.
typedef void parallel_job_t(void *context, size_t job, int worker);

// Runs jobs 0 to count - 1 and returns when all are done. With a NULL `phase` no progress is reported.
// The workers run under the caller's runtime, and a failure of any becomes the caller's.
void parallel_run(const thread_pool_t *thread_pool, const char *phase, size_t count, parallel_job_t *job,
                  void *context);

// Calls `task` on a stack as large as a worker's, whatever `ulimit -s` allows, and waits for it. The task is under
// no runtime. False if the system refuses the thread.
bool parallel_call_on_large_stack(void (*task)(void *context), void *context);

// How many of them `parallel_run` will start, under the limits on memory.
int parallel_affordable_threads(int wanted);

int parallel_core_count(void);

#endif
