#include "cli/process/limits.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/os/clock.h"
#include "cli/process/fatal.h"
#include "cli/process/isolate.h"
#include "cli/process/usage.h"

enum {
    POLL_NANOSECONDS = 5000000, // between polls; a core fills only some megabytes in that time
};

struct limit_monitor {
    limits_t limits;
    budget_t budget;
    const char *scene;
    diag_t diag; // the thread's own
    pthread_t thread;
    atomic_bool is_over;
    pthread_mutex_t lock;    // for changing `source`
    source_t *source;        // that is being read, and is held open; or NULL
    bool has_text;           // a large file may have had it evicted
    _Atomic uint32_t offset; // of the latest step
};

// The place of the latest step, in a copy of its file: the front end's map of sources is not this thread's to read.
static span_t copy_place(limit_monitor_t *monitor) {
    const source_t *source = monitor->source;
    if (!source || !monitor->has_text) return (span_t){0};
    uint32_t within = monitor->offset - source->start;
    uint32_t begin = source_from_text(&monitor->diag.sources, source->path, source->text)->start + within;
    return (span_t){begin, begin + 1, 0};
}

static void leave(int signal_number) {
    (void)signal_number;
    _Exit(EXIT_FAILURE);
}

// By way of a signal, which waits while a file is half written (fatal.c).
static void end_program(limit_monitor_t *monitor, double bound, const char *unit, const char *option) {
    pthread_mutex_lock(&monitor->lock);
    diag_t *diag = &monitor->diag;
    diag->mid_line = !diag->as_json && isatty(fileno(diag->out)); // there may be a progress bar
    diag_error(diag, copy_place(monitor), "%s '%s' takes more than %.10g %s; %s changes the limit",
               monitor->source ? "reading" : "rendering", monitor->scene, bound, unit, option);
    diag_flush(diag);
    message_log_save(diag->log);
    signal(SIGXCPU, leave);
    kill(getpid(), SIGXCPU);
    pthread_mutex_unlock(&monitor->lock);
}

static void poll_usage(void *argument) {
    limit_monitor_t *monitor = argument;
    limits_t most = monitor->limits;
    for (; !monitor->is_over; nanosleep(&(struct timespec){0, POLL_NANOSECONDS}, NULL)) {
        if (most.seconds > 0 && clock_seconds_on(CLOCK_PROCESS_CPUTIME_ID) + isolate_seconds_used() > most.seconds)
            end_program(monitor, most.seconds, "seconds of processor time", "--max-seconds");
        else if (most.megabytes > 0 && usage_megabytes() > most.megabytes)
            end_program(monitor, most.megabytes, "MB of memory", "--max-memory");
        if (monitor->diag.failed) break;
    }
}

static void *run_monitor(void *argument) {
    fatal_guard(poll_usage, argument);
    return NULL;
}

static bool needs_thread(limits_t limits) { return limits.seconds > 0 || limits.megabytes > 0; }

static void move_to(limit_monitor_t *monitor, source_t *source, uint32_t offset) {
    pthread_mutex_lock(&monitor->lock);
    if (monitor->source) source_close(monitor->source);
    if (source) source->readers++;
    monitor->source = source;
    monitor->has_text = source && source->text;
    monitor->offset = offset;
    pthread_mutex_unlock(&monitor->lock);
}

static void note_step(void *listener, const source_map_t *sources, span_t span) {
    limit_monitor_t *monitor = listener;
    const source_t *source = monitor->source;
    if (!sources) move_to(monitor, NULL, 0);
    else if (source && span.begin - source->start <= source->length)
        atomic_store_explicit(&monitor->offset, span.begin, memory_order_relaxed);
    else if (span.begin != 0) move_to(monitor, source_at(sources, span.begin), span.begin);
}

limit_monitor_t *limits_start(limits_t limits, const char *scene, const diag_t *diag) {
    limit_monitor_t *monitor = memory_zeroed(1, sizeof *monitor);
    monitor->limits = limits;
    isolate_set_limits(limits.seconds, limits.megabytes);
    monitor->budget = (budget_t){limits.steps, "--max-steps", note_step, monitor};
    monitor->scene = scene;
    monitor->diag =
        (diag_t){.out = stderr, .only_ascii = diag->only_ascii, .coloured = diag->coloured, .as_json = diag->as_json};

    pthread_mutex_init(&monitor->lock, NULL);
    if (!needs_thread(limits)) return monitor;
    // The new thread takes no signals, or they could not be held back.
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    int failure = pthread_create(&monitor->thread, NULL, run_monitor, monitor);
    sigdelset(&usual, SIGXCPU);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    if (failure == 0) return monitor;
    memory_free(monitor);
    errno = failure;
    return NULL;
}

void limits_stop(limit_monitor_t *monitor) {
    monitor->is_over = true;
    if (needs_thread(monitor->limits)) pthread_join(monitor->thread, NULL);
    pthread_mutex_destroy(&monitor->lock);
    memory_free(monitor);
}

budget_t *limits_budget(limit_monitor_t *monitor) { return &monitor->budget; }

void limits_set_log(limit_monitor_t *monitor, message_log_t *log) {
    pthread_mutex_lock(&monitor->lock);
    monitor->diag.log = log;
    pthread_mutex_unlock(&monitor->lock);
}
