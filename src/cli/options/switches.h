// POV-Ray's switches.
#ifndef SCNRAY_CLI_OPTIONS_SWITCHES_H
#define SCNRAY_CLI_OPTIONS_SWITCHES_H

#include "cli/options/setter.h"

// One of POV-Ray's switches, such as +W800 or -A.
bool switches_set(const setter_t *setter, const char *word);

#endif
