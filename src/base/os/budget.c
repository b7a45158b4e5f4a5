#include "base/os/budget.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum {
    LOOK_NANOSECONDS = 5000000, // between looks; a core fills only some megabytes in that time
    MEGABYTE = 1 << 20,
};

struct budget {
    allowance_t allowance;
    const char *scene;
    diag_t voice; // the watching thread's own
    pthread_t watcher;
    atomic_bool is_over;
    pthread_mutex_t lock;    // for changing `source`
    source_t *source;        // that is being read, and is held open; or NULL
    bool has_text;           // which a large file may have set aside
    _Atomic uint32_t offset; // of the latest step
};

static double seconds_used(void) {
    struct timespec used = {0};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

// The peak that getrusage gives is second best: it may be that of the program which started this one.
static double megabytes_used(void) {
    char line[128], *resident;
    FILE *file = fopen("/proc/self/statm", "r");
    bool is_told = file && fgets(line, sizeof line, file);
    if (file) fclose(file);
    if (is_told && strtod(line, &resident) > 0)
        return strtod(resident, NULL) * (double)sysconf(_SC_PAGESIZE) / MEGABYTE;
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss / MEGABYTE;
#else
    return (double)usage.ru_maxrss * 1024 / MEGABYTE;
#endif
}

// The place of the latest step, in a copy of its file: the front end's map of sources is not this thread's to read.
static span_t copy_place(budget_t *budget) {
    const source_t *source = budget->source;
    if (!source || !budget->has_text) return (span_t){0};
    uint32_t within = budget->offset - source->start;
    uint32_t begin = source_from_text(&budget->voice.sources, source->path, source->text)->start + within;
    return (span_t){begin, begin + 1, 0};
}

static void leave(int signal_number) {
    (void)signal_number;
    _Exit(EXIT_FAILURE);
}

// By way of a signal, which waits while a file is half written (base/os/file.c).
static void end_program(budget_t *budget, double bound, const char *unit, const char *option) {
    pthread_mutex_lock(&budget->lock);
    diag_t *voice = &budget->voice;
    voice->mid_line = !voice->as_json && isatty(fileno(voice->out)); // there may be a progress bar
    diag_error(voice, copy_place(budget), "%s '%s' takes more than %.10g %s; %s changes the limit",
               budget->source ? "reading" : "rendering", budget->scene, bound, unit, option);
    diag_flush(voice);
    message_log_save(voice->log);
    signal(SIGXCPU, leave);
    kill(getpid(), SIGXCPU);
    pthread_mutex_unlock(&budget->lock);
}

static void *keep_watch(void *argument) {
    budget_t *budget = argument;
    allowance_t most = budget->allowance;
    for (; !budget->is_over; nanosleep(&(struct timespec){0, LOOK_NANOSECONDS}, NULL)) {
        if (most.seconds > 0 && seconds_used() > most.seconds)
            end_program(budget, most.seconds, "seconds of processor time", "--max-seconds");
        else if (most.megabytes > 0 && megabytes_used() > most.megabytes)
            end_program(budget, most.megabytes, "MB of memory", "--max-memory");
        if (budget->voice.failed) break;
    }
    return NULL;
}

static bool needs_watch(allowance_t allowance) { return allowance.seconds > 0 || allowance.megabytes > 0; }

budget_t *budget_start(allowance_t allowance, const char *scene, const diag_t *diag) {
    budget_t *budget = memory_zeroed(1, sizeof *budget);
    budget->allowance = allowance;
    budget->scene = scene;
    budget->voice =
        (diag_t){.out = stderr, .only_ascii = diag->only_ascii, .tinted = diag->tinted, .as_json = diag->as_json};

    pthread_mutex_init(&budget->lock, NULL);
    if (!needs_watch(allowance)) return budget;
    // The new thread takes no signals, or they could not be held back.
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    int failure = pthread_create(&budget->watcher, NULL, keep_watch, budget);
    sigdelset(&usual, SIGXCPU);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    if (failure == 0) return budget;
    memory_free(budget);
    errno = failure;
    return NULL;
}

void budget_stop(budget_t *budget) {
    budget->is_over = true;
    if (needs_watch(budget->allowance)) pthread_join(budget->watcher, NULL);
    pthread_mutex_destroy(&budget->lock);
    memory_free(budget);
}

void budget_set_log(budget_t *budget, message_log_t *log) {
    pthread_mutex_lock(&budget->lock);
    budget->voice.log = log;
    pthread_mutex_unlock(&budget->lock);
}

static void move_to(budget_t *budget, source_t *source, uint32_t offset) {
    pthread_mutex_lock(&budget->lock);
    if (budget->source) source_close(budget->source);
    if (source) source->readers++;
    budget->source = source;
    budget->has_text = source && source->text;
    budget->offset = offset;
    pthread_mutex_unlock(&budget->lock);
}

bool budget_reach(budget_t *budget, uint64_t steps, span_t span, diag_t *diag) {
    const source_t *source = budget->source;
    if (source && span.begin - source->start <= source->length)
        atomic_store_explicit(&budget->offset, span.begin, memory_order_relaxed);
    else if (span.begin != 0) move_to(budget, source_at(&diag->sources, span.begin), span.begin);
    double most = budget->allowance.steps;
    return most == 0 || (double)steps <= most ||
           diag_error(diag, span, "reading '%s' takes more than %.0f steps; --max-steps changes the limit",
                      budget->scene, most);
}

void budget_leave_source(budget_t *budget) { move_to(budget, NULL, 0); }
