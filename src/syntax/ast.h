// The abstract syntax tree (AST). The actions of grammar/scene.y build it, eval/ gives its expressions their values,
// lower/ turns its blocks into the scene graph, and --dump ast prints it.
//
//     sphere { 0, 1 + 1 scale 2 }          block sphere
//                                            number 0
//                                            operator +       value 2
//                                              number 1
//                                              number 1
//                                            attribute scale
//                                              number 2
//
// The body of a function is the same kind of tree, left unevaluated for lower/formula.c to compile.
#ifndef SCNRAY_SYNTAX_AST_H
#define SCNRAY_SYNTAX_AST_H

#include "syntax/eval/value.h"

// The comments list each kind's children.
typedef enum {
    // ---- The structure of a statement.
    NODE_BLOCK,     // word { ... }: values, attributes, entries and blocks
    NODE_ATTRIBUTE, // a word within a block: the values after it
    NODE_ENTRY,     // [ ... ] in a map, or { ... } in an array's initialiser: what is between the brackets
    NODE_SIZE,      // [ ... ] after `array`: an expression
    NODE_PACKED,    // the numbers of one of a mesh2's lists: only the first few expressions

    // ---- Functions.
    NODE_FORMULA,    // a function's body: its parameters, and then one expression
    NODE_PARAMETER,  //
    NODE_IDENTIFIER, // a name that is not replaced by its value: in a formula, after a dot, or after a directive
    NODE_WORD,       // a keyword, as it arrives; an action makes it a block, an attribute, a colour or the like

    // ---- What the preprocessor executes.
    NODE_DECLARATION, // #declare and #local: the name, any subscripts, and the value
    NODE_DIRECTIVE,   // any other directive: the names and values that it reads
    NODE_MACRO_CALL,  // the arguments

    // ---- From here on, a node has a value once it has been evaluated. The first five arrive as tokens.
    NODE_NUMBER,
    NODE_STRING,
    NODE_NAME,        // a declared name: any subscripts and keys
    NODE_DEFINED,     // defined(Name): the name
    NODE_DICTIONARY,  // keys and values, by turns
    NODE_OPERATOR,    // one or two operands
    NODE_CONDITIONAL, // a ? b : c
    NODE_MEMBER,      // a.x: the operand and the member's name
    NODE_CALL,        // the function, and then the arguments
    NODE_VECTOR,      // the components
    NODE_COLOUR,      // `rgb 1` or `color C`: the operand; `red 1` or `C red 1`: perhaps a colour, and then the amount
    NODE_SPECTRUM,    // entries
    NODE_ARRAY,       // sizes, and then perhaps an entry that is the initialiser
    NODE_LOWERED,     // a block that has been lowered; its children are freed, unless a dump keeps them
    NODE_LAYERS,      // texture { } texture { }: the lower layers and the top one
    NODE_TRANSFORM,   // `transform Name`, without braces: the name
} node_kind_t;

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

typedef struct node node_t;
typedef struct packed packed_t;     // see packed.h
typedef struct assignee assignee_t; // see eval/declaration.h

struct node {
    node_kind_t kind;
    keyword_t word; // of a block, an attribute or a directive; otherwise KW_NONE
    span_t span;    // what a message points at: the word, or an expression with any parentheses around it
    span_t whole;   // the node's text, from its first token to its last
    node_t *children, *next;
    node_t *last; // of the node_list_t that begins with this node, while that is being built

    // Directives and macro calls may come between any two tokens, so the grammar has no place for them. Like comments
    // in other compilers' trees, they are trivia, attached to the node that follows. They have been executed by then,
    // so they are kept only for a dump; and so are the triangles of a mesh.
    node_t *trivia;

    union {
        symbol_t *symbol;           // of a name, a word, an attribute or a colour
        operator_t operation;       // of an operator
        node_t *last_trivia;        // of a block, a spectrum or an array: those before the closing brace
        packed_t *packed;           //
        const assignee_t *assignee; // of a declaration, while it is executed
    };
    value_t value;
};

// Siblings, linked through `next`. A list is one pointer, like all else on bison's stack, which makes parsing quicker.
typedef struct {
    node_t *first;
} node_list_t;

#define NO_NODES ((node_list_t){NULL})

static inline bool node_is_value(const node_t *node) { return node->kind >= NODE_NUMBER; }

static inline node_list_t ast_list(node_t *node) {
    node->last = node;
    return (node_list_t){node};
}

static inline node_list_t ast_join(node_list_t a, node_list_t b) {
    if (!a.first || !b.first) return a.first ? a : b;
    a.first->last->next = b.first;
    a.first->last = b.first->last;
    return a;
}

static inline node_list_t ast_append(node_list_t list, node_t *node) { return ast_join(list, ast_list(node)); }

size_t ast_count(const node_t *first);
const node_t *ast_last(const node_t *first);

const char *operator_name(operator_t operation);

#endif
