#include "editor/names/names.h"

// What is known of one spelling.
typedef struct {
    const project_t *project;
    const char *name;
    table_t readers; // the hashes of the names of the macros that may read it from their callers
    struct {
        site_t macro;
        bool is_private;
    } last; // that was asked about
} resolver_t;

// A name's scope is a function's or a sum's '(', a #macro, the start of an included file, or none for a global name.
static bool is_same_site(site_t a, site_t b) { return a.document == b.document && a.token == b.token; }

static uint64_t key_of(const symbol_t *symbol) { return table_key_of_text(symbol->text, symbol->length); }

static bool is_name(const token_index_t *index, size_t i, const char *name) {
    return token_role(index, i) >= ROLE_USE && strcmp(token_at(index, i)->token.symbol->text, name) == 0;
}

static uint32_t end_of(const token_index_t *index, uint32_t opener) {
    uint32_t closer = opener != 0 ? token_at(index, opener)->partner : 0;
    return closer != 0 ? closer : (uint32_t)index->tokens.count;
}

// ---- Scopes

static uint32_t variables_of(const token_index_t *index, uint32_t bracket) {
    return token_kind(index, bracket) == TOKEN_OPEN_PARENTHESIS ? bracket : token_function_parameters(index, bracket);
}

// The declaration of the name as a variable of a function or a sum around the token, or 0.
static uint32_t find_variable(const token_index_t *index, uint32_t token, const char *name) {
    for (uint32_t bracket = token_inner_bracket(index, token); bracket != 0;
         bracket = token_at(index, bracket)->bracket) {
        uint32_t list = variables_of(index, bracket);
        for (uint32_t i = list + 1;
             list != 0 && (token_role(index, i) == ROLE_VARIABLE || token_kind(index, i) == TOKEN_COMMA); i++)
            if (token_role(index, i) == ROLE_VARIABLE && is_name(index, i, name)) return i;
        if (token_kind(index, bracket) == TOKEN_OPEN_BRACE) break;
    }
    return 0;
}

// The first occurrence within the macro, or with 0 within the file but outside its macros; or 0.
static uint32_t first_within(const token_index_t *index, uint32_t macro, uint32_t from, uint32_t end,
                             const char *name) {
    for (uint32_t i = from; i < end; i++)
        if (token_at(index, i)->macro == macro && is_name(index, i, name) && !find_variable(index, i, name)) return i;
    return 0;
}

typedef enum { UNUSED, DECLARED_FIRST, READ_FIRST } first_use_t;

static first_use_t first_use(const token_index_t *index, uint32_t macro, const char *name) {
    uint32_t first = first_within(index, macro, macro + 1, end_of(index, macro), name);
    if (first == 0) return UNUSED;
    bool is_own = token_role(index, first) == ROLE_PARAMETER ||
                  (token_role(index, first) == ROLE_LOCAL &&
                   !first_within(index, macro, first + 1, token_declaration_end(index, first) + 1, name));
    return is_own ? DECLARED_FIRST : READ_FIRST;
}

// An #include may read any name.
static bool calls_reader(const resolver_t *resolver, const token_index_t *index, uint32_t macro) {
    for (uint32_t i = macro + 1, end = end_of(index, macro); i < end; i++) {
        if (macro != 0 && token_directive(index, i) == KW_include) return true;
        if (token_role(index, i) == ROLE_USE && table_get(&resolver->readers, key_of(token_at(index, i)->token.symbol)))
            return true;
    }
    return false;
}

static bool add_readers(resolver_t *resolver) {
    size_t before = resolver->readers.count;
    for (size_t i = 0; i < resolver->project->order.count; i++) {
        site_t site = resolver->project->order.items[i];
        if (site_token(site)->role != ROLE_MACRO) continue;
        const token_index_t *index = document_index(site.document);
        uint64_t key = key_of(site_token(site)->token.symbol);
        if (table_get(&resolver->readers, key)) continue;
        first_use_t use = first_use(index, site.token - 1, resolver->name);
        if (use == READ_FIRST || (use == UNUSED && calls_reader(resolver, index, site.token - 1)))
            table_set(&resolver->readers, key, 1);
    }
    return resolver->readers.count > before;
}

static resolver_t resolver_create(const project_t *project, const char *name) {
    resolver_t resolver = {project, name};
    while (add_readers(&resolver)) continue;
    workspace_keep(project->workspace, resolver.readers.slots);
    return resolver;
}

static bool is_private(resolver_t *resolver, site_t scope) {
    const token_index_t *index = document_index(scope.document);
    if (!is_same_site(scope, resolver->last.macro)) {
        resolver->last.macro = scope;
        resolver->last.is_private = first_use(index, scope.token, resolver->name) == DECLARED_FIRST &&
                                    !calls_reader(resolver, index, scope.token);
    }
    return resolver->last.is_private;
}

static site_t scope_of(resolver_t *resolver, site_t site) {
    const token_index_t *index = document_index(site.document);
    uint32_t variable = find_variable(index, site.token, resolver->name);
    if (variable != 0) return (site_t){site.document, token_at(index, variable)->bracket};
    site_t scope = {site.document, token_inner_macro(index, site.token)};
    bool is_scene = scope.token == 0 && document_is_named_as_scene(site.document->path);
    return !is_scene && is_private(resolver, scope) ? scope : (site_t){0};
}

