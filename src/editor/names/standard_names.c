#include "editor/names/standard_names.h"

#include <strings.h>

#include "syntax/preprocessor/named_file.h"

// Such names end in '_', or in "_Temp" for an include guard.
static bool looks_internal(site_t declaration) {
    const char *last = strrchr(site_name(declaration), '_');
    return last && (last[1] == '\0' || strcasecmp(last, "_temp") == 0);
}

bool standard_name_is_internal(workspace_t *workspace, site_t declaration) {
    return looks_internal(declaration) && !declaration.document->is_open &&
           workspace_is_library(workspace, declaration.document->path);
}

site_list_t standard_names(const project_t *project) {
    workspace_t *workspace = project->workspace;
    site_list_t names = {0};
    for (size_t i = 0; STANDARD_INCLUDES[i]; i++) {
        document_t *document = workspace_find_include(workspace, project_folders(project, project->documents.items[0]),
                                                      workspace_format(workspace, "%s.inc", STANDARD_INCLUDES[i]));
        if (!document || project_has(project, document)) continue;
        const token_index_t *index = document_index(document);
        for (size_t k = 0; k < index->landmarks.count; k++) {
            site_t site = {document, index->landmarks.items[k]};
            const indexed_token_t *token = site_token(site);
            bool is_offered = token->role == ROLE_MACRO || (token->role == ROLE_GLOBAL && token->macro == 0);
            if (is_offered && !looks_internal(site)) LIST_PUSH(names, site);
        }
    }
    workspace_keep(workspace, names.items);
    return names;
}

// The last token of a plain #version or #include that begins at `i`, or 0.
static uint32_t end_of_heading(const token_index_t *index, uint32_t i) {
    if (token_role(index, i + 1) == ROLE_INCLUDE) return i + 1;
    if (token_directive(index, i) != KW_version || token_kind(index, i + 1) != TOKEN_NUMBER) return 0;
    return token_kind(index, i + 2) == TOKEN_SEMICOLON ? i + 2 : i + 1;
}

text_edit_t standard_include_edit(workspace_t *workspace, document_t *document, uint32_t offset, const char *file) {
    const token_index_t *index = document_index(document);
    const char *newline = document_newline(document), *text = document->text.items;
    uint32_t next = 1;
    for (uint32_t last; (last = end_of_heading(index, next)) != 0 && token_range(index, last).end < offset;)
        next = last + 1;
    uint32_t at = token_range(index, next - 1).end, rest = at + (uint32_t)strspn(text + at, " \t");
    if (next > 1) {
        uint32_t line_end = document_line_end(document, at);
        bool is_whole_line = text[line_end] == '\n' || text[line_end] == '\r';
        if (is_whole_line && line_end < offset && (rest == line_end || strncmp(text + rest, "//", 2) == 0))
            at = line_end;
        return (text_edit_t){{at, at}, workspace_format(workspace, "%s#include \"%s\"", newline, file)};
    }
    at = index->tokens.count > 1 && token_range(index, 1).begin < offset ? token_range(index, 1).begin : offset;
    return (text_edit_t){{at, at}, workspace_format(workspace, "#include \"%s\"%s", file, newline)};
}
