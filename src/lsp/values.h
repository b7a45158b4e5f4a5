// Hovers, which wait a moment for the values of a file's names. These are found at the first hover after a change.
#ifndef SCNRAY_LSP_VALUES_H
#define SCNRAY_LSP_VALUES_H

#include "lsp/job.h"
#include "lsp/reading.h"

// Its owner sets the first three members and zeroes the rest.
typedef struct {
    workspace_t *workspace;
    const scnray_options *options;
    json_t *formats;      // that the editor takes for a hover; borrowed
    document_t *document; // whose values are known or being found, or NULL
    job_t job;
    json_t *by_offset; // the text to show for each name
    struct {
        json_t *id; // NULL if no hover is waiting
        site_t site;
        double deadline;
    } waiting;
} values_t;

// Replies now or later.
void values_hover(values_t *values, json_t *id, site_t site);

// Reads from the job, and replies to a waiting hover if it has ended.
void values_read(values_t *values);

// Replies to a waiting hover with what is known.
void values_stop_waiting(values_t *values);

// To be called before any text changes.
void values_forget(values_t *values);

#endif
