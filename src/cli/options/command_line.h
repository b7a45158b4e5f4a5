// From the arguments to the options.
#ifndef SCNRAY_CLI_OPTIONS_COMMAND_LINE_H
#define SCNRAY_CLI_OPTIONS_COMMAND_LINE_H

#include "cli/options/options.h"

// False after reporting a usage error. The options must be freed either way.
bool command_line_parse(options_t *options, const char *called_as, int count, char *const *arguments, diag_t *diag);

#endif
