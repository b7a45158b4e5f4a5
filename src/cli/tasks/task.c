#include "cli/tasks/task.h"

#include "cli/tasks/picture.h"

bool task_run(const options_t *options, diag_t *diag) {
    switch (options->task) {
    case TASK_DUMP: return task_dump(options, diag);
    case TASK_TRACE_PIXEL: return task_trace_pixel(options, diag);
    case TASK_EXPLAIN: return task_explain(options, diag);
    default: return picture_is_done(options) || picture_make(options, NULL, diag);
    }
}
