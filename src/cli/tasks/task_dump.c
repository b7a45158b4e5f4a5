// --dump: one stage of reading, on standard output.
#include "cli/output/output.h"
#include "cli/tasks/task.h"

bool task_dump(const options_t *options, diag_t *diag) {
    tree_t tree = {stdout, options->report, &diag->sources};
    bool ok = pipeline_dump(&options->scene, options->stage, &tree, diag);
    return output_flush_printed(diag) && ok;
}
