// --sandbox and the limits that go with it; doc/limits.md says what they promise. Without them, nothing here refuses.
#ifndef SCNRAY_CLI_OPTIONS_SANDBOX_H
#define SCNRAY_CLI_OPTIONS_SANDBOX_H

#include "cli/options/setter.h"

// Room for any scene of a course, and yet little for a machine to lose.
enum { SANDBOX_STEPS = 100000000, SANDBOX_SECONDS = 300, SANDBOX_MEGABYTES = 2048 };

// Whether an INI file may be read, at this depth below the one on the command line. False after an error.
bool sandbox_allows_ini(const setter_t *setter, const char *path, int depth);

// True, with a warning, if the key stands in an INI file but is the caller's to set.
bool sandbox_ignores_key(const setter_t *setter, const char *key);

// Once all options and library paths are known, sets the sandbox roots and starts the limits. False after an error.
bool sandbox_enter(options_t *options, diag_t *diag);

// Whether `what`, such as "the picture", may be written at this path. False after an error.
bool sandbox_allows_output(const options_t *options, const char *what, const char *path, diag_t *diag);

#endif
