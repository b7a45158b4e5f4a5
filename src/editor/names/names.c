#include "editor/names/names.h"

enum { MOST_PARENTHESES_SEARCHED = 256 }; // for a function's variable, so that no text takes quadratic time

// What is known of one spelling.
typedef struct {
    const char *name;
    table_t readers;        // the hashes of the names of the macros that may read it from their callers
    table_t exposed_scopes; // of the document last asked about: whether each is, plus one
    const document_t *document;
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

// The token after this one, but past any macro that is defined here, since that runs only where it is called.
static uint32_t next_run(const token_index_t *index, uint32_t i) {
    return token_directive(index, i + 1) == KW_macro ? end_of(index, i + 1) : i + 1;
}

// ---- Scopes

static uint32_t variables_of(const token_index_t *index, uint32_t bracket) {
    return token_kind(index, bracket) == TOKEN_OPEN_PARENTHESIS ? bracket : token_function_parameters(index, bracket);
}

// The declaration of the name as a variable of a function or a sum around the token, or 0.
static uint32_t find_variable(const token_index_t *index, uint32_t token, const char *name) {
    uint32_t bracket = token_inner_bracket(index, token);
    for (int searched = 0; bracket != 0 && searched < MOST_PARENTHESES_SEARCHED; searched++) {
        uint32_t list = variables_of(index, bracket);
        for (uint32_t i = list + 1;
             list != 0 && (token_role(index, i) == ROLE_VARIABLE || token_kind(index, i) == TOKEN_COMMA); i++)
            if (token_role(index, i) == ROLE_VARIABLE && is_name(index, i, name)) return i;
        if (token_kind(index, bracket) == TOKEN_OPEN_BRACE) break;
        bracket = token_at(index, bracket)->bracket;
    }
    return 0;
}

static bool is_scoped_name(const token_index_t *index, uint32_t i, const char *name) {
    return is_name(index, i, name) && !find_variable(index, i, name);
}

// Whether the occurrence makes a local name, without reading the one outside. An optional one may make none.
static bool hides_outer_name(const token_index_t *index, uint32_t i, const char *name) {
    if (token_keyword(index, i - 1) == KW_optional) return false;
    if (token_role(index, i) != ROLE_LOCAL) return token_role(index, i) == ROLE_PARAMETER;
    for (uint32_t k = i + 1, last = token_declaration_end(index, i); k <= last; k++)
        if (is_scoped_name(index, k, name)) return false;
    return true;
}

typedef enum { UNUSED, DECLARED_FIRST, READ_FIRST } first_use_t;

// Within the macro, or with 0 within the file. This is a definite assignment analysis: a #local counts until its branch
// or loop ends, and beyond that only if an #if has one in each branch, an #else among them.
static first_use_t first_use(const token_index_t *index, uint32_t macro, const char *name) {
    enum { NOWHERE = -1, HAS_BRANCH_WITHOUT = 1, HAS_ELSE = 2 };
    table_t branches = {0};        // of each directive, what its clauses have shown so far
    int64_t declared_in = NOWHERE; // the directive in whose present branch the name is sure to be declared
    first_use_t use = UNUSED;
    for (uint32_t i = next_run(index, macro), end = end_of(index, macro);
         i < end && use != READ_FIRST && declared_in != macro; i = next_run(index, i)) {
        const indexed_token_t *token = token_at(index, i);
        if (token->role == ROLE_CLAUSE && (declared_in == NOWHERE || declared_in == token->partner)) {
            uint32_t found = declared_in == NOWHERE ? HAS_BRANCH_WITHOUT : 0;
            found |= table_get(&branches, token->partner) | (token->token.keyword == KW_else ? HAS_ELSE : 0);
            if (found != 0) table_set(&branches, token->partner, found);
            declared_in = NOWHERE;
        } else if (token->role == ROLE_CLOSER && declared_in == token->partner) {
            bool is_sure =
                table_get(&branches, token->partner) == HAS_ELSE && token_directive(index, token->partner) != KW_switch;
            declared_in = is_sure ? (int64_t)token->control : NOWHERE;
        } else if (declared_in == NOWHERE && is_scoped_name(index, i, name)) {
            use = hides_outer_name(index, i, name) ? DECLARED_FIRST : READ_FIRST;
            bool is_counter = token_directive(index, i - 2) == KW_for; // which is set even if the loop never runs
            declared_in = token_at(index, is_counter ? i - 2 : i)->control;
        }
    }
    table_free(&branches);
    return use;
}

// An #include may read any name. The opening ones of a file come before its names, though.
static bool calls_reader(const resolver_t *resolver, const token_index_t *index, uint32_t macro) {
    bool may_have_name = macro != 0;
    for (uint32_t i = next_run(index, macro), end = end_of(index, macro); i < end; i = next_run(index, i)) {
        may_have_name |= is_name(index, i, resolver->name);
        if (may_have_name && token_directive(index, i) == KW_include) return true;
        if (token_role(index, i) == ROLE_USE && table_get(&resolver->readers, key_of(token_at(index, i)->token.symbol)))
            return true;
    }
    return false;
}

static bool add_readers(resolver_t *resolver, const token_index_t *index, bool is_backwards) {
    size_t before = resolver->readers.count;
    for (size_t i = 0; i < index->landmarks.count; i++) {
        uint32_t name = index->landmarks.items[is_backwards ? index->landmarks.count - 1 - i : i];
        if (token_role(index, name) != ROLE_MACRO) continue;
        uint64_t key = key_of(token_at(index, name)->token.symbol);
        if (table_get(&resolver->readers, key)) continue;
        first_use_t use = first_use(index, name - 1, resolver->name);
        if (use == READ_FIRST || (use == UNUSED && calls_reader(resolver, index, name - 1)))
            table_set(&resolver->readers, key, 1);
    }
    return resolver->readers.count > before;
}

// Macros may be written before those that they call or after them, so the passes go each way in turn.
static resolver_t resolver_create(document_list_t documents, const char *name) {
    resolver_t resolver = {name};
    for (bool has_grown = true, is_backwards = false; has_grown; is_backwards = !is_backwards) {
        has_grown = false;
        for (size_t d = 0; d < documents.count; d++)
            has_grown |= add_readers(&resolver, document_index(documents.items[d]), is_backwards);
    }
    return resolver;
}

static void resolver_free(resolver_t *resolver) {
    table_free(&resolver->readers);
    table_free(&resolver->exposed_scopes);
}

static bool is_private(resolver_t *resolver, site_t scope) {
    const token_index_t *index = document_index(scope.document);
    if (scope.document != resolver->document) {
        table_free(&resolver->exposed_scopes);
        resolver->document = scope.document;
    }
    if (!table_get(&resolver->exposed_scopes, scope.token)) {
        bool is_exposed = first_use(index, scope.token, resolver->name) != DECLARED_FIRST ||
                          calls_reader(resolver, index, scope.token);
        table_set(&resolver->exposed_scopes, scope.token, 1U + is_exposed);
    }
    return table_get(&resolver->exposed_scopes, scope.token) == 1;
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
    if (!unseen.document) return unseen;
    resolver_t resolver = resolver_create(project->documents, name); // it may be a local name of the macro's caller
    bool is_shared = !scope_of(&resolver, unseen).document;
    resolver_free(&resolver);
    return is_shared ? unseen : (site_t){0};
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

static void collect(references_t *found, const project_t *project, resolver_t *resolver) {
    for (size_t d = 0; d < project->documents.count; d++) {
        document_t *document = project->documents.items[d];
        if (project_has(&(project_t){.documents = found->documents}, document)) continue;
        LIST_PUSH(found->documents, document);
        const token_index_t *index = document_index(document);
        for (uint32_t i = 1; i < index->tokens.count; i++)
            if (is_name(index, i, resolver->name) &&
                is_same_site(scope_of(resolver, (site_t){document, i}), found->scope))
                LIST_PUSH(found->sites, (site_t){document, i});
    }
}

// An include that declares or uses the name ties it to every scene that includes that file.
static void collect_from_other_scenes(references_t *found, workspace_t *workspace, const char *name) {
    for (size_t i = 0; i < found->sites.count; i++) {
        document_t *document = found->sites.items[i].document;
        if ((i > 0 && document == found->sites.items[i - 1].document) ||
            workspace_is_library(workspace, document->path))
            continue;
        if (i > 0 && document_is_named_as_scene(document->path)) continue;
        document_list_t scenes = project_includers(workspace, document);
        for (size_t k = 0; k < scenes.count; k++) {
            project_t other = project_from(workspace, scenes.items[k]);
            resolver_t resolver = resolver_create(other.documents, name);
            collect(found, &other, &resolver);
            resolver_free(&resolver);
        }
    }
}

references_t names_references(const project_t *project, site_t site) {
    references_t found = {0};
    if (site_token(site)->role < ROLE_USE) return found;
    resolver_t resolver = resolver_create(project->documents, site_name(site));
    found.scope = scope_of(&resolver, site);
    collect(&found, project, &resolver);
    resolver_free(&resolver);
    if (!found.scope.document) collect_from_other_scenes(&found, project->workspace, site_name(site));
    workspace_keep(project->workspace, found.sites.items);
    workspace_keep(project->workspace, found.documents.items);
    return found;
}

// ---- Clashes

// Whether the name occurs while the scope lasts, so that a declaration there could hide it.
static bool occurs_within(const resolver_t *resolver, site_t scope) {
    const token_index_t *index = document_index(scope.document);
    if (token_kind(index, scope.token) != TOKEN_OPEN_PARENTHESIS)
        return first_use(index, scope.token, resolver->name) != UNUSED || calls_reader(resolver, index, scope.token);
    uint32_t end = end_of(index, scope.token);
    if (token_function_parameters(index, end + 1) != 0) end = end_of(index, end + 1);
    for (uint32_t i = scope.token; i < end; i++)
        if (is_name(index, i, resolver->name)) return true;
    return false;
}

// For a global name: the other is global too, or is private to a scope in which the first occurs.
static bool meets_global(const resolver_t *global, resolver_t *other, document_t *document) {
    const token_index_t *index = document_index(document);
    table_t cleared = {0};
    bool meets = false;
    for (uint32_t i = 1; i < index->tokens.count && !meets; i++) {
        if (!is_name(index, i, other->name)) continue;
        site_t scope = scope_of(other, (site_t){document, i});
        meets = !scope.document || (!table_get(&cleared, scope.token) && occurs_within(global, scope));
        table_set(&cleared, scope.token, 1);
    }
    table_free(&cleared);
    return meets;
}

document_t *names_clash(const references_t *references, const char *spelling) {
    document_list_t documents = references->documents;
    resolver_t old = resolver_create(documents, site_name(references->sites.items[0])),
               other = resolver_create(documents, spelling);
    site_t scope = references->scope;
    document_t *found = scope.document && occurs_within(&other, scope) ? scope.document : NULL;
    for (size_t i = 0; i < references->sites.count && !found; i++) {
        site_t site = references->sites.items[i];
        if (find_variable(document_index(site.document), site.token, spelling)) found = site.document;
    }
    for (size_t d = 0; d < documents.count && !found && !scope.document; d++)
        if (meets_global(&old, &other, documents.items[d])) found = documents.items[d];
    resolver_free(&old);
    resolver_free(&other);
    return found;
}
