#include "syntax/frontend.h"

// The picture's size and most of an animation's numbers are ordinary names, which a scene may redeclare.
void frontend_define(frontend_t *frontend, const char *name, value_t value) {
    symbol_t *symbol = symbols_intern(&frontend->symbols, name, strlen(name));
    scopes_assign(&frontend->scopes, symbol, 0, &value)->is_constant =
        !strchr(name, '_') || strcmp(name, "clock_on") == 0;
}

void frontend_set_version(frontend_t *frontend, double version) {
    frontend->version = version;
    frontend->version_stated = true;
    frontend_define(frontend, "version", value_float(version));
}

bool frontend_count_step(frontend_t *frontend, span_t span) {
    budget_t *budget = frontend->options->budget;
    if (budget->on_step) budget->on_step(budget->listener, &frontend->diag->sources, span);
    uint64_t steps = frontend->delivered + ++frontend->steps;
    if (budget->max_steps == 0 || (double)steps <= budget->max_steps) return true;
    frontend->is_over_budget = budget->is_exceeded = true;
    return diag_error(frontend->diag, span, "reading '%s' takes more than %.0f steps; %s changes the limit",
                      frontend->options->path, budget->max_steps, budget->setting);
}
