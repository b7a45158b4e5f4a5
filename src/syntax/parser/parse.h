// One run of the grammar. The scene is one; each condition, argument or declared value is another within it.
#ifndef SCNRAY_SYNTAX_PARSER_PARSE_H
#define SCNRAY_SYNTAX_PARSER_PARSE_H

#include "syntax/frontend.h"

enum {
    PARSE_MAX_DEPTH = 1000,    // runs within runs, each of which takes about 3 KB of the C stack
    PARSE_MAX_BRACKETS = 1000, // open at once; lowering recurses through them
    PARSE_MAX_STACK = 20000,   // symbols on bison's stack
};

// A name that is being declared.
typedef struct {
    symbol_t *symbol;
    int level;
} target_t;

// A caller sets the first three members, or leaves them zero.
struct parse {
    const lexeme_t *first; // a token that was already read
    bool is_declaration;   // the value ends where the next declaration begins
    const target_t *target;

    frontend_t *frontend;
    int start;
    int last_kind;         // of the latest token
    bool comma_is_implied; // if that is a comma
    bool closed_vector;    // if it is a `>`; this and the next are for old_signs.c
    uint64_t sign_contexts;
    const symbol_t *last_symbol;
    keyword_t last_word, previous_word;
    keyword_t packing; // the word of the mesh2 list that has just opened
    // How things stood when the run began.
    size_t bracket_base, control_base;
    const frame_t *frame;
    int level;
    arena_mark_t mark;

    // Results. Values and nodes last until the statement arena is released.
    value_t value;
    node_t *nodes;
    span_t span;
    bool saw_semicolon;
};

// `start` is a TOKEN_START_... kind. False after an error.
bool parse_run(parse_t *parse, frontend_t *frontend, int start);

// Frees what the run's results refer to.
static inline void parse_release(const parse_t *parse) { arena_release(&parse->frontend->statement, &parse->mark); }

// Runs that give one number: "(" condition ")", or "[" expression "]".
bool parse_float(frontend_t *frontend, int start, double *number, span_t *span);

// Reads floats up to a ")". False unless there are between `least` and `most`; the others keep their values.
bool parse_floats(frontend_t *frontend, const char *owner, int least, int most, double *numbers);

// ---- For the grammar's actions.

bool parse_statement(parse_t *parse, const node_t *node);
arena_mark_t parse_open_block(parse_t *parse);
bool parse_close_block(parse_t *parse, node_list_t *block, const arena_mark_t *opened);
bool parse_lower(parse_t *parse, node_t *block); // turns the node into a value
bool parse_add_layer(parse_t *parse, node_t *block, const node_t *below);
bool parse_named_transform(parse_t *parse, const symbol_t *word, span_t at, const value_t *named, span_t span,
                           node_list_t *result);
bool parse_finish_value(parse_t *parse, const node_t *node, int lookahead);
const char *parse_token_name(int token);

static inline node_list_t parse_add_expression(parse_t *parse, node_list_t values, const value_t *value, span_t span) {
    if (values.last && values.last->kind == NODE_PACKED && value->kind == VALUE_NUMBERS) {
        packed_add(values.last->packed, value);
        return values;
    }
    arena_t *arena = &parse->frontend->statement;
    bool begins_list = parse->packing != KW_NONE && !values.first && value_is_float(value);
    return begins_list ? ast_packed(arena, value->n[0], keyword_packs_indices(parse->packing), span)
                       : ast_join(values, ast_value(arena, value, span));
}

#endif
