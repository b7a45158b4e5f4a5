// Settings by their POV-Ray names, such as Width. Every other way of writing an option is turned into one of these.
#ifndef SCNRAY_CLI_KEYS_H
#define SCNRAY_CLI_KEYS_H

#include "cli/options.h"

typedef struct {
    options_t *options;
    diag_t *diag;
    span_t span;         // in an INI file, if it stands in one
    const char *written; // the option as the user wrote it, for messages
} setter_t;

// The key may be in any letter case. These report a wrong call and return false.
bool keys_set(const setter_t *setter, const char *key, const char *value);

// Sets `as_ini` to the keys that repeat these options. False after reporting one that an INI file cannot hold.
bool keys_write(options_t *options, const options_t *defaults, diag_t *diag);

// One of POV-Ray's switches, such as +W800 or -A.
bool switches_set(const setter_t *setter, const char *word);

// Whether the key's value is a name, which may have spaces in it.
bool keys_takes_text(const char *key);

// "file" or "file[section]". `depth` is the number of INI files that led to it.
bool ini_read(const setter_t *setter, const char *name, int depth);

// Whether a word on the command line names an INI file and not a scene.
bool ini_is_named(const char *word);

// ---- long_options.c

// The value follows an '=' or is the next argument, in which case `*rest` steps over it.
bool long_option_set(setter_t setter, const char *word, char *const **rest, char *const *end);

// Whether the word is an option whose value is the next argument.
bool long_option_takes_value(const char *word);

// What comes before the first `separator`, as a new string in the options' arena.
char *options_head_of(options_t *options, const char *text, char separator);

#endif
