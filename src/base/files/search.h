// Finding the file that a scene, an INI file or a model names, though it was named on another machine.
//
// Each of these is tried in all the folders before the next: the name as it is; with backslashes as separators; in
// another letter case; and, if it is a full path, the same for ever fewer of its last components.
//
// A default extension is tried in both letter cases, and in its other spelling if it has one. As in POV-Ray, it comes
// before the bare name unless that has an extension of its own.
#ifndef SCNRAY_BASE_FILES_SEARCH_H
#define SCNRAY_BASE_FILES_SEARCH_H

#include "base/diag/diag.h"

typedef enum {
    SEARCH_STREAM, // a file, or by its exact name a pipe or a device
    SEARCH_SENT,   // a file that was sent along with a model, so that even a relative path may have lost its folders
    SEARCH_FOLDER,
} search_kind_t;

typedef struct {
    diag_t *diag; // its sources hold the sandbox, the listing and the observer
    span_t span;  // of the name; with none, nothing is guessed
    search_kind_t kind;
    const char *extension; // the default one, without its dot; or NULL
    const char *const *folders;
    size_t folder_count;
} search_t;

// The path, as a new string, with a warning if it is a guess. NULL if there is none; or, after an error, if there are
// several.
char *search_find(const search_t *search, const char *name);

// The name, as a new string, with '/' for each backslash, even one that was read as part of an escape such as \n.
char *search_with_slashes(const char *name);

// Whether the text ends as a file's name does, so that a backslash in it is likely to be a separator.
bool search_is_like_name(const char *text);

// Adds to a message about a missing file, if the sandbox may be the reason.
void search_mention_sandbox(diag_t *diag);

#endif
