#include "editor/features/rename.h"

#include "base/os/file.h"
#include "base/text/charset.h"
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

static bool is_of_language(keyword_t word, const char *name) { return word != KW_NONE || name_is_constant(name); }

static const char *problem_with_name(const project_t *project, site_t site, const references_t *references) {
    workspace_t *workspace = project->workspace;
    if (!names_definition(project, site).document) return "only a name that the scene declares can be renamed";
    site_t first = references->sites.items[0];
    if (site_token(first)->role == ROLE_USE && is_of_language(site_token(first)->token.keyword, site_name(first)))
        return workspace_format(workspace, "'%s' is also used as a word of the language", site_name(site));
    if (document_index(site.document)->has_unclosed_text && document_is_wholly_indexed(site.document))
        return "a string or a comment in this file is never closed";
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

// What is not indexed of a file is searched as plain text, for the whole word.
static bool is_in_unindexed_part(const document_t *document, const char *name) {
    if (document_is_wholly_indexed(document)) return false;
    text_t whole = {0};
    bool found = document->is_cut && !file_read(document->path, FILE_MOST_BYTES, &whole);
    if (document->is_cut) charset_normalise(&whole);
    const text_t *text = document->is_cut ? &whole : &document->text;
    size_t length = strlen(name), indexed = document->is_cut ? document->text.count : DOCUMENT_INDEXED_BYTES;
    for (size_t at = indexed > length ? indexed - length : 1; at + length <= text->count && !found; at++)
        found = text->items[at] == *name && memcmp(text->items + at, name, length) == 0 &&
                !byte_is_in_word(text->items[at - 1]) && !byte_is_in_word(text->items[at + length]);
    memory_free(whole.items);
    return found;
}

static const char *problem_with_spelling(workspace_t *workspace, const char *spelling) {
    token_index_t *index = token_index_create(spelling, strlen(spelling));
    text_range_t range = token_range(index, 1);
    bool is_word = token_is_word(index, 1) && range.begin == 0 && range.end == strlen(spelling) && *spelling != '#';
    bool is_taken = is_of_language(token_keyword(index, 1), spelling);
    token_index_free(index);
    if (!is_word) return "a name has only letters, digits and '_', and does not begin with a digit";
    return is_taken ? workspace_format(workspace, "'%s' is a word of the language", spelling) : NULL;
}

const char *rename_problem(const project_t *project, site_t site, const references_t *references,
                           const char *spelling) {
    workspace_t *workspace = project->workspace;
    const char *problem = problem_with_name(project, site, references);
    if (problem || !spelling || strcmp(spelling, site_name(site)) == 0) return problem;
    problem = problem_with_spelling(workspace, spelling);
    if (problem) return problem;
    const document_t *clash = names_clash(references, spelling);
    if (clash)
        return workspace_format(workspace, "'%s' is already a name in '%s'", spelling, file_base_name(clash->path));
    for (size_t i = 0; i < references->documents.count; i++) {
        const document_t *document = references->documents.items[i];
        bool is_in_scope = !references->scope.document || references->scope.document == document;
        if (is_in_scope &&
            (is_in_unindexed_part(document, site_name(site)) || is_in_unindexed_part(document, spelling)))
            return workspace_format(workspace, "'%s' is too large to be changed, and may use the name",
                                    file_base_name(document->path));
    }
    return NULL;
}
