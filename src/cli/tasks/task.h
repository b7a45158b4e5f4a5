// What is done with each frame of a scene, as the options choose. Each returns false after an error.
#ifndef SCNRAY_CLI_TASKS_TASK_H
#define SCNRAY_CLI_TASKS_TASK_H

#include "cli/options/options.h"

bool task_run(const options_t *options, diag_t *diag);

bool task_dump(const options_t *options, diag_t *diag);        // task_dump.c
bool task_trace_pixel(const options_t *options, diag_t *diag); // task_pixel.c
bool task_explain(const options_t *options, diag_t *diag);     // task_explain.c

// These are done once, and for no one scene.
bool task_serve(const options_t *options, diag_t *diag);    // task_lsp.c
bool task_reformat(const options_t *options, diag_t *diag); // task_reformat.c

#endif
