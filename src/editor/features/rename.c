#include "editor/features/rename.h"

#include "base/os/file.h"
#include "editor/reference/contents.h"

// As in `global["Name"]`.
static bool is_spelt_as_key(document_t *document, const char *name) {
    const token_index_t *index = document_index(document);
    for (uint32_t i = 1; i < index->tokens.count; i++)
        if (token_kind(index, i) == TOKEN_STRING &&
            (token_keyword(index, i - 2) == KW_local || token_keyword(index, i - 2) == KW_global) &&
            token_kind(index, i - 1) == TOKEN_OPEN_BRACKET && strcmp(token_at(index, i)->token.symbol->text, name) == 0)
            return true;
    return false;
}

static const char *problem_with_name(const project_t *project, site_t site, const references_t *references) {
    workspace_t *workspace = project->workspace;
    if (!names_definition(project, site).document) return "only a name that the scene declares can be renamed";
    for (size_t i = 0; i < references->documents.count; i++)
        if (is_spelt_as_key(references->documents.items[i], site_name(site)))
            return workspace_format(workspace, "'%s' is also named by a string, as a key of 'local' or 'global'",
                                    site_name(site));
    for (size_t i = 0; i < references->sites.count; i++) {
        const document_t *document = references->sites.items[i].document;
        if (document != site.document && !document->is_open && workspace_is_library(workspace, document->path))
            return workspace_format(workspace, "'%s' is also in '%s', which is on the library path", site_name(site),
                                    file_base_name(document->path));
    }
    return NULL;
}

// A file that is not wholly indexed is searched as plain text.
static bool is_in_unindexed_part(const document_t *document, const char *name) {
    if (document_is_wholly_indexed(document)) return false;
    text_t whole = {0};
    bool is_read = !document->is_cut || file_read(document->path, FILE_MOST_BYTES, &whole);
    const text_t *text = document->is_cut ? &whole : &document->text;
    size_t from = DOCUMENT_INDEXED_BYTES - (strlen(name) < DOCUMENT_INDEXED_BYTES ? strlen(name) : 0);
    bool found = !is_read || (text->count > from && memmem(text->items + from, text->count - from, name, strlen(name)));
    memory_free(whole.items);
    return found;
}

static const char *problem_with_spelling(workspace_t *workspace, const char *spelling) {
    token_index_t *index = token_index_create(spelling, strlen(spelling));
    text_range_t range = token_range(index, 1);
    bool is_word = token_is_word(index, 1) && range.begin == 0 && range.end == strlen(spelling) && *spelling != '#';
    bool is_taken = token_keyword(index, 1) != KW_NONE || name_is_constant(spelling);
    token_index_free(index);
    if (!is_word) return "a name has only letters, digits and '_', and does not begin with a digit";
    return is_taken ? workspace_format(workspace, "'%s' is a word of the language", spelling) : NULL;
}

// A clash is possible wherever the two names meet: anywhere for a global name, and in its own macro for a private one.
static bool is_taken_in(const project_t *project, document_t *document, const references_t *references,
                        const char *spelling) {
    const token_index_t *index = document_index(document);
    site_t first = references->sites.items[0];
    token_role_t role = site_token(first)->role;
    uint32_t macro = role >= ROLE_LOCAL ? site_token(first)->macro : 0;
    for (size_t i = 0; i < references->sites.count; i++)
        if (references->sites.items[i].document != first.document ||
            site_token(references->sites.items[i])->macro != macro)
            macro = 0;
    for (uint32_t i = 1; i < index->tokens.count; i++) {
        const indexed_token_t *token = token_at(index, i);
        if (token->role < ROLE_USE || strcmp(token->token.symbol->text, spelling) != 0) continue;
        if (macro == 0 || (document == first.document && token->macro == macro)) return true;
        site_t definition = token->macro != 0 ? names_definition(project, (site_t){document, i}) : first;
        if (!definition.document || site_token(definition)->role < ROLE_LOCAL) return true; // a callee may read it
    }
    return false;
}

const char *rename_problem(const project_t *project, site_t site, const references_t *references,
                           const char *spelling) {
    workspace_t *workspace = project->workspace;
    const char *problem = problem_with_name(project, site, references);
    if (problem || !spelling || strcmp(spelling, site_name(site)) == 0) return problem;
    problem = problem_with_spelling(workspace, spelling);
    const document_list_t *documents = references->documents.count > 1 ? &references->documents : &project->documents;
    for (size_t i = 0; i < documents->count && !problem; i++) {
        document_t *document = documents->items[i];
        const char *file = file_base_name(document->path);
        if (is_taken_in(project, document, references, spelling))
            problem = workspace_format(workspace, "'%s' is already a name in '%s'", spelling, file);
        else if (is_in_unindexed_part(document, site_name(site)))
            problem = workspace_format(workspace, "'%s' is too large to be changed, and may use the name", file);
    }
    return problem;
}
