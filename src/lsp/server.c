// The main loop: one thread waits for the editor and for the jobs, and answers each message in turn.
#include "lsp/server.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "base/os/clock.h"
#include "lsp/lsp.h"

typedef enum { NEEDS_NOTHING, NEEDS_DOCUMENT, NEEDS_POSITION } needs_t;

static const struct {
    const char *name;
    handler_t *handle;
    bool is_request;
    needs_t needs;
} METHODS[] = {
    {"initialize", lsp_initialize, true},
    {"initialized", lsp_initialized},
    {"shutdown", lsp_shutdown, true},
    {"workspace/didChangeWatchedFiles", lsp_did_change_files},
    {"workspace/didChangeWorkspaceFolders", lsp_did_change_folders},
    {"textDocument/didOpen", lsp_did_open},
    {"textDocument/didChange", lsp_did_change, false, NEEDS_DOCUMENT},
    {"textDocument/didSave", lsp_did_save},
    {"textDocument/didClose", lsp_did_close, false, NEEDS_DOCUMENT},
    {"textDocument/completion", lsp_completion, true, NEEDS_POSITION},
    {"textDocument/signatureHelp", lsp_signature_help, true, NEEDS_POSITION},
    {"textDocument/codeAction", lsp_code_action, true, NEEDS_DOCUMENT},
    {"textDocument/prepareRename", lsp_prepare_rename, true, NEEDS_POSITION},
    {"textDocument/rename", lsp_rename, true, NEEDS_POSITION},
    {"textDocument/formatting", lsp_formatting, true, NEEDS_DOCUMENT},
    {"textDocument/colorPresentation", lsp_color_presentation, true, NEEDS_DOCUMENT},
    {"textDocument/hover", lsp_hover, true, NEEDS_POSITION},
    {"textDocument/definition", lsp_definition, true, NEEDS_POSITION},
    {"textDocument/references", lsp_references, true, NEEDS_POSITION},
    {"textDocument/documentSymbol", lsp_document_symbol, true, NEEDS_DOCUMENT},
    {"textDocument/documentColor", lsp_document_color, true, NEEDS_DOCUMENT},
};

// ---- One message

// A request may be about a file that is not open, but a change may not.
static json_t *handle(request_t *request, size_t method) {
    const char *uri = json_string_value(convert_member(request->params, "textDocument.uri"));
    if (METHODS[method].needs >= NEEDS_DOCUMENT) {
        if (!uri) return request_fail(request, RPC_INVALID_PARAMS, "textDocument.uri is missing");
        const char *path = convert_path_of_uri(request->workspace, uri);
        request->document = (request->id ? workspace_find : workspace_find_open)(request->workspace, path);
        if (!request->document) return request_fail(request, RPC_INVALID_PARAMS, "the document is not open");
    }
    if (METHODS[method].needs == NEEDS_POSITION &&
        !convert_offset(request->document, json_object_get(request->params, "position"), &request->offset))
        return request_fail(request, RPC_INVALID_PARAMS, "the position needs a line and a character, from 0");
    return METHODS[method].handle(request);
}

static json_t *dispatch(request_t *request, const char *name) {
    server_t *server = request->server;
    bool initializes = strcmp(name, "initialize") == 0;
    server->has_exited = strcmp(name, "exit") == 0;
    if (server->state == SERVER_STARTING && !initializes)
        return request_fail(request, RPC_NOT_INITIALIZED, "'initialize' must come first");
    if (server->state == SERVER_SHUT_DOWN) return request_fail(request, RPC_INVALID_REQUEST, "the server is shut down");
    if (server->state == SERVER_RUNNING && initializes)
        return request_fail(request, RPC_INVALID_REQUEST, "the server is initialized already");
    if (strcmp(name, "$/cancelRequest") == 0) values_stop_waiting(&server->values); // no other request waits
    for (size_t i = 0; i < COUNT_OF(METHODS); i++)
        if (strcmp(name, METHODS[i].name) == 0 && METHODS[i].is_request == (request->id != NULL))
            return handle(request, i);
    return request_fail(request, RPC_METHOD_NOT_FOUND, "there is no such method");
}

