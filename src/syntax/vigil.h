// Keeping watch while a scene is read, so as to say where it is: when it takes long, at Ctrl-C, or out of memory.
#ifndef SCNRAY_SYNTAX_VIGIL_H
#define SCNRAY_SYNTAX_VIGIL_H

#include "syntax/frontend.h"

enum { VIGIL_STEPS_PER_LOOK = 512 }; // at the clock, which costs about as much as one short round of a loop

void vigil_begin(frontend_t *frontend);
void vigil_end(frontend_t *frontend);
void vigil_look(frontend_t *frontend, span_t span);

// A round of a loop, a macro call or an include: no scene can go on for ever without them.
static inline void vigil_step(frontend_t *frontend, span_t span) {
    if (++frontend->input.vigil.steps % VIGIL_STEPS_PER_LOOK == 0 || emergency_is_interrupted())
        vigil_look(frontend, span);
}

#endif
