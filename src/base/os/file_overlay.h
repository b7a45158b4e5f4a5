// Files in memory that stand in front of the file system: those that a host program supplies, and those that a scene
// writes when it may not touch the disk. base/os/file.h looks in the overlay of the thread's runtime first.
//
// The host is asked once for each path, and what it says lasts as long as the heap does, even through a rollback.
#ifndef SCNRAY_BASE_OS_FILE_OVERLAY_H
#define SCNRAY_BASE_OS_FILE_OVERLAY_H

#include "base/memory/table.h"
#include "base/text/text.h"

typedef enum { OVERLAY_ON_DISK, OVERLAY_MISSING, OVERLAY_PRESENT } overlay_state_t;

typedef struct {
    overlay_state_t state;
    const void *bytes;
    size_t count;
} overlay_file_t;

typedef struct {
    char *path;
    overlay_file_t file;
} overlay_entry_t;

// Its owner sets the first three members and zeroes the rest.
typedef struct file_overlay {
    overlay_file_t (*ask)(void *host, const char *path); // the bytes are copied
    void *host;
    bool writes_to_disk;

    LIST(overlay_entry_t) entries;
    table_t numbers; // from the hash of a path to its entry's index plus one
} file_overlay_t;

// Without an overlay, every file is on disk. The bytes last until the path is written.
overlay_file_t file_overlay_find(const char *path);

// Whether files are written to the overlay, and not to the disk.
bool file_overlay_takes_writes(void);

// Records what the path now leads to. Without an overlay it does nothing.
void file_overlay_set(const char *path, overlay_file_t file);

#endif
