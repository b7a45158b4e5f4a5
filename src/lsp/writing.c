// The requests that help to write a scene. src/editor/features/ answers them, and this puts the answers into JSON.
#include "editor/features/completion.h"
#include "editor/features/format.h"
#include "editor/features/rename.h"
#include "editor/features/signature.h"
#include "editor/features/swatch.h"
#include "lsp/server.h"

static json_t *json_of_completion(const request_t *request, const completions_t *all, size_t rank, json_t *abilities) {
    enum { PLAIN_TEXT = 1, SNIPPET = 2 };
    static const int KINDS[] = {
        [COMPLETION_KEYWORD] = 14,  [COMPLETION_BLOCK] = 14, [COMPLETION_FUNCTION] = 3, [COMPLETION_VARIABLE] = 6,
        [COMPLETION_CONSTANT] = 21, [COMPLETION_MEMBER] = 5, [COMPLETION_FILE] = 17,    [COMPLETION_FOLDER] = 19};
    const completion_t *item = &all->items.items[rank];
    bool is_snippet = json_is_true(json_object_get(abilities, "snippetSupport")) && item->kind == COMPLETION_BLOCK;
    text_edit_t edit = {all->range,
                        is_snippet ? workspace_format(request->workspace, "%s { $0 }", item->label) : item->label};
    return json_pack("{so si so* so* so so si so*}", "label", transport_string(item->label), "kind", KINDS[item->kind],
                     "detail", transport_string(item->detail), "documentation",
                     convert_markdown(item->documentation, json_object_get(abilities, "documentationFormat")),
                     "sortText", json_sprintf("%05zu", rank), "textEdit", convert_edit(request->document, edit),
                     "insertTextFormat", is_snippet ? SNIPPET : PLAIN_TEXT, "additionalTextEdits",
                     item->include.text ? json_pack("[o]", convert_edit(request->document, item->include)) : NULL);
}

// A '/' is of interest only in a file's name, and a '"' only where one begins.
static bool is_idle_trigger(const request_t *request, const completions_t *all) {
    const char *trigger = json_string_value(convert_member(request->params, "context.triggerCharacter"));
    return trigger && (*trigger == '/' || *trigger == '"') && all->items.count > 0 &&
           all->items.items[0].kind < COMPLETION_FILE;
}

json_t *lsp_completion(request_t *request) {
    project_t project = project_around(request->workspace, request->document);
    completions_t all = completion_at(&project, request->document, request->offset);
    json_t *abilities = convert_member(request->server->capabilities, "textDocument.completion.completionItem");
    json_t *items = json_array();
    if (is_idle_trigger(request, &all)) all = (completions_t){0};
    for (size_t i = 0; i < all.items.count; i++)
        json_array_append_new(items, json_of_completion(request, &all, i, abilities));
    return json_pack("{sb so}", "isIncomplete", all.is_incomplete, "items", items);
}

