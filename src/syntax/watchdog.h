// Keeping watch while a scene is read, so as to say where it is: when it takes long, at Ctrl-C, or out of memory.
#ifndef SCNRAY_SYNTAX_WATCHDOG_H
#define SCNRAY_SYNTAX_WATCHDOG_H

#include "syntax/frontend.h"

enum { WATCHDOG_STEPS_PER_LOOK = 512 }; // at the clock, which costs about as much as one short round of a loop

void watchdog_begin(frontend_t *frontend);
void watchdog_end(frontend_t *frontend);
void watchdog_look(frontend_t *frontend, span_t span);

// A round of a loop, a macro call or an include: no scene can go on for ever without them.
static inline void watchdog_step(frontend_t *frontend, span_t span) {
    if (++frontend->input.watchdog.steps % WATCHDOG_STEPS_PER_LOOK == 0 || fatal_is_interrupted())
        watchdog_look(frontend, span);
}

#endif
