#include "cli/task.h"

bool task_explain(const options_t *options, diag_t *diag) {
    (void)options;
    return diag_error(diag, (span_t){0}, "'--explain' is not supported yet");
}
