// The abstract syntax tree: what the parser builds and lowering reads.
//
//     sphere { 0, 1 scale 2 pigment { Red } }
//
// is a block `sphere` with four children: two values, an attribute `scale` with one value, and a block `pigment`.
#ifndef SCNRAY_SYNTAX_AST_H
#define SCNRAY_SYNTAX_AST_H

#include "syntax/eval/value.h"

// ---- Formulas: the bodies of functions, which are kept as trees because they are evaluated later.

typedef enum {
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_NEGATE,
    OPERATOR_PLUS,
    OPERATOR_NOT,
} operator_t;

typedef enum { FORMULA_NUMBER, FORMULA_NAME, FORMULA_OPERATION, FORMULA_CALL, FORMULA_MEMBER } formula_kind_t;

typedef struct formula {
    formula_kind_t kind;
    operator_t operator;
    span_t span;
    int depth;
    const symbol_t *symbol; // of a name, a callee or a member
    value_t value;          // of a number; or what the name or callee was declared as, if anything
    struct formula *operands, *next;
} formula_t;

// ---- Blocks.

typedef enum {
    NODE_VALUE,
    NODE_ATTRIBUTE, // a word and the values after it
    NODE_BLOCK,     // a word and what is between its braces
    NODE_ENTRY,     // [ ... ] in a map, or { ... } in an array's initialiser
    NODE_FORMULA,
    NODE_PACKED, // all the numbers of one of a mesh2's lists
} node_kind_t;

// A mesh2 may list millions of vectors, far too many for a node each.
typedef union {
    float real;
    int32_t whole;
} packed_word_t;

typedef struct {
    double count; // the float that comes first
    bool of_indices;
    LIST(packed_word_t) words;
    LIST(uint8_t) sizes; // how many words each value has
} packed_t;

static inline bool keyword_packs_reals(keyword_t word) {
    return word == KW_vertex_vectors || word == KW_normal_vectors || word == KW_uv_vectors;
}
static inline bool keyword_packs_indices(keyword_t word) {
    return word == KW_face_indices || word == KW_normal_indices || word == KW_uv_indices;
}

typedef struct node {
    node_kind_t kind;
    keyword_t word;
    span_t span; // of the word, if there is one
    struct node *next;
    union {
        value_t value;
        packed_t *packed;
        struct {
            struct node *children;
            span_t whole;
        };
        struct {
            const formula_t *parameters; // names; NULL for the usual x, y and z
            const formula_t *formula;
        };
    };
} node_t;

typedef struct {
    node_t *first, *last;
} node_list_t;

typedef struct {
    formula_t *first, *last;
} formula_list_t;

// A token or an expression on the parser's stack.
typedef struct {
    value_t value;
    symbol_t *symbol; // of a name or a keyword
} operand_t;

static inline node_list_t ast_join(node_list_t a, node_list_t b) {
    if (!a.first || !b.first) return a.first ? a : b;
    a.last->next = b.first;
    return (node_list_t){a.first, b.last};
}

// Each of these makes a list of one node.

static inline node_list_t ast_value(arena_t *arena, const value_t *value, span_t span) {
    node_t *node = ARENA_ARRAY(arena, node_t, 1);
    *node = (node_t){NODE_VALUE, KW_NONE, span, NULL, .value = *value};
    return (node_list_t){node, node};
}

node_list_t ast_parent(arena_t *arena, node_kind_t kind, keyword_t word, span_t span, node_list_t children,
                       span_t whole);
node_list_t ast_formula(arena_t *arena, const formula_t *parameters, const formula_t *formula);
node_list_t ast_packed(arena_t *arena, double count, bool of_indices, span_t span);

static inline void packed_add(packed_t *packed, const value_t *value) {
    LIST_PUSH(packed->sizes, value->size);
    LIST_RESERVE(packed->words, VALUE_COLOUR_SIZE);
    for (int i = 0; i < value->size; i++)
        packed->words.items[packed->words.count++] =
            packed->of_indices ? (packed_word_t){.whole = to_int(value->n[i])} : (packed_word_t){(float)value->n[i]};
}

formula_list_t formula_append(formula_list_t list, formula_t *formula);

// `operands` are linked through their `next`.
formula_t *formula_create(arena_t *arena, formula_kind_t kind, span_t span, const operand_t *token,
                          formula_t *operands);
formula_t *formula_operation(arena_t *arena, operator_t operator, span_t span, formula_t *left, formula_t *right);

const char *operator_name(operator_t operator);

#endif
