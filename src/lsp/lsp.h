// scnray --lsp: a Language Server Protocol server on standard input and output; see doc/editors.md.
#ifndef SCNRAY_LSP_LSP_H
#define SCNRAY_LSP_LSP_H

#include "pipeline/scnray.h"
#include "syntax/frontend_options.h"

// An endless loop reaches the first of these within about a second, and a mesh of 50 MB reaches none.
enum { LSP_STEPS = 30000000, LSP_SECONDS = 20, LSP_MEGABYTES = 2048 };

// Serves until the editor says `exit` or closes the input. Each scene is read with these options, whose library paths
// must include the standard ones. Returns whether `shutdown` came first, as the protocol asks.
bool lsp_serve(const scnray_options *options);

#endif
