// Completion, hovers, quick fixes and formatting, by the same code as the language server's. No scene is run here.
#include "editor/features/completion.h"
#include "editor/features/format.h"
#include "editor/features/hover.h"
#include "editor/features/quick_fix.h"
#include "web/engine/engine.h"

static const char *libraries[] = {SCNRAY_INCLUDE_FOLDER};
static workspace_t workspace = {{libraries, COUNT_OF(libraries)}};

void engine_forget_texts(void) {
    for (size_t i = 0; i < workspace.documents.count; i++)
        if (workspace.documents.items[i]->is_open) workspace_close(&workspace, workspace.documents.items[i]);
}

void engine_set_text(const char *path, const char *text) {
    workspace_begin_request(&workspace);
    document_replace(workspace_open(&workspace, path), (text_range_t){0}, text, strlen(text));
}

static document_t *begin(const char *path) {
    workspace_begin_request(&workspace);
    return workspace_find(&workspace, path);
}

static void pass_edit(document_t *document, text_edit_t edit) {
    text_position_t from = document_position(document, edit.range.begin),
                    to = document_position(document, edit.range.end);
    host_edit(from.line, from.column, to.line, to.column, edit.text);
}

void engine_complete(const char *path, uint32_t line, uint32_t column) {
    document_t *document = begin(path);
    if (!document) return;
    project_t project = project_around(&workspace, document);
    completions_t all = completion_at(&project, document, document_offset(document, (text_position_t){line, column}));
    for (size_t i = 0; i < all.items.count; i++) {
        const completion_t *item = &all.items.items[i];
        host_item((int)item->kind, item->label, item->detail, item->documentation);
        pass_edit(document, (text_edit_t){all.range, item->label});
        if (item->include.text) pass_edit(document, item->include);
    }
}

void engine_hover(const char *path, uint32_t line, uint32_t column) {
    document_t *document = begin(path);
    if (!document) return;
    project_t project = project_around(&workspace, document);
    site_t site = {document,
                   token_under(document_index(document), document_offset(document, (text_position_t){line, column}))};
    const char *text = hover_at(&project, site, NULL);
    if (text) host_item(0, "", "", text);
}

void engine_quick_fix(const char *path, int line, int column, int end_line, int end_column, const char *replacement,
                      const char *include) {
    document_t *document = begin(path);
    if (!document) return;
    text_range_t range = {document_offset_of_place(document, line, column),
                          document_offset_of_place(document, end_line, end_column)};
    quick_fix_t fix =
        quick_fix_of(&workspace, document, range, *replacement ? replacement : NULL, *include ? include : NULL);
    if (!fix.title) return;
    host_item(0, fix.title, "", "");
    pass_edit(document, fix.edit);
}

// The one item's label is the reason, if the text cannot be formatted.
void engine_format(const char *path) {
    document_t *document = begin(path);
    if (!document) return;
    edit_list_t edits = {0};
    const char *problem = format_edits(&document->text, FORMAT_USUAL_INDENT, &edits, &workspace.arena);
    host_item(0, problem, "", "");
    for (size_t i = 0; i < edits.count && !problem; i++) pass_edit(document, edits.items[i]);
    memory_free(edits.items);
}
