// One compilation, watched for all the dumps at once.
//
// A standard include declares hundreds of names before the scene has said a word. So the directives that run while a
// file from the library path is being included are only counted, and one node stands for them.
#include "inspect/dump/dump.h"

#include <stdlib.h>

#include "base/os/file.h"
#include "inspect/dump/dump_parts.h"
#include "lower/lower.h"

typedef struct {
    const frontend_options_t *options;
    const dumps_t *dumps;
    source_map_t *sources;
    parse_observer_t observer;
    table_t is_library; // from where a file starts: 1 for no, 2 for yes

    size_t depth;        // of directives, macro calls and runs
    size_t folded_depth; // of those within a folded directive
    struct {
        uint32_t call; // the #include
        const char *path;
        size_t directives, declarations, macros;
    } fold;
} session_t;

// ---- Folding.

static bool lies_in_library(const frontend_options_t *options, const char *path) {
    char *folder = file_folder(path), *own = file_folder(options->path);
    bool found = false;
    for (size_t i = 0; i < options->libraries.count && !found; i++)
        found = file_is_same(folder, options->libraries.items[i]);
    found = found && !file_is_same(folder, own) && !file_is_same(folder, ".");
    memory_free(folder);
    memory_free(own);
    return found;
}

static bool is_library(session_t *session, const source_t *source) {
    if (table_get(&session->is_library, source->start) == 0)
        table_set(&session->is_library, source->start, lies_in_library(session->options, source->path) ? 2 : 1);
    return table_get(&session->is_library, source->start) == 2;
}

// The outermost #include of a library file through which the span was reached, or 0.
static uint32_t library_call(session_t *session, span_t span, const char **path) {
    uint32_t found = 0;
    for (; span.call != 0; span = session->sources->calls.items[span.call - 1].site) {
        const source_t *source = dump_source_at(session->sources, span.begin);
        if (session->sources->calls.items[span.call - 1].macro || !is_library(session, source)) continue;
        found = span.call;
        *path = source->path;
    }
    return found;
}

static void end_fold(session_t *session) {
    if (session->fold.call == 0) return;
    tree_t *trees[] = {session->dumps->expanded, session->dumps->parse, session->dumps->ast};
    for (size_t i = 0; i < COUNT_OF(trees); i++) {
        if (!trees[i]) continue;
        tree_open(trees[i], "library", session->sources->calls.items[session->fold.call - 1].site, "%s",
                  file_base_name(session->fold.path));
        tree_number(trees[i], "directives", (double)session->fold.directives);
        tree_number(trees[i], "declarations", (double)session->fold.declarations);
        tree_number(trees[i], "macros", (double)session->fold.macros);
        tree_close(trees[i]);
    }
    session->fold.call = 0;
}

static bool begins(const event_t *event) {
    return event->kind == EVENT_DIRECTIVE || event->kind == EVENT_MACRO_CALL || event->kind == EVENT_RUN;
}

// Whether the event is left out. Only what the scene's own run meets can begin a fold.
static bool fold(session_t *session, const event_t *event) {
    if (session->folded_depth > 0) {
        session->folded_depth += begins(event);
        session->folded_depth -= event->kind == EVENT_LEAVE;
        return true;
    }
    const char *path = NULL;
    uint32_t call = begins(event) && session->depth == 1 ? library_call(session, event->span, &path) : 0;
    if (call != session->fold.call) end_fold(session);
    if (call == 0) return false;
    if (session->fold.call == 0) session->fold.directives = session->fold.declarations = session->fold.macros = 0;
    session->fold.call = call;
    session->fold.path = path;
    session->folded_depth = 1;
    if (event->kind != EVENT_DIRECTIVE) return true;
    session->fold.directives++;
    session->fold.declarations += event->name->keyword == KW_declare || event->name->keyword == KW_local;
    session->fold.macros += event->name->keyword == KW_macro;
    return true;
}

// ---- The compilation.

// A statement has nodes that are not shown, such as the leaves of tokens that were put back, but never this many for
// each one that is.
enum { NODES_KEPT_PER_NODE_SHOWN = 4 };

static size_t nodes_wanted(const session_t *session) {
    const tree_t *ast = session->dumps->ast;
    if (!ast || session->folded_depth > 0 || tree_is_full(ast)) return 0;
    return ast->most_nodes > 0 ? ast->most_nodes * NODES_KEPT_PER_NODE_SHOWN : SIZE_MAX;
}

static void write_event(session_t *session, const event_t *event) {
    const dumps_t *dumps = session->dumps;
    if (event->kind == EVENT_STATEMENT) {
        if (dumps->ast) dump_ast(dumps->ast, event->node, event->failed);
        return;
    }
    session->depth -= event->kind == EVENT_LEAVE;
    // The root stands for the scene's own run.
    if (session->depth > 0) {
        if (dumps->expanded) dump_expanded_event(dumps->expanded, event);
        if (dumps->parse) dump_parse_event(dumps->parse, event);
    } else if (dumps->parse && event->kind == EVENT_LEAVE) {
        tree_open(dumps->parse, event->failed ? "error" : "accept", (span_t){0}, "%s", event->failed ? "given up" : "");
        tree_close(dumps->parse);
    }
    session->depth += begins(event);
}

static void notice(void *context, const event_t *event) {
    session_t *session = context;
    if (event->kind == EVENT_ASSIGNMENT) return;
    if (!fold(session, event)) write_event(session, event);
    const tree_t *parse = session->dumps->parse;
    session->observer.nodes_wanted = nodes_wanted(session);
    session->observer.wants_steps = parse && parse->omitted == 0 && session->folded_depth == 0;
}

bool dump_compile(const frontend_options_t *options, const dumps_t *dumps, scene_t *scene, diag_t *diag) {
    static const char *const KINDS[] = {"tokens", "expanded", "parse", "ast"};
    tree_t *trees[] = {dumps->tokens, dumps->expanded, dumps->parse, dumps->ast};
    for (size_t i = 0; i < COUNT_OF(trees); i++)
        if (trees[i]) tree_open(trees[i], KINDS[i], (span_t){0}, "%s", options->path);
    if (dumps->tokens) dump_tokens(options, &diag->sources, dumps->tokens);

    session_t session = {options, dumps, &diag->sources, .observer = {notice, &session}};
    frontend_options_t observed = *options;
    if (dumps->expanded || dumps->parse || dumps->ast) observed.observer = &session.observer;
    scene->origins = origins_create(&scene->arena);
    bool ok = lower_scene(&observed, scene, diag);

    for (size_t i = 0; i < COUNT_OF(trees); i++)
        if (trees[i]) tree_close(trees[i]);
    table_free(&session.is_library);
    return ok;
}
