// Settings by their POV-Ray names, such as Width. Every other way of writing an option is turned into one of these.
#ifndef SCNRAY_CLI_OPTIONS_KEYS_H
#define SCNRAY_CLI_OPTIONS_KEYS_H

#include "cli/options/setter.h"

// The key may be in any letter case. False after a usage error.
bool keys_set(const setter_t *setter, const char *key, const char *value);

// Sets `as_ini` to the keys that repeat these options. False after reporting one that an INI file cannot hold.
bool keys_write(options_t *options, const options_t *defaults, diag_t *diag);

// Whether the key's value is a name, which may have spaces in it.
bool keys_takes_text(const char *key);

#endif
