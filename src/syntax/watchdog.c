#include "syntax/watchdog.h"

#include <inttypes.h>

#include "base/os/clock.h"
#include "syntax/preprocessor/directive.h"

// A scene that is still being read says so after 3, 30 and 300 seconds, and then no more.
enum { FIRST_NOTICE_SECONDS = 3, NOTICE_FACTOR = 10, LAST_NOTICE_SECONDS = 300 };

enum { MOST_OTHER_LOOPS = 4 }; // that a message lists

// Processor time, so that a busy machine does not make an ordinary scene speak.
static double seconds_used(void) { return clock_seconds_on(CLOCK_THREAD_CPUTIME_ID); }

static span_t locate(const void *input) { return input_place(input); }

void watchdog_begin(frontend_t *frontend) {
    frontend->input.watchdog = (watchdog_t){.began = seconds_used(), .next_notice = FIRST_NOTICE_SECONDS};
    frontend->diag->locator = (diag_locator_t){locate, &frontend->input};
    if (frontend->options->interrupt.set_reading) frontend->options->interrupt.set_reading(true);
}

void watchdog_end(frontend_t *frontend) {
    frontend->diag->locator = (diag_locator_t){0};
    if (frontend->options->interrupt.set_reading) frontend->options->interrupt.set_reading(false);
}

// Of the loops that are running, the one that has most iterations is the likeliest to be infinite. NULL if none has.
static const control_t *busiest_loop(const frontend_t *frontend) {
    const control_t *busiest = NULL;
    for (size_t i = 0; i < frontend->controls.count; i++) {
        const control_t *control = &frontend->controls.items[i];
        if (control->rounds > (busiest ? busiest->rounds : 0)) busiest = control;
    }
    return busiest;
}

static void note_other_loops(const frontend_t *frontend, const control_t *named) {
    for (size_t i = 0, listed = 0; i < frontend->controls.count && listed < MOST_OTHER_LOOPS; i++) {
        const control_t *loop = &frontend->controls.items[i];
        if (!control_is_loop(loop) || loop == named) continue;
        diag_note(frontend->diag, loop->span, "this #%s is in round %" PRIu64, keyword_name(loop->kind),
                  loop->rounds + 1);
        listed++;
    }
}

// `span` is the latest step's.
static void report_place(const frontend_t *frontend, severity_t severity, const char *summary, span_t span) {
    diag_t *diag = frontend->diag;
    const control_t *loop = busiest_loop(frontend);
    char *message =
        loop ? text_format("%s: this #%s is in round %" PRIu64, summary, keyword_name(loop->kind), loop->rounds + 1)
             : text_format("%s: here, after %" PRIu64 " macro calls, includes and rounds of loops", summary,
                           frontend->input.watchdog.steps);
    diag->muted = false;
    if (severity == SEVERITY_ERROR) diag_error(diag, loop ? loop->span : span, "%s", message);
    else diag_scene_warning(diag, loop ? loop->span : span, message);
    note_other_loops(frontend, loop);
    diag_flush(diag);
    memory_free(message);
}

void watchdog_poll(frontend_t *frontend, span_t span) {
    watchdog_t *watchdog = &frontend->input.watchdog;
    if (watchdog_is_interrupted(frontend)) {
        frontend->diag->failed = false;
        report_place(frontend, SEVERITY_ERROR, "interrupted", span);
        runtime_fail(RUNTIME_CANCELLED);
    }
    if (frontend->diag->quiet || frontend->diag->failed || watchdog->next_notice > LAST_NOTICE_SECONDS) return;
    double seconds = seconds_used() - watchdog->began;
    if (seconds < watchdog->next_notice) return;
    watchdog->next_notice *= NOTICE_FACTOR;
    char *summary = text_format("still reading after %d seconds", (int)seconds);
    report_place(frontend, SEVERITY_WARNING, summary, span);
    memory_free(summary);
}
