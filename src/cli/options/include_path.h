// The folders in which standard include files are sought.
#ifndef SCNRAY_CLI_OPTIONS_INCLUDE_PATH_H
#define SCNRAY_CLI_OPTIONS_INCLUDE_PATH_H

#include "cli/options/options.h"

// Adds them after the folders that the user named.
void include_path_add_standard(options_t *options, const char *called_as);

#endif
