// The requests that help to read a scene. src/editor/ answers them, and this puts the answers into JSON.
#include "editor/features/outline.h"
#include "editor/features/swatch.h"
#include "editor/names/names.h"
#include "lsp/server.h"

json_t *lsp_hover(request_t *request) {
    values_hover(&request->server->values, request->id, request_site(request));
    request->is_answered = true;
    return NULL;
}

json_t *lsp_definition(request_t *request) {
    project_t project = project_around(request->workspace, request->document);
    site_t site = request_site(request);
    site_t found = site_token(site)->role == ROLE_INCLUDE ? (site_t){project_included(&project, site)}
                                                          : names_definition(&project, site);
    return found.document ? json_pack("[o]", convert_location(request->workspace, found)) : NULL;
}

json_t *lsp_references(request_t *request) {
    project_t project = project_around(request->workspace, request->document);
    site_list_t sites = names_references(&project, request_site(request)).sites;
    bool wants_declarations = !json_is_false(convert_member(request->params, "context.includeDeclaration"));
    json_t *locations = json_array();
    for (size_t i = 0; i < sites.count; i++)
        if (wants_declarations || site_token(sites.items[i])->role == ROLE_USE)
            json_array_append_new(locations, convert_location(request->workspace, sites.items[i]));
    return locations;
}

json_t *lsp_document_symbol(request_t *request) {
    static const int KINDS[] = {
        [OUTLINE_VARIABLE] = 13, [OUTLINE_FUNCTION] = 12, [OUTLINE_OBJECT] = 19, [OUTLINE_SETTING] = 7};
    document_t *document = request->document;
    bool is_tree = request_editor_can(request, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    outline_t outline = outline_of(request->workspace, document);
    json_t *lists[OUTLINE_MOST_DEPTH + 1] = {json_array()};
    for (size_t i = 0; i < outline.count; i++) {
        const outline_item_t *item = &outline.items[i];
        json_t *range = convert_range(document, item->whole);
        json_t *symbol = is_tree ? json_pack("{so so so s[]}", "detail", transport_string(item->detail), "range", range,
                                             "selectionRange", convert_range(document, item->selection), "children")
                                 : json_pack("{s{ss so}}", "location", "uri", convert_uri(request->workspace, document),
                                             "range", range);
        json_object_update_new(symbol, json_pack("{ss si}", "name", item->name, "kind", KINDS[item->kind]));
        lists[item->depth + 1] = json_object_get(symbol, "children");
        json_array_append_new(lists[is_tree ? item->depth : 0], symbol);
    }
    return lists[0];
}

json_t *lsp_document_color(request_t *request) {
    project_t project = project_around(request->workspace, request->document);
    swatch_list_t swatches = swatches_of(&project, request->document);
    json_t *result = json_array();
    for (size_t i = 0; i < swatches.count; i++) {
        const screen_colour_t *colour = &swatches.items[i].colour;
        json_array_append_new(result, json_pack("{so s{sf sf sf sf}}", "range",
                                                convert_range(request->document, swatches.items[i].range), "color",
                                                "red", colour->channels[0], "green", colour->channels[1], "blue",
                                                colour->channels[2], "alpha", colour->opacity));
    }
    return result;
}