json_t *lsp_signature_help(request_t *request) {
    project_t project = project_around(request->workspace, request->document);
    signature_t signature = signature_at(&project, request->document, request->offset);
    if (!signature.label) return NULL;
    bool has_offsets = request_editor_can(
        request, "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
    json_t *parameters = json_array();
    for (size_t i = 0; i < signature.parameters.count; i++) {
        text_range_t range = signature.parameters.items[i];
        json_t *label = has_offsets ? json_pack("[ii]", (int)range.begin, (int)range.end)
                                    : json_stringn(signature.label + range.begin, range.end - range.begin);
        json_array_append_new(parameters, json_pack("{so}", "label", label));
    }
    // Some editors take even a plain string for Markdown.
    json_t *documentation = *signature.documentation ? json_pack("{ss so}", "kind", "plaintext", "value",
                                                                 transport_string(signature.documentation))
                                                     : NULL;
    return json_pack("{s[{ss so* so}] si si}", "signatures", "label", signature.label, "documentation", documentation,
                     "parameters", parameters, "activeSignature", 0, "activeParameter", (int)signature.active);
}

static json_int_t line_of(json_t *object, const char *path) { return json_integer_value(convert_member(object, path)); }

// The fixes for the lines that the range touches.
json_t *lsp_code_action(request_t *request) {
    const char *uri = convert_uri(request->workspace, request->document);
    json_t *diagnostics = checker_diagnostics(&request->server->checker, uri), *actions = json_array();
    for (size_t i = 0; i < json_array_size(diagnostics); i++) {
        json_t *diagnostic = json_array_get(diagnostics, i), *fix = json_object_get(diagnostic, "data");
        if (fix && line_of(diagnostic, "range.start.line") <= line_of(request->params, "range.end.line") &&
            line_of(diagnostic, "range.end.line") >= line_of(request->params, "range.start.line"))
            json_array_append_new(actions,
                                  json_pack("{sO ss sb s[O] s{s{s[O]}}}", "title", json_object_get(fix, "title"),
                                            "kind", "quickfix", "isPreferred", true, "diagnostics", diagnostic, "edit",
                                            "changes", uri, json_object_get(fix, "edit")));
    }
    json_decref(diagnostics);
    return actions;
}

// False after an error.
static bool plan_rename(request_t *request, const char *spelling, references_t *references) {
    project_t project = project_around(request->workspace, request->document);
    *references = names_references(&project, request_site(request));
    const char *problem = rename_problem(&project, request_site(request), references, spelling);
    if (problem) request_fail(request, RPC_REQUEST_FAILED, problem);
    return !problem;
}

json_t *lsp_prepare_rename(request_t *request) {
    if (!plan_rename(request, NULL, &(references_t){0})) return NULL;
    return convert_range(request->document,
                         token_range(document_index(request->document), request_site(request).token));
}

json_t *lsp_rename(request_t *request) {
    const char *spelling = json_string_value(json_object_get(request->params, "newName"));
    references_t references;
    if (!spelling) return request_fail(request, RPC_INVALID_PARAMS, "newName is missing");
    if (!plan_rename(request, spelling, &references)) return NULL;
    json_t *changes = json_object();
    for (size_t i = 0; i < references.sites.count; i++) {
        site_t site = references.sites.items[i];
        const char *uri = convert_uri(request->workspace, site.document);
        if (!json_object_get(changes, uri)) json_object_set_new(changes, uri, json_array());
        text_edit_t edit = {token_range(document_index(site.document), site.token), spelling};
        json_array_append_new(json_object_get(changes, uri), convert_edit(site.document, edit));
    }
    return json_pack("{so}", "changes", changes);
}

static const char *indent_of(const request_t *request) {
    enum { WIDEST = 16 };
    json_int_t width = json_integer_value(convert_member(request->params, "options.tabSize"));
    if (json_is_false(convert_member(request->params, "options.insertSpaces"))) return "\t";
    return width > 0 && width <= WIDEST ? workspace_format(request->workspace, "%*s", (int)width, "")
                                        : FORMAT_USUAL_INDENT;
}

// Small edits keep an editor's cursor and marks, but very many take long to send and to apply.
static void join_edits(const request_t *request, edit_list_t *edits) {
    text_t whole = {0};
    format_apply(&request->document->text, edits, &whole);
    edits->items[0] =
        (text_edit_t){{0, (uint32_t)request->document->text.count}, workspace_keep(request->workspace, whole.items)};
    edits->count = 1;
}

json_t *lsp_formatting(request_t *request) {
    enum { MOST_EDITS = 20000 };
    edit_list_t edits = {0};
    const char *problem =
        document_is_wholly_indexed(request->document)
            ? format_edits(&request->document->text, indent_of(request), &edits, &request->workspace->arena)
            : "it is too large for an editor; use 'scnray --reformat'";
    workspace_keep(request->workspace, edits.items);
    if (problem)
        return request_fail(request, RPC_REQUEST_FAILED,
                            workspace_format(request->workspace, "the file is not formatted: %s", problem));
    if (edits.count > MOST_EDITS) join_edits(request, &edits);
    json_t *result = json_array();
    for (size_t i = 0; i < edits.count; i++)
        json_array_append_new(result, convert_edit(request->document, edits.items[i]));
    return result;
}

json_t *lsp_color_presentation(request_t *request) {
    screen_colour_t picked;
    text_range_t range;
    if (json_unpack(json_object_get(request->params, "color"), "{sF sF sF sF}", "red", &picked.channels[0], "green",
                    &picked.channels[1], "blue", &picked.channels[2], "alpha", &picked.opacity) != 0 ||
        !convert_text_range(request->document, json_object_get(request->params, "range"), &range))
        return request_fail(request, RPC_INVALID_PARAMS, "a color and a range are needed");
    project_t project = project_around(request->workspace, request->document);
    word_list_t spellings = swatch_spellings(&project, request->document, range.begin, picked);
    json_t *result = json_array();
    for (size_t i = 0; i < spellings.count; i++)
        json_array_append_new(result,
                              json_pack("{ss so}", "label", spellings.items[i], "textEdit",
                                        convert_edit(request->document, (text_edit_t){range, spellings.items[i]})));
    return result;
}
