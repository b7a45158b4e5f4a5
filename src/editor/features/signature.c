#include "editor/features/signature.h"

#include "editor/names/declaration_text.h"
#include "editor/names/names.h"
#include "editor/reference/notation.h"
#include "syntax/eval/builtin.h"

static const char *parameters_of(workspace_t *workspace, site_t name) {
    const token_index_t *index = document_index(name.document);
    uint32_t list = declaration_parameters(name);
    if (list == 0) return site_token(name)->role == ROLE_MACRO ? "" : "x, y, z";
    text_t text = {0};
    text_append(&text, "", 0);
    for (uint32_t i = list + 1; token_at(index, i)->bracket == list && token_kind(index, i) != TOKEN_DIRECTIVE; i++)
        if (token_role(index, i) >= ROLE_PARAMETER)
            text_printf(&text, "%s%s%s", text.count > 0 ? ", " : "",
                        token_keyword(index, i - 1) == KW_optional ? "optional " : "",
                        token_at(index, i)->token.symbol->text);
    return workspace_keep(workspace, text.items);
}

static signature_t signature_of(const project_t *project, site_t callee) {
    workspace_t *workspace = project->workspace;
    const builtin_t *builtin = builtin_find(site_token(callee)->token.keyword);
    site_t name = site_token(callee)->role == ROLE_USE ? names_definition(project, callee) : (site_t){0};
    if (name.document && declaration_is_callable(name))
        return (signature_t){workspace_format(workspace, "%s(%s)", site_name(name), parameters_of(workspace, name)),
                             declaration_comment(workspace, name)};
    if (!builtin) return (signature_t){0};
    const char *parameters = workspace_keep(workspace, notation_parameters(builtin->signature));
    return (signature_t){workspace_format(workspace, "%s(%s)", site_name(callee), parameters), builtin->meaning};
}

static void find_parameters(signature_t *signature) {
    const char *label = signature->label;
    for (size_t at = strcspn(label, "("); at += strspn(label + at, "(, []"), label[at] != ')';) {
        size_t end = at + strcspn(label + at, ",[])");
        LIST_PUSH(signature->parameters, (text_range_t){(uint32_t)at, (uint32_t)(end - (label[end - 1] == ' '))});
        at = end;
    }
}

signature_t signature_at(const project_t *project, document_t *document, uint32_t offset) {
    enum { MOST_CALLS_TRIED = 32 };
    const token_index_t *index = document_index(document);
    if (offset > DOCUMENT_INDEXED_BYTES) return (signature_t){0};
    uint32_t last = token_before(index, offset), bracket = token_inner_bracket(index, last);
    for (int tried = 0; bracket != 0 && tried < MOST_CALLS_TRIED;
         bracket = token_at(index, bracket)->bracket, tried++) {
        if (token_kind(index, bracket) != TOKEN_OPEN_PARENTHESIS) continue;
        signature_t signature = signature_of(project, (site_t){document, bracket - 1});
        if (!signature.label) continue;
        find_parameters(&signature);
        workspace_keep(project->workspace, signature.parameters.items);
        for (uint32_t i = bracket + 1; i <= last; i++)
            signature.active += token_kind(index, i) == TOKEN_COMMA && token_at(index, i)->bracket == bracket;
        if (strstr(signature.label, "...") && signature.active >= signature.parameters.count)
            signature.active = signature.parameters.count - 1;
        return signature;
    }
    return (signature_t){0};
}
