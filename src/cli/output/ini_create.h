// Create_Ini: an INI file that repeats the call.
#ifndef SCNRAY_CLI_OUTPUT_INI_CREATE_H
#define SCNRAY_CLI_OUTPUT_INI_CREATE_H

#include "cli/options/options.h"

// Writes the file, if the options ask for it. False after an error.
bool ini_create(const options_t *options, diag_t *diag);

#endif
