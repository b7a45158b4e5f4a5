// The save_file and load_file of a radiosity or photons block.
#ifndef SCNRAY_SCENE_STORED_FILES_H
#define SCNRAY_SCENE_STORED_FILES_H

#include <string.h>

#include "base/diag/source.h"
#include "base/os/file.h"

typedef struct {
    const char *save_path, *load_path; // either may be NULL
    span_t save_span, load_span;
} stored_files_t;

// Naming one file for both makes it a cache: the first run saves it, and later ones load it.
static inline bool stored_files_should_load(const stored_files_t *files) {
    return files->load_path &&
           (!files->save_path || strcmp(files->load_path, files->save_path) != 0 || file_exists(files->load_path));
}

static inline void stored_files_forgo_saving(stored_files_t *files) {
    if (!stored_files_should_load(files)) files->load_path = NULL;
    files->save_path = NULL;
}

#endif
