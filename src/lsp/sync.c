// Following the editor's texts and folders.
#include "lsp/server.h"

// `path` is NULL for any file.
static void begin_change(const request_t *request, const char *path) {
    values_forget(&request->server->values);
    checker_note_change(&request->server->checker, path);
}

static void set_text(document_t *document, text_range_t range, json_t *text) {
    document_replace(document, range, json_string_value(text), json_string_length(text));
}

json_t *lsp_did_open(request_t *request) {
    const char *uri = json_string_value(convert_member(request->params, "textDocument.uri"));
    json_t *text = convert_member(request->params, "textDocument.text");
    if (!uri || !json_is_string(text))
        return request_fail(request, RPC_INVALID_PARAMS, "the document needs a uri and a text");
    const char *path = workspace_real_path(request->workspace, convert_path_of_uri(request->workspace, uri));
    begin_change(request, path);
    document_t *document = workspace_open(request->workspace, path);
    document->uri = memory_copy_string(uri);
    document->version = json_integer_value(convert_member(request->params, "textDocument.version"));
    set_text(document, (text_range_t){0}, text);
    return NULL;
}

json_t *lsp_did_change(request_t *request) {
    document_t *document = request->document;
    json_t *changes = json_object_get(request->params, "contentChanges");
    if (!json_is_array(changes)) return request_fail(request, RPC_INVALID_PARAMS, "contentChanges is missing");
    begin_change(request, document->path);
    document->version = json_integer_value(convert_member(request->params, "textDocument.version"));
    for (size_t i = 0; i < json_array_size(changes); i++) {
        json_t *text = json_object_get(json_array_get(changes, i), "text"),
               *part = json_object_get(json_array_get(changes, i), "range");
        text_range_t range = {0, (uint32_t)document->text.count};
        if (!json_is_string(text) || (part && !json_is_null(part) && !convert_text_range(document, part, &range)))
            return request_fail(request, RPC_INVALID_PARAMS, "a change needs a text, and perhaps a range");
        if (document->text.count + json_string_length(text) > INT32_MAX)
            return request_fail(request, RPC_INVALID_PARAMS, "the text is too long");
        set_text(document, range, text);
    }
    return NULL;
}

// Some editors do not watch the disk, so saving is also the way to have everything read again.
json_t *lsp_did_save(request_t *request) {
    begin_change(request, NULL);
    request->workspace->disk_changes++;
    return NULL;
}

json_t *lsp_did_close(request_t *request) {
    begin_change(request, request->document->path);
    workspace_close(request->workspace, request->document);
    return NULL;
}

json_t *lsp_did_change_files(request_t *request) {
    json_t *changes = json_object_get(request->params, "changes");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const char *uri = json_string_value(json_object_get(json_array_get(changes, i), "uri"));
        const char *path =
            uri ? workspace_real_path(request->workspace, convert_path_of_uri(request->workspace, uri)) : NULL;
        if (!path || workspace_find_open(request->workspace, path)) continue;
        begin_change(request, path);
        request->workspace->disk_changes += document_is_named_as_source(path);
    }
    return NULL;
}

void sync_add_folder(workspace_t *workspace, json_t *uri) {
    if (json_is_string(uri) && strncmp(json_string_value(uri), "file:", 5) == 0) {
        char *path = memory_copy_string(convert_path_of_uri(workspace, json_string_value(uri)));
        LIST_PUSH(workspace->folders, path);
    }
}

static void remove_folder(workspace_t *workspace, json_t *uri) {
    for (size_t i = workspace->folders.count; json_is_string(uri) && i-- > 0;) {
        if (strcmp(workspace->folders.items[i], convert_path_of_uri(workspace, json_string_value(uri))) != 0) continue;
        memory_free(workspace->folders.items[i]);
        workspace->folders.items[i] = workspace->folders.items[--workspace->folders.count];
    }
}

json_t *lsp_did_change_folders(request_t *request) {
    json_t *added = convert_member(request->params, "event.added"),
           *removed = convert_member(request->params, "event.removed");
    for (size_t i = 0; i < json_array_size(removed); i++)
        remove_folder(request->workspace, json_object_get(json_array_get(removed, i), "uri"));
    for (size_t i = 0; i < json_array_size(added); i++)
        sync_add_folder(request->workspace, json_object_get(json_array_get(added, i), "uri"));
    return lsp_did_save(request);
}
