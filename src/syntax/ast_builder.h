// Making the nodes of the AST, and freeing them.
//
// A scene can run to millions of statements, so its tree is never whole in memory. Nodes come from an arena, and each
// statement, directive and part of a CSG is freed as soon as it has been lowered or executed. Only an observer that
// asks for the tree delays that, until the statement has ended and it has seen it. A single statement can be huge too,
// such as a blob made by a loop; from AST_LARGE_STATEMENT nodes on, an expression's operands are recycled once it has
// its value.
#ifndef SCNRAY_SYNTAX_AST_BUILDER_H
#define SCNRAY_SYNTAX_AST_BUILDER_H

#include "syntax/observer.h"

enum { AST_LARGE_STATEMENT = 10000 }; // about a megabyte

// A node that the preprocessor is still reading the children of: a directive, a macro call, or a name with subscripts.
typedef struct open_node {
    node_t *node;
    node_list_t children;
    node_list_t outer_trivia;
    struct open_node *outer;
} open_node_t;

// A zeroed builder is ready, and has no observer.
typedef struct {
    arena_t arena;              // the nodes, and references to the strings that are their values
    size_t node_count;          // in the arena
    node_t *recycled;           // nodes of the arena that can be used again; each mark sets them aside
    LIST(counted_t *) arrays;   // references to the arrays and dictionaries that are their values
    open_node_t *open;          // the innermost, or NULL
    node_list_t trivia;         // for the next node
    bool in_statement;          // tracked only for an observer
    parse_observer_t *observer; // or NULL
} ast_builder_t;

typedef struct {
    arena_mark_t arena;
    size_t node_count, array_count;
    node_t *recycled;
    bool is_kept; // the observer wants the nodes that come after the mark
} ast_mark_t;

void ast_builder_free(ast_builder_t *tree);

// ---- Making nodes.

static inline node_t *ast_node(ast_builder_t *tree, node_kind_t kind, node_t *children, span_t span) {
    node_t *node = tree->recycled;
    if (node) {
        tree->recycled = node->next;
    } else {
        node = ARENA_ARRAY(&tree->arena, node_t, 1);
        tree->node_count++;
    }
    node->kind = kind;
    node->word = KW_NONE;
    node->span = node->whole = span;
    node->children = children;
    node->next = node->trivia = NULL;
    node->symbol = NULL;
    node->value.kind = VALUE_NONE; // the rest of the value is left for evaluation to set
    return node;
}

static inline node_t *ast_leaf(ast_builder_t *tree, node_kind_t kind, symbol_t *symbol, span_t span) {
    node_t *node = ast_node(tree, kind, NULL, span);
    node->symbol = symbol;
    return node;
}

// Makes the leaf of a keyword or a "[" the parent of what follows it.
static inline node_t *ast_parent(node_kind_t kind, node_t *leaf, node_t *children, span_t span) {
    leaf->kind = kind;
    leaf->children = children;
    leaf->span = leaf->whole = span;
    return leaf;
}

// The same for a NODE_BLOCK or a NODE_ATTRIBUTE, of which messages point at the word alone.
static inline node_t *ast_worded(node_kind_t kind, node_t *word, node_list_t children, span_t whole) {
    word->kind = kind;
    word->word = word->symbol->keyword;
    word->children = children.first;
    word->whole = whole;
    return word;
}

// `right` is NULL for a unary operator.
static inline node_t *ast_operator(ast_builder_t *tree, operator_t operation, node_t *left, node_t *right,
                                   span_t span) {
    node_t *node = ast_node(tree, NODE_OPERATOR, left, span);
    node->operation = operation;
    left->next = right;
    return node;
}

node_t *ast_conditional(ast_builder_t *tree, node_t *condition, node_t *if_true, node_t *if_false, span_t span);
node_t *ast_member(ast_builder_t *tree, node_t *operand, node_t *member, span_t span);
node_t *ast_call(ast_builder_t *tree, node_t *function, node_list_t arguments, span_t span);

// Ends a block, a spectrum or an array, which takes the trivia that came before its closing brace.
node_t *ast_end_braces(ast_builder_t *tree, node_t *node);

// Takes over a reference to a node's value, and releases it with the node.
void ast_own_value(ast_builder_t *tree, const value_t *value);

// ---- The preprocessor's nodes.

static inline node_t *ast_take_trivia(ast_builder_t *tree) {
    node_t *first = tree->trivia.first;
    tree->trivia = NO_NODES;
    return first;
}

static inline void ast_open(ast_builder_t *tree, open_node_t *open, node_t *node) {
    *open = (open_node_t){node, NO_NODES, tree->trivia, tree->open};
    tree->trivia = NO_NODES;
    tree->open = open;
}

// Adds children to the open node, after any directives that have run within it.
static inline void ast_add(ast_builder_t *tree, node_list_t children) {
    tree->open->children = ast_join(ast_join(tree->open->children, tree->trivia), children);
    tree->open->node->children = tree->open->children.first;
    tree->trivia = NO_NODES;
}

static inline void ast_extend(ast_builder_t *tree, span_t span) {
    tree->open->node->whole = span_join(tree->open->node->whole, span);
}

static inline void ast_close(ast_builder_t *tree) {
    if (tree->trivia.first) ast_add(tree, NO_NODES);
    tree->trivia = tree->open->outer_trivia;
    tree->open = tree->open->outer;
}

// Gives back the trivia of a token that is put back.
void ast_return_trivia(ast_builder_t *tree, node_t *trivia);

// ---- Freeing nodes.

static inline bool ast_is_kept(const ast_builder_t *tree) {
    return tree->observer && tree->node_count < tree->observer->nodes_wanted;
}

static inline ast_mark_t ast_mark(ast_builder_t *tree) {
    ast_mark_t mark = {arena_mark(&tree->arena), tree->node_count, tree->arrays.count, tree->recycled,
                       ast_is_kept(tree)};
    tree->recycled = NULL;
    return mark;
}

// Makes the nodes of a list, and all beneath them, available again.
static inline void ast_recycle(ast_builder_t *tree, node_t *first) {
    for (node_t *node = first, *next; node; node = next) {
        next = node->next;
        for (node_t *child = node->children, *sibling; child; next = child, child = sibling) {
            sibling = child->next;
            child->next = next;
        }
        node->next = tree->recycled;
        tree->recycled = node;
    }
}

// An array that a node refers to would be copied when the scene changed it, so arrays are let go of even by nodes that
// are kept. Of such a value, only the kind may then be read.
static inline void ast_release_arrays(ast_builder_t *tree, const ast_mark_t *mark) {
    while (tree->arrays.count > mark->array_count) counted_release(tree->arrays.items[--tree->arrays.count]);
}

// Frees the nodes that were made after the mark, even if they are wanted.
static inline void ast_free_nodes(ast_builder_t *tree, const ast_mark_t *mark) {
    ast_release_arrays(tree, mark);
    arena_release(&tree->arena, &mark->arena);
    tree->node_count = mark->node_count;
    tree->recycled = mark->recycled;
}

// Keeps an executed node for the observer: as trivia, or as a statement if it stands between statements.
void ast_keep_executed(ast_builder_t *tree, node_t *node);

// Shows a statement, and the directives that ran while the parser looked for its end, to the observer.
void ast_show_statement(ast_builder_t *tree, const node_t *statement, bool is_unfinished);

#endif
