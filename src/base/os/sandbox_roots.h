// The folders beneath which an untrusted scene may read.
#ifndef SCNRAY_BASE_OS_SANDBOX_ROOTS_H
#define SCNRAY_BASE_OS_SANDBOX_ROOTS_H

#include "base/text/text.h"

typedef struct {
    char *given, *real; // as the caller spells it, and with its links resolved
} sandbox_root_t;

// A zeroed sandbox is disabled, and everything is within it.
typedef struct {
    bool is_enabled;
    LIST(sandbox_root_t) roots;
} sandbox_roots_t;

typedef enum { ENTRY_OUTSIDE, ENTRY_MISSING, ENTRY_FILE, ENTRY_FOLDER, ENTRY_SPECIAL } entry_kind_t;

// Enables it, with no roots.
void sandbox_roots_enable(sandbox_roots_t *sandbox);

// A folder that does not exist adds nothing.
void sandbox_roots_add(sandbox_roots_t *sandbox, const char *folder);
void sandbox_roots_add_folder_of(sandbox_roots_t *sandbox, const char *path);

// What the path leads to, through any links. The answer never depends on what is outside the sandbox.
entry_kind_t sandbox_roots_stat(const sandbox_roots_t *sandbox, const char *path);

void sandbox_roots_free(sandbox_roots_t *sandbox);

#endif