static void receive(server_t *server, json_t *message) {
    json_t *id = json_object_get(message, "id");
    const char *name = json_string_value(json_object_get(message, "method"));
    bool is_valid_id = json_is_integer(id) || json_is_string(id);
    if (!name && (json_object_get(message, "result") || json_object_get(message, "error"))) return; // a reply to us
    if (!name || (id && !is_valid_id)) {
        transport_reply_error(is_valid_id ? id : NULL, RPC_INVALID_REQUEST,
                              "a message is an object with a method, and perhaps an id");
        return;
    }
    workspace_begin_request(&server->workspace);
    request_t request = {server, &server->workspace, id, json_object_get(message, "params")};
    json_t *result = dispatch(&request, name);
    if (id && request.error) transport_reply_error(id, request.error, request.error_text);
    else if (id && !request.is_answered) transport_reply(id, result);
    else if (request.error == RPC_INVALID_PARAMS) // a notification cannot be replied to
        transport_notify("window/logMessage",
                         json_pack("{si so}", "type", 1, "message", json_sprintf("%s: %s", name, request.error_text)));
}

// ---- The loop

static bool is_input_waiting(void) { return poll(&(struct pollfd){STDIN_FILENO, POLLIN}, 1, 0) > 0; }

static int milliseconds_to_wait(const values_t *values) {
    double left = values->waiting.deadline - clock_seconds();
    return !values->waiting.id ? -1 : left > 0 ? (int)(left * 1000) + 1 : 0;
}

// Returns whether there is input.
static bool wait_and_read_jobs(server_t *server) {
    enum { INPUT, VALUES, FIRST_SCENE };
    values_t *values = &server->values;
    struct pollfd polled[FIRST_SCENE + CHECKER_MOST_JOBS] = {
        {STDIN_FILENO, POLLIN}, {job_is_running(&values->job) ? values->job.descriptor : -1, POLLIN}};
    checked_scene_t *scenes[COUNT_OF(polled)] = {0};
    nfds_t count = FIRST_SCENE;
    for (size_t i = 0; i < server->checker.scenes.count && count < COUNT_OF(polled); i++) {
        scenes[count] = &server->checker.scenes.items[i];
        if (job_is_running(&scenes[count]->job)) {
            polled[count] = (struct pollfd){scenes[count]->job.descriptor, POLLIN};
            count++;
        }
    }
    if (poll(polled, count, milliseconds_to_wait(values)) < 0) return false;
    workspace_begin_request(&server->workspace);
    if (polled[VALUES].revents) values_read(values);
    if (milliseconds_to_wait(values) == 0) values_stop_waiting(values);
    for (nfds_t i = FIRST_SCENE; i < count; i++)
        if (polled[i].revents) checker_read(&server->checker, scenes[i]);
    return polled[INPUT].revents != 0;
}

bool lsp_serve(const scnray_options *options) {
    server_t server = {.checker = {&server.workspace, options}, .values = {&server.workspace, options}};
    inbox_t inbox = {0};
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    for (const char *const *path = options->library_paths; *path; path++) LIST_PUSH(server.workspace.libraries, *path);
    while (!server.has_exited) {
        if (server.state == SERVER_RUNNING && !is_input_waiting()) checker_start(&server.checker);
        if (!wait_and_read_jobs(&server)) continue;
        if (!transport_read(STDIN_FILENO, &inbox.bytes)) break;
        for (json_t *message; !server.has_exited && (message = transport_take(&inbox)); json_decref(message))
            receive(&server, message);
    }
    values_forget(&server.values);
    checker_free(&server.checker);
    workspace_free(&server.workspace);
    json_decref(server.capabilities);
    memory_free(server.workspace.libraries.items);
    memory_free(inbox.bytes.items);
    return server.state == SERVER_SHUT_DOWN;
}
