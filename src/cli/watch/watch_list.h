// The files that one round of --watch depends on, and whether any has changed. The process that renders holds a
// reporter, which sends a report of each file down a pipe to the process that holds the list.
#ifndef SCNRAY_CLI_WATCH_WATCH_LIST_H
#define SCNRAY_CLI_WATCH_WATCH_LIST_H

#include "base/diag/source.h"

// Each is polled many times a second, and an infinite loop can make up names for ever. Later ones are not watched.
enum { WATCH_MAX_FILES = 20000 };

// What tells one state of a file from another. All zero for a missing file.
typedef struct {
    uint64_t status; // a digest of its identity, size and times
    uint32_t checksum;
    bool has_checksum, has_bytes;
} stamp_t;

typedef struct {
    char *path;
    stamp_t stamp;
    bool is_emptied; // or removed, since it was read
} watched_t;

// A zeroed list is empty and ready.
typedef struct {
    LIST(watched_t) sought;
    LIST(char *) written; // by the round itself
    text_t unread;        // the start of a report
} watch_list_t;

typedef struct {
    FILE *pipe;
    table_t reported;
} watch_reporter_t;

// The `notify` of a file_observer_t whose listener is a watch_reporter_t.
void watch_report(void *listener, const char *path, file_use_t use);

// Takes all the reports that wait in the pipe, which must not block. False once its other end is closed.
bool watch_list_receive(watch_list_t *list, int pipe);

// Stamps every file again, and returns the path of one that someone else has changed, or NULL. `pipe` is -1 if the
// round is over.
const char *watch_list_changed(watch_list_t *list, int pipe);

// To be called when the round is over. From now on, a change to a file that it wrote is someone else's.
void watch_list_accept_writes(watch_list_t *list);

// Whether a file has lost all that it held, as in the middle of a save.
bool watch_list_has_emptied(const watch_list_t *list);

void watch_list_free(watch_list_t *list);

#endif
