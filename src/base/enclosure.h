// The folders beneath which a stranger's scene may read.
#ifndef SCNRAY_BASE_ENCLOSURE_H
#define SCNRAY_BASE_ENCLOSURE_H

#include "base/text.h"

typedef struct {
    char *given, *real; // as the caller spells it, and with its links resolved
} enclosure_root_t;

// A zeroed enclosure is open, and everything is within it.
typedef struct {
    bool is_closed;
    LIST(enclosure_root_t) roots;
} enclosure_t;

typedef enum { ENTRY_OUTSIDE, ENTRY_MISSING, ENTRY_FILE, ENTRY_FOLDER, ENTRY_SPECIAL } entry_kind_t;

// Closes it, with nothing within.
void enclosure_close(enclosure_t *enclosure);

// A folder that does not exist adds nothing.
void enclosure_admit(enclosure_t *enclosure, const char *folder);
void enclosure_admit_folder_of(enclosure_t *enclosure, const char *path);

// What the path leads to, through any links. The answer never depends on what is outside the enclosure.
entry_kind_t enclosure_look(const enclosure_t *enclosure, const char *path);

void enclosure_free(enclosure_t *enclosure);

#endif
