// The server's state, and the methods that it answers.
#ifndef SCNRAY_LSP_SERVER_H
#define SCNRAY_LSP_SERVER_H

#include "lsp/checker.h"
#include "lsp/values.h"

typedef enum { SERVER_STARTING, SERVER_RUNNING, SERVER_SHUT_DOWN } server_state_t;

typedef struct {
    workspace_t workspace;
    checker_t checker;
    values_t values;
    server_state_t state;
    bool has_exited;
    json_t *capabilities; // the editor's
} server_t;

typedef struct {
    server_t *server;
    workspace_t *workspace;
    json_t *id, *params;
    document_t *document; // if the method needs one
    uint32_t offset;      // if it needs a position

    // ---- Set in place of a result
    rpc_error_t error;
    const char *error_text;
    bool is_answered; // or will be later
} request_t;

// Returns a new reference to the result. NULL stands for null, and is all that a notification gives.
typedef json_t *handler_t(request_t *request);

static inline json_t *request_fail(request_t *request, rpc_error_t error, const char *text) {
    request->error = error;
    request->error_text = text;
    return NULL;
}

static inline site_t request_site(const request_t *request) {
    return (site_t){request->document, token_under(document_index(request->document), request->offset)};
}

static inline bool request_editor_can(const request_t *request, const char *capability) {
    return json_is_true(convert_member(request->server->capabilities, capability));
}

// lifecycle.c
handler_t lsp_initialize, lsp_initialized, lsp_shutdown;

// sync.c
handler_t lsp_did_open, lsp_did_change, lsp_did_save, lsp_did_close, lsp_did_change_files, lsp_did_change_folders;
void sync_add_folder(workspace_t *workspace, json_t *uri);

// writing.c: the methods that help to write
handler_t lsp_completion, lsp_signature_help, lsp_code_action, lsp_prepare_rename, lsp_rename, lsp_formatting,
    lsp_color_presentation;

// browsing.c: those that help to read
handler_t lsp_hover, lsp_definition, lsp_references, lsp_document_symbol, lsp_document_color;

#endif
