// POV-Ray's INI files.
#ifndef SCNRAY_CLI_OPTIONS_INI_H
#define SCNRAY_CLI_OPTIONS_INI_H

#include "cli/options/setter.h"

// "file" or "file[section]". `depth` is the number of INI files that led to it.
bool ini_read(const setter_t *setter, const char *name, int depth);

#endif
