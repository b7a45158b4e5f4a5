#include "cli/task.h"

bool task_trace_pixel(const options_t *options, diag_t *diag) {
    (void)options;
    return diag_error(diag, (span_t){0}, "'--trace-pixel' is not supported yet");
}