// ---- Definitions

// A macro's own #local is no use to another, though both may count as one name.
static bool can_be_seen(site_t declaration, site_t from) {
    const token_index_t *index = document_index(from.document);
    const indexed_token_t *token = site_token(declaration);
    if (token->role < ROLE_GLOBAL) return false;
    if (token->role == ROLE_VARIABLE)
        return declaration.document == from.document &&
               find_variable(index, from.token, site_name(declaration)) == declaration.token;
    if (token->role < ROLE_LOCAL) return true;
    if (token->macro != 0)
        return declaration.document == from.document && token->macro == token_inner_macro(index, from.token);
    return declaration.document == from.document || document_is_named_as_scene(declaration.document->path);
}

// As in `#declare A = A + 1`.
static bool is_within_value(site_t declaration, site_t from) {
    return declaration.document == from.document && site_token(declaration)->role != ROLE_MACRO &&
           from.token > declaration.token &&
           from.token < token_declaration_end(document_index(from.document), declaration.token);
}

site_t names_find(const project_t *project, const char *name, site_t from) {
    size_t position = project_position(project, from);
    site_t before = {0}, after = {0}, unseen = {0};
    for (size_t i = 0; i < project->order.count; i++) {
        site_t site = project->order.items[i];
        const indexed_token_t *token = site_token(site);
        if (token->role < ROLE_GLOBAL || strcmp(site_name(site), name) != 0) continue;
        if (!can_be_seen(site, from)) {
            if (!unseen.document && token->role != ROLE_VARIABLE) unseen = site;
        } else if (i < position && !is_within_value(site, from)) {
            before = site;
        } else if (!after.document) {
            after = site;
        }
    }
    if (before.document || after.document) return before.document ? before : after;
    resolver_t resolver = resolver_create(project, name); // it may be a local name of the macro's caller
    return unseen.document && !scope_of(&resolver, unseen).document ? unseen : (site_t){0};
}

site_t names_definition(const project_t *project, site_t site) {
    return site_token(site)->role >= ROLE_USE ? names_find(project, site_name(site), site) : (site_t){0};
}

site_list_t names_visible(const project_t *project, site_t site) {
    site_list_t visible = {0};
    table_t seen = {0};
    size_t position = project_position(project, site);
    // A macro may be called after any later declaration.
    size_t count = token_inner_macro(document_index(site.document), site.token) != 0 ? project->order.count : position;
    for (size_t i = 0; i < count; i++) {
        site_t declaration = project->order.items[i < position ? position - 1 - i : i];
        if (!can_be_seen(declaration, site) || table_get(&seen, key_of(site_token(declaration)->token.symbol)))
            continue;
        table_set(&seen, key_of(site_token(declaration)->token.symbol), 1);
        LIST_PUSH(visible, declaration);
    }
    table_free(&seen);
    workspace_keep(project->workspace, visible.items);
    return visible;
}

// ---- References

static void collect(references_t *found, resolver_t *resolver, site_t scope) {
    const project_t *project = resolver->project;
    for (size_t d = 0; d < project->documents.count; d++) {
        document_t *document = project->documents.items[d];
        if ((scope.document && document != scope.document) ||
            project_has(&(project_t){.documents = found->documents}, document))
            continue;
        LIST_PUSH(found->documents, document);
        const token_index_t *index = document_index(document);
        for (uint32_t i = 1; i < index->tokens.count; i++)
            if (is_name(index, i, resolver->name) && is_same_site(scope_of(resolver, (site_t){document, i}), scope))
                LIST_PUSH(found->sites, (site_t){document, i});
    }
}

// An include that declares or uses the name ties it to every scene that includes that file.
static void collect_from_other_scenes(references_t *found, const resolver_t *resolver) {
    workspace_t *workspace = resolver->project->workspace;
    for (size_t i = 0; i < found->sites.count; i++) {
        document_t *document = found->sites.items[i].document;
        if ((i > 0 && document == found->sites.items[i - 1].document) ||
            workspace_is_library(workspace, document->path))
            continue;
        if (i > 0 && document_is_named_as_scene(document->path)) continue;
        document_list_t scenes = project_includers(workspace, document);
        for (size_t k = 0; k < scenes.count; k++) {
            project_t other = project_from(workspace, scenes.items[k]);
            resolver_t others = resolver_create(&other, resolver->name);
            collect(found, &others, (site_t){0});
        }
    }
}

references_t names_references(const project_t *project, site_t site) {
    references_t found = {0};
    if (site_token(site)->role < ROLE_USE) return found;
    resolver_t resolver = resolver_create(project, site_name(site));
    site_t scope = scope_of(&resolver, site);
    collect(&found, &resolver, scope);
    if (!scope.document) collect_from_other_scenes(&found, &resolver);
    workspace_keep(project->workspace, found.sites.items);
    workspace_keep(project->workspace, found.documents.items);
    return found;
}
