#include "editor/features/hover.h"

#include "editor/names/declaration_text.h"
#include "editor/names/names.h"
#include "editor/reference/notation.h"
#include "syntax/eval/builtin.h"

enum { LINES_SHOWN = 12 }; // of a declaration

const char *hover_code_block(workspace_t *workspace, const char *language, const char *text) {
    size_t longest = 2;
    for (const char *at = text; (at = strchr(at, '`')); at += strspn(at, "`"))
        if (strspn(at, "`") > longest) longest = strspn(at, "`");
    char *fence = memset(workspace_keep(workspace, memory_zeroed(longest + 2, 1)), '`', longest + 1);
    return workspace_format(workspace, "%s%s\n%s\n%s\n", fence, language, text, fence);
}

static const char *code(workspace_t *workspace, const char *text) {
    return hover_code_block(workspace, "scnray", text);
}

// ---- Keywords

const char *hover_syntax(workspace_t *workspace, const word_entry_t *entry) {
    const char *word = entry->owner ? entry->owner : entry->spelling;
    if (entry->is_shape) return workspace_format(workspace, "%s { %s }", word, entry->values);
    return workspace_format(workspace, "%s%s%s", word, *entry->values ? " " : "", entry->values);
}

const char *hover_of_entry(workspace_t *workspace, const word_entry_t *entry) {
    text_t text = {0};
    text_printf(&text, "%s%s.", code(workspace, entry->example ? entry->example : hover_syntax(workspace, entry)),
                entry->meaning);
    if (entry->row) {
        const void *defaults = entry->schema->defaults ? entry->schema->defaults(&workspace->arena) : NULL;
        const char *range = workspace_keep(workspace, notation_range(entry->row));
        const char *otherwise = workspace_keep(workspace, notation_default(entry->row, defaults));
        if (*range) text_printf(&text, "\n\nRange: %s", range);
        if (*otherwise) text_printf(&text, "\n\nDefault: %s", otherwise);
    }
    return workspace_keep(workspace, text.items);
}

const char *hover_of_usage(workspace_t *workspace, const usage_t *usage) {
    return workspace_format(workspace, "%s%s.", code(workspace, usage->example ? usage->example : usage->word),
                            usage->meaning);
}

static const char *hover_of_keyword(workspace_t *workspace, site_t site) {
    const token_t *token = &site_token(site)->token;
    const char *word = keyword_name(token->keyword);
    word_entry_t entry;
    const usage_t *usage = usage_find(token->kind == TOKEN_DIRECTIVE ? DIRECTIVES : VALUE_WORDS, word);
    bool is_value = site_token(site)->role == ROLE_MEMBER || token->kind == TOKEN_DIRECTIVE;
    if (!is_value && block_words_describe(document_index(site.document), site.token, &entry))
        return hover_of_entry(workspace, &entry);
    const builtin_t *builtin = builtin_find(token->keyword);
    if (builtin) {
        const char *parameters = workspace_keep(workspace, notation_parameters(builtin->signature));
        return workspace_format(workspace, "%s%s.",
                                code(workspace, workspace_format(workspace, "%s(%s)", word, parameters)),
                                builtin->meaning);
    }
    if (!usage) usage = usage_find(DIRECTIVES, word); // as in `#fopen F "name" write`
    return usage ? hover_of_usage(workspace, usage) : NULL;
}

// ---- Names

const char *hover_of_declaration(workspace_t *workspace, site_t name) {
    const indexed_token_t *token = site_token(name);
    const char *comment = declaration_comment(workspace, name);
    if (token->role == ROLE_VARIABLE)
        return workspace_format(workspace, "%sA variable of this function.", code(workspace, site_name(name)));
    if (token->role == ROLE_PARAMETER && token_role(document_index(name.document), token->macro + 1) == ROLE_MACRO) {
        const char *heading = declaration_source(workspace, (site_t){name.document, token->macro + 1}, LINES_SHOWN);
        return workspace_format(workspace, "A parameter of\n%s", code(workspace, heading));
    }
    return workspace_format(workspace, "%s%s", code(workspace, declaration_source(workspace, name, LINES_SHOWN)),
                            *comment ? hover_code_block(workspace, "text", comment) : "");
}

static const char *hover_of_name(const project_t *project, site_t site, const char *value) {
    workspace_t *workspace = project->workspace;
    site_t definition = names_definition(project, site);
    const usage_t *constant = usage_find(CONSTANTS, site_name(site));
    const char *rest = definition.document ? hover_of_declaration(workspace, definition)
                       : constant          ? workspace_format(workspace, "%s.", constant->meaning)
                       : site_token(site)->token.keyword != KW_NONE ? hover_of_keyword(workspace, site)
                                                                    : NULL;
    // A function's variable hides whatever value the name has outside.
    if (!value || (definition.document && site_token(definition)->role == ROLE_VARIABLE)) return rest;
    return workspace_format(workspace, "%s%s", code(workspace, value), rest ? rest : "");
}

const char *hover_at(const project_t *project, site_t site, const char *value) {
    const indexed_token_t *token = site_token(site);
    if (token->role >= ROLE_USE) return hover_of_name(project, site, value);
    const document_t *included = token->role == ROLE_INCLUDE ? project_included(project, site) : NULL;
    if (included) return hover_code_block(project->workspace, "text", included->path);
    return token->token.keyword != KW_NONE ? hover_of_keyword(project->workspace, site) : NULL;
}
