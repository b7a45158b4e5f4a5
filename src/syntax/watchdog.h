// Says where a scene is being read: when that takes long, when it is interrupted, or when the runtime fails.
#ifndef SCNRAY_SYNTAX_WATCHDOG_H
#define SCNRAY_SYNTAX_WATCHDOG_H

#include "base/runtime/runtime.h"
#include "syntax/frontend.h"

enum { WATCHDOG_STEPS_PER_POLL = 512 }; // of the clock, which costs about as much as one short round of a loop

void watchdog_begin(frontend_t *frontend);
void watchdog_end(frontend_t *frontend);
void watchdog_poll(frontend_t *frontend, span_t span);

static inline bool watchdog_is_interrupted(const frontend_t *frontend) {
    const atomic_bool *interrupt = frontend->options->interrupt.is_requested;
    return interrupt && atomic_load_explicit(interrupt, memory_order_relaxed);
}

// A round of a loop, a macro call or an include: no scene can go on for ever without them.
static inline void watchdog_step(frontend_t *frontend, span_t span) {
    runtime_check();
    if (++frontend->input.watchdog.steps % WATCHDOG_STEPS_PER_POLL == 0 || watchdog_is_interrupted(frontend))
        watchdog_poll(frontend, span);
}

#endif
