// The quick, coarse picture that --watch shows before the real one.
#ifndef SCNRAY_CLI_TASKS_DRAFT_H
#define SCNRAY_CLI_TASKS_DRAFT_H

#include "cli/options/options.h"

// Writes it to `path`, unless that is NULL, and previews it if the options say so. A scene with
// radiosity may get two in turn. False after an error.
bool draft_show(const options_t *options, const scene_t *scene, const char *path, diag_t *diag);

#endif
