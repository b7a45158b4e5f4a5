// What is needed to set one option, or to report why it cannot be set.
#ifndef SCNRAY_CLI_OPTIONS_SETTER_H
#define SCNRAY_CLI_OPTIONS_SETTER_H

#include "cli/options/options.h"

typedef struct {
    options_t *options;
    diag_t *diag;
    span_t span;         // in an INI file, if it stands in one
    const char *written; // the option as the user wrote it, for messages
} setter_t;

#endif
