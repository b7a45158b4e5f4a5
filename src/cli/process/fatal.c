#include "cli/process/fatal.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/os/parallel.h"
#include "base/runtime/runtime.h"
#include "cli/process/isolate.h"

// ---- Exhausted memory.

// Set aside untouched, and given back so that the message can be made. It is enough to find a line in 30 MB of text.
enum { RESERVE_BYTES = 4 << 20 };

static diag_t *current;
static void *reserve;
static atomic_flag is_ending = ATOMIC_FLAG_INIT;
static _Thread_local bool is_reporting;

diag_t *fatal_set_diag(diag_t *diag) {
    diag_t *before = current;
    current = diag;
    heap_request_t request = {.bytes = RESERVE_BYTES}; // without it there may only be a plainer message
    if (diag && !reserve && heap_allocate(NULL, &request) == HEAP_OK) reserve = request.block;
    return before;
}

static void report_plainly(void) {
    bool as_json = current && current->as_json;
    if (!as_json && isatty(STDERR_FILENO)) fputc('\n', stderr); // after a progress bar
    fputs(as_json ? "{\"severity\":\"error\",\"message\":\"out of memory\",\"calls\":[],\"notes\":[]}\n"
                  : "scnray: error: out of memory\n",
          stderr);
}

static void report_with_place(diag_t *diag, span_t place) {
    // Finding a line takes memory the first time. If that fails, it must do so before half a message is out.
    for (span_t at = place;; at = diag->sources.calls.items[at.call - 1].site) {
        source_place(&diag->sources, at.end);
        if (at.call == 0) break;
    }
    diag->failed = false;
    diag_error(diag, place, "out of memory while reading this");
    diag_flush(diag);
}

static void save_log_plainly(message_log_t *log) {
    static const char MESSAGE[] = "scnray: error: out of memory\n";
    message_log_add(log, STREAM_FATAL, MESSAGE, strlen(MESSAGE));
    message_log_save(log);
}

static _Noreturn void exit_out_of_memory(void) {
    if (!is_reporting) {
        is_reporting = true;
        if (atomic_flag_test_and_set(&is_ending))
            for (;;) pause(); // another thread was first, and will end this one
        memory_free(reserve);
        span_t place = current ? diag_reading_place(current) : (span_t){0};
        if (current) {
            current->out = stderr; // it may have been holding messages in memory
            current->hidden = 0;
            diag_finish_line(current);
        }
        if (current && place.begin != 0) {
            report_with_place(current, place);
            message_log_save(current->log);
            _Exit(EXIT_FAILURE);
        }
        if (current) save_log_plainly(current->log);
    }
    report_plainly();
    _Exit(EXIT_FAILURE);
}

// ---- Ctrl-C.

enum { GRACE_MICROSECONDS = 500000 }; // a loop takes far less to come round, even on a busy machine
enum { SIGNALLED_STATUS = 128 };      // plus the signal's number, as shells report it

static atomic_bool is_interrupted;

// While a file is being replaced SIGINT is held back (hold_signals), and this then takes effect afterwards.
static void interrupt_now(int number) {
    (void)number;
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static bool is_handled_by(int number, void (*handler)(int)) {
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == handler;
}

static void interrupt_soon(int number) {
    (void)number;
    if (atomic_exchange(&is_interrupted, true)) return;
    handle(SIGALRM, interrupt_now);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = GRACE_MICROSECONDS}, NULL);
}

// By SIGINT, so that a shell or make that called the program stops too.
static _Noreturn void exit_interrupted(void) {
    interrupt_now(SIGINT);
    _Exit(SIGNALLED_STATUS + SIGINT); // the first process of a container is immune to the signal
}

static void defer_interrupt(bool defers) {
    if (is_handled_by(SIGINT, defers ? SIG_DFL : interrupt_soon)) handle(SIGINT, defers ? interrupt_soon : SIG_DFL);
    if (!defers && is_interrupted) exit_interrupted();
}

interrupt_t fatal_interrupt(void) { return (interrupt_t){&is_interrupted, defer_interrupt}; }

// ---- The runtime.

static void end_program(void *owner, runtime_status_t status) {
    (void)owner;
    if (status == RUNTIME_CANCELLED) exit_interrupted();
    exit_out_of_memory();
}

// While a temporary file exists, a request to stop must wait, or the file would be left behind. This binds the calling
// thread alone, which is enough unless workers are running.
static void hold_signals(void *owner, bool holds) {
    static _Thread_local sigset_t usual;
    (void)owner;
    if (!holds) {
        pthread_sigmask(SIG_SETMASK, &usual, NULL);
        return;
    }
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigaddset(&held, SIGHUP);
    sigaddset(&held, SIGXCPU);
    pthread_sigmask(SIG_BLOCK, &held, &usual);
}

void fatal_guard(void (*task)(void *context), void *context) {
    runtime_run(&(runtime_t){.on_failure = end_program, .on_temporary_file = hold_signals, .isolate = isolate_in_child},
                task, context);
}

// Blocks this large go back to the system when freed. Left to itself, glibc raises the threshold at the first such
// free, and growing lists then leave their old copies resident.
enum { OWN_MAPPING_BYTES = 256 * 1024 };

typedef struct {
    void (*task)(void *context);
    void *context;
    sigset_t mask;
} guarded_t;

static void take_signals_and_run(void *context) {
    const guarded_t *guarded = context;
    pthread_sigmask(SIG_SETMASK, &guarded->mask, NULL);
    fatal_guard(guarded->task, guarded->context);
}

void fatal_guard_on_large_stack(void (*task)(void *context), void *context) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // or each thread would reserve 64 MB for a heap of its own, which it hardly uses
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_BYTES);
#endif
    guarded_t guarded = {.task = task, .context = context};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &guarded.mask);
    if (!parallel_call_on_large_stack(take_signals_and_run, &guarded)) take_signals_and_run(&guarded);
    pthread_sigmask(SIG_SETMASK, &guarded.mask, NULL);
}
