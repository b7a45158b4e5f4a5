// Where the picture goes, and getting it there whole or not at all.
#ifndef SCNRAY_CLI_OUTPUT_H
#define SCNRAY_CLI_OUTPUT_H

#include "cli/options.h"

// The picture's path, or "-" for standard output, as a new string; NULL after reporting a wrong call.
char *output_path(const options_t *options, diag_t *diag);

// Finds out before rendering whether the picture can be written, and that it would replace no file of the scene's.
bool output_check(const char *path, const scene_t *scene, diag_t *diag);

bool output_write(const char *path, const film_t *film, const options_t *options, const settings_t *settings,
                  diag_t *diag);

#endif
