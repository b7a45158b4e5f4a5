// One run of the grammar. The scene is one; each condition, argument or declared value is another within it.
#ifndef SCNRAY_SYNTAX_PARSER_PARSE_H
#define SCNRAY_SYNTAX_PARSER_PARSE_H

#include "syntax/eval/declaration.h"

enum {
    PARSE_MAX_DEPTH = 1000,    // runs within runs, each of which takes about 2 KB of the C stack
    PARSE_MAX_BRACKETS = 1000, // open at once; lowering recurses through them
    PARSE_MAX_STACK = 20000,   // symbols on bison's stack
};

#define TOKEN_FAILURE TOKEN_SCENE_YYerror // an error has been reported; it makes bison give up in silence

// A caller sets the first three members, or leaves them zero.
struct parse {
    const lexeme_t *first; // a token that was already read
    bool is_declaration;   // the value ends where the next declaration begins
    const target_t *target;

    frontend_t *frontend;
    int start;
    int last_kind;         // of the latest token
    bool comma_is_implied; // if that is a comma
    bool comma_ends_gap;   // if it is a comma that follows another or a brace
    bool closed_vector;    // if it is a `>`; this and the next are for old_signs.c
    uint64_t sign_contexts;
    const symbol_t *last_symbol;
    node_t *last_leaf; // NULL for punctuation
    keyword_t last_word, previous_word;
    keyword_t packing;    // the word of the mesh2 list that has just opened
    const node_t *layers; // of the texture that is being declared, so far

    // How things stood when the run began.
    size_t bracket_base, control_base;
    const frame_t *frame;
    int level;

    // The result, which has become children of the open node; after an error, what had been read by then.
    node_list_t nodes;
    span_t end;          // of the last token
    int lookahead;       // the kind of the token that was read beyond a declared value, or TOKEN_END
    bool salvaged_brace; // the word that is discarded next began a block
};

// `start` is a TOKEN_START_... kind. False after an error.
bool parse_run(parse_t *parse, frontend_t *frontend, int start);

// Runs that give one value. NULL after an error.
static inline const node_t *parse_value(parse_t *parse, frontend_t *frontend, int start) {
    return parse_run(parse, frontend, start) ? parse->nodes.first : NULL;
}

// Runs that give one number: "(" condition ")", or "[" expression "]".
bool parse_float(frontend_t *frontend, int start, double *number, span_t *span);

// Reads floats up to a ")". False unless there are between `least` and `most`; the others keep their values.
bool parse_floats(frontend_t *frontend, const char *owner, int least, int most, double *numbers);

// Calls bison's parser. False after an error.
bool parse_untraced(parse_t *parse);

// Hands on what a run has read, when bison has returned.
void parse_end(parse_t *parse, bool failed);

// The grammar's symbols are numbered from 0: first the tokens, by their kinds, and then the nonterminals.
const char *parse_symbol_name(int symbol);
bool parse_symbol_is_token(int symbol);

#endif
