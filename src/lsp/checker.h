// Keeps the diagnostics of the open files up to date. Each is read as part of its scene, and a scene is read again
// whenever a file that it sought has changed.
#ifndef SCNRAY_LSP_CHECKER_H
#define SCNRAY_LSP_CHECKER_H

#include "lsp/job.h"
#include "lsp/reading.h"

enum { CHECKER_MOST_JOBS = 3 };

typedef struct {
    document_t *scene;
    document_list_t documents; // the open ones that it is read for
    uint64_t changed_at;       // 0 unless it is to be read again; the latest change is seen to first
    job_t job;
    json_t *result; // of diagnostics_find, or NULL
} checked_scene_t;

// Its owner sets the first two members and zeroes the rest.
typedef struct {
    workspace_t *workspace;
    const scnray_options *options;
    LIST(checked_scene_t) scenes;
    uint64_t changes, changes_seen;
} checker_t;

// Drops the work that a change to this file has made stale. NULL stands for any file.
void checker_note_change(checker_t *checker, const char *path);

// Finds each open file's scene, and starts what jobs it can. It is called when no message is waiting.
void checker_start(checker_t *checker);

// Reads from the scene's job, and publishes the diagnostics if it has ended.
void checker_read(checker_t *checker, checked_scene_t *checked);

// Those of the document's diagnostics that are not stale, as a new array.
json_t *checker_diagnostics(const checker_t *checker, const char *uri);

void checker_free(checker_t *checker);

#endif
