// The start and the end of the server.
#include "lsp/server.h"

static const char CAPABILITIES[] =
    "{"
    "\"positionEncoding\": \"utf-16\","
    "\"textDocumentSync\": {\"openClose\": true, \"change\": 2, \"save\": true},"
    "\"completionProvider\": {\"triggerCharacters\": [\"#\", \".\", \"\\\"\", \"/\"]},"
    "\"signatureHelpProvider\": {\"triggerCharacters\": [\"(\", \",\"]},"
    "\"codeActionProvider\": {\"codeActionKinds\": [\"quickfix\"]},"
    "\"renameProvider\": {\"prepareProvider\": true},"
    "\"hoverProvider\": true,"
    "\"definitionProvider\": true,"
    "\"referencesProvider\": true,"
    "\"documentSymbolProvider\": true,"
    "\"documentFormattingProvider\": true,"
    "\"colorProvider\": true,"
    "\"workspace\": {\"workspaceFolders\": {\"supported\": true, \"changeNotifications\": true}}"
    "}";

json_t *lsp_initialize(request_t *request) {
    server_t *server = request->server;
    json_t *folders = json_object_get(request->params, "workspaceFolders");
    for (size_t i = 0; i < json_array_size(folders); i++)
        sync_add_folder(request->workspace, json_object_get(json_array_get(folders, i), "uri"));
    if (json_array_size(folders) == 0) sync_add_folder(request->workspace, json_object_get(request->params, "rootUri"));
    server->capabilities = json_incref(json_object_get(request->params, "capabilities"));
    server->values.formats = convert_member(server->capabilities, "textDocument.hover.contentFormat");
    server->state = SERVER_RUNNING;
    return json_pack("{so s{ss ss}}", "capabilities", json_loads(CAPABILITIES, 0, NULL), "serverInfo", "name", "scnray",
                     "version", scnray_version());
}

// A scene may read a file of any name.
json_t *lsp_initialized(request_t *request) {
    if (request_editor_can(request, "workspace.didChangeWatchedFiles.dynamicRegistration"))
        transport_send(json_pack("{ss ss s{s[{ss ss s{s[{ss}]}}]}}", "id", "watch", "method",
                                 "client/registerCapability", "params", "registrations", "id", "files", "method",
                                 "workspace/didChangeWatchedFiles", "registerOptions", "watchers", "globPattern",
                                 "**/*"));
    return NULL;
}

json_t *lsp_shutdown(request_t *request) {
    values_forget(&request->server->values);
    checker_note_change(&request->server->checker, NULL);
    request->server->state = SERVER_SHUT_DOWN;
    return NULL;
}
