#include "cli/task.h"

bool task_dump(const options_t *options, diag_t *diag) {
    (void)options;
    return diag_error(diag, (span_t){0}, "'--dump' is not supported yet");
}
