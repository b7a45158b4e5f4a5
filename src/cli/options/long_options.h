// The options that begin with two dashes.
#ifndef SCNRAY_CLI_OPTIONS_LONG_OPTIONS_H
#define SCNRAY_CLI_OPTIONS_LONG_OPTIONS_H

#include "cli/options/setter.h"

// The value follows an '=' or is the next argument, in which case `*rest` steps over it.
bool long_option_set(setter_t setter, const char *word, char *const **rest, char *const *end);

// Whether the word is an option whose value is the next argument.
bool long_option_takes_value(const char *word);

#endif
