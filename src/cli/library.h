// The folders in which standard include files are sought.
#ifndef SCNRAY_CLI_LIBRARY_H
#define SCNRAY_CLI_LIBRARY_H

#include "cli/options.h"

// Adds them after the folders that the user named.
void library_add_standard_folders(options_t *options, const char *called_as);

#endif
