// The state that the lexer, preprocessor, parser and evaluator share while they read a scene. reader.h runs them.
#ifndef SCNRAY_SYNTAX_FRONTEND_H
#define SCNRAY_SYNTAX_FRONTEND_H

#include "geometry/traversal.h"
#include "scene/scene.h"
#include "syntax/ast_builder.h"
#include "syntax/eval/scope.h"
#include "syntax/frontend_options.h"
#include "syntax/preprocessor/input.h"

#define FRONTEND_VERSION 3.7

// The front end cannot go on until blocks have been lowered: a declared object may be measured on the next line.
// So it calls lower/lower.c through these. Each reports its own errors and returns false after one.
typedef struct {
    void *context;
    bool (*statement)(void *context, const node_t *node);
    bool (*block)(void *context, const node_t *block, value_t *value);
    bool (*layer)(void *context, value_t *texture, const value_t *below, span_t span);
    bool (*triangle)(void *context, const node_t *block); // of the mesh that is being read
    bool (*defaults)(void *context, const node_t *body);
    void (*version)(void *context); // after each #version
} lowering_hooks_t;

// An #if, #switch, #while or #for that has not reached its #end.
typedef struct {
    keyword_t kind;
    span_t span;
    frame_t *frame;
    const token_t *clause, *body; // if the frame is a recording
    bool after_else;
    uint64_t rounds; // that a loop has finished
    symbol_t *counter;
    double limit, step; // a #switch keeps its value in `limit`
} control_t;

typedef struct {
    int kind;
    keyword_t word; // before a brace
    span_t span;
} bracket_t;

typedef struct open_file open_file_t;

typedef struct {
    const frontend_options_t *options;
    diag_t *diag;
    scene_t *scene;
    lowering_hooks_t hooks;

    symbols_t symbols;
    scopes_t scopes;
    input_t input;
    traversal_t traversal; // for trace()
    ast_builder_t tree;
    LIST(control_t) controls;
    LIST(bracket_t) brackets;
    LIST(place_t) arguments; // of the macro calls being read
    LIST(uint32_t) random_streams;
    LIST(open_file_t *) open_files;
    int parse_depth;
    uint64_t steps;      // other than tokens; counted only under a budget
    bool is_over_budget; // so no further errors are looked for

    uint64_t delivered;   // tokens given to any parser
    const place_t *named; // what the latest name stood for, if it can be assigned to,
    span_t named_span;    // and where it stood
    place_t element;      // where `named` points after subscripts
    lexeme_t compound;    // the latest token, if it was made from several
    uint64_t compound_at; // `delivered` after it
    bool compound_is_unread;
    uint64_t optional_at; // `delivered` after a token that may name something without a value

    double version;
    bool version_stated;
    bool has_failed; // so the scene is now read only to find further errors
} frontend_t;

// Declares a built-in name.
void frontend_define(frontend_t *frontend, const char *name, value_t value);
void frontend_set_version(frontend_t *frontend, double version);

bool frontend_count_step(frontend_t *frontend, span_t span);

// Counts a directive, a call or a block against the budget, with the tokens so far. False after an error.
static inline bool frontend_step(frontend_t *frontend, span_t span) {
    return !frontend->options->budget || frontend_count_step(frontend, span);
}

#endif
