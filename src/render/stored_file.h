// What saved radiosity solutions and photon maps have in common: a file begins with a magic string, ends with a CRC-32,
// is written whole or not at all, and replaces nothing but another of its kind.
#ifndef SCNRAY_RENDER_STORED_FILE_H
#define SCNRAY_RENDER_STORED_FILE_H

#include "base/diag/diag.h"
#include "base/os/serializer.h"
#include "scene/stored_files.h"

typedef struct {
    char magic[16];
    const char *noun;    // "solution"
    const char *foreign; // why a file without the magic string cannot be loaded
} stored_kind_t;

#define STORED_FILE_TOO_NEW "it was saved in a newer format than this scnray knows"

bool stored_file_can_save(const stored_kind_t *kind, const stored_files_t *files, diag_t *diag);

// Clears the paths that are not to be used, and returns false after an error. In a scene for POV-Ray a name may be that
// of a file which POV-Ray saved, or was to save, and that gets only a warning.
bool stored_file_plan(const stored_kind_t *kind, bool is_for_povray, stored_files_t *files, diag_t *diag);

// A writer that holds the magic string.
serializer_t stored_file_begin(const stored_kind_t *kind);

// Adds the checksum, writes the file and frees the writer.
bool stored_file_save(serializer_t *writer, const stored_files_t *files, diag_t *diag);

// Sets a reader of what lies between the magic string and the checksum. Returns what is wrong with the file, or NULL.
const char *stored_file_open(const stored_kind_t *kind, const text_t *file, serializer_t *reader);

#endif
