#include "base/diag/fatal.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

// ---- Exhausted memory.

// Set aside untouched, and given back so that the message can be made. It is enough to find a line in 30 MB of text.
enum { RESERVE_BYTES = 4 << 20 };

static fatal_contact_t current;
static void *reserve;
static atomic_flag is_ending = ATOMIC_FLAG_INIT;
static _Thread_local bool is_reporting;

fatal_contact_t fatal_set_contact(fatal_contact_t contact) {
    fatal_contact_t before = current;
    current = contact;
    if (contact.diag && !reserve) reserve = malloc(RESERVE_BYTES); // without it there may only be a plainer message
    return before;
}

static void report_plainly(void) {
    bool as_json = current.diag && current.diag->as_json;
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

_Noreturn void memory_exhausted(void) {
    if (!is_reporting) {
        is_reporting = true;
        if (atomic_flag_test_and_set(&is_ending))
            for (;;) pause(); // another thread was first, and will end this one
        memory_free(reserve);
        span_t place = current.locate ? current.locate(current.reader) : (span_t){0};
        if (current.diag) {
            current.diag->out = stderr; // it may have been holding messages in memory
            current.diag->hidden = 0;
            diag_finish_line(current.diag);
        }
        if (current.diag && place.begin != 0) {
            report_with_place(current.diag, place);
            message_log_save(current.diag->log);
            _Exit(EXIT_FAILURE);
        }
        if (current.diag) save_log_plainly(current.diag->log);
    }
    report_plainly();
    _Exit(EXIT_FAILURE);
}

// ---- Ctrl-C.

enum { GRACE_MICROSECONDS = 500000 }; // a loop takes far less to come round, even on a busy machine
enum { SIGNALLED_STATUS = 128 };      // plus the signal's number, as shells report it

static atomic_bool is_interrupted;

// While a file is being replaced SIGINT is held back (base/os/file.c), and this then takes effect afterwards.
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

void fatal_defer_interrupt(void) {
    if (is_handled_by(SIGINT, SIG_DFL)) handle(SIGINT, interrupt_soon);
}

void fatal_allow_interrupt(void) {
    if (is_handled_by(SIGINT, interrupt_soon)) handle(SIGINT, SIG_DFL);
    if (fatal_is_interrupted()) fatal_obey_interrupt();
}

bool fatal_is_interrupted(void) { return atomic_load_explicit(&is_interrupted, memory_order_relaxed); }

_Noreturn void fatal_obey_interrupt(void) {
    interrupt_now(SIGINT);
    _Exit(SIGNALLED_STATUS + SIGINT); // the first process of a container is immune to the signal
}
