// The host is the program that uses the library. This turns what the compiler has to say into calls of its callbacks.
#ifndef SCNRAY_PIPELINE_HOST_H
#define SCNRAY_PIPELINE_HOST_H

#include "base/diag/diag.h"
#include "base/os/file_overlay.h"
#include "inspect/tree.h"
#include "pipeline/scnray.h"

// Its owner sets the first three members and zeroes the rest. It lasts for one call.
typedef struct {
    const scnray_options *options;
    source_map_t *sources;
    const scnray_visitor *visitor; // for a dump
    LIST(scnray_place *) calls;    // the places of the source map's calls, or NULL until they are needed
} host_t;

diag_sink_t host_diag_sink(host_t *host);
tree_sink_t host_tree_sink(host_t *host);
void host_free(host_t *host);

// The `ask` of a file overlay whose host is a scnray_options.
overlay_file_t host_ask_for_file(void *options, const char *path);

#endif
