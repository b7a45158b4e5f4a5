// The files and folders that an INI file names, sought as base/files/search.h describes. Each path lasts as long as the
// options. It is the name itself if nothing is found, or if it stands on the command line.
#ifndef SCNRAY_CLI_OPTIONS_INI_PATHS_H
#define SCNRAY_CLI_OPTIONS_INI_PATHS_H

#include "cli/options/setter.h"

// In the working folder, and then beside the INI file.
const char *ini_paths_scene(const setter_t *setter, const char *name);
const char *ini_paths_library(const setter_t *setter, const char *name);

// Once all options are known: gives the scene its default extension, or finds it on the library path.
void ini_paths_complete_scene(options_t *options, diag_t *diag);

// Beside the INI file, and then in the working folder. Any [section] stays at its end.
const char *ini_paths_further(const setter_t *setter, const char *name);

// The "[section]" at the end of the name, or NULL.
const char *ini_paths_section(const char *name);

// The default extension that makes this the name of a file, if it is not one already; or "".
const char *ini_paths_missing_extension(const char *name);

// Whether a word on the command line names an INI file and not a scene.
bool ini_paths_is_ini(const char *word);

// Whether a word that stands alone in an INI file names a further one, and not the scene.
bool ini_paths_is_further(const setter_t *setter, const char *word);

#endif
