// --dump ast: a walk of the tree that the parser built. A long sum is as deep as it is long, so the walk keeps a stack
// of its own and does not recurse.

#include "inspect/dump/dump_parts.h"
#include "syntax/packed.h"

// ---- One node.

// What version 1 of the dumps calls each kind. A kind without a name only groups its children, which take its place.
static const char *const KIND_NAMES[] = {
    [NODE_BLOCK] = "block",
    [NODE_ATTRIBUTE] = "attribute",
    [NODE_ENTRY] = "entry",
    [NODE_SIZE] = "size",
    [NODE_PACKED] = NULL,
    [NODE_FORMULA] = NULL,
    [NODE_PARAMETER] = "parameter",
    [NODE_IDENTIFIER] = "name",
    [NODE_WORD] = "word",
    [NODE_DECLARATION] = "declaration",
    [NODE_DIRECTIVE] = "directive",
    [NODE_MACRO_CALL] = "macro_call",
    [NODE_NUMBER] = "number",
    [NODE_STRING] = "string",
    [NODE_NAME] = "name",
    [NODE_DEFINED] = "call",
    [NODE_DICTIONARY] = "dictionary",
    [NODE_OPERATOR] = "operator",
    [NODE_CONDITIONAL] = "operator",
    [NODE_MEMBER] = "operator",
    [NODE_CALL] = "call",
    [NODE_VECTOR] = "vector",
    [NODE_COLOUR] = "colour",
    [NODE_SPECTRUM] = "block",
    [NODE_ARRAY] = "array",
    [NODE_LOWERED] = "block",
    [NODE_LAYERS] = NULL,
    [NODE_TRANSFORM] = "attribute",
};

static bool is_directive(const node_t *node) { return node->kind == NODE_DECLARATION || node->kind == NODE_DIRECTIVE; }

static bool is_braced(const node_t *node) {
    return node->kind == NODE_BLOCK || node->kind == NODE_LOWERED || node->kind == NODE_SPECTRUM;
}

// NULL for a node that is not shown: the braces of an array's initialiser belong to the array.
static const char *kind_name(const node_t *node, const node_t *parent) {
    node_kind_t around = parent ? parent->kind : NODE_BLOCK;
    if (node->kind == NODE_ENTRY && around == NODE_ARRAY) return NULL;
    bool is_bare = node->kind == NODE_ATTRIBUTE ? around == NODE_CALL || node->symbol->token == TOKEN_MODEL ||
                                                      node->symbol->token == TOKEN_BUILTIN ||
                                                      (around == NODE_DIRECTIVE && parent->word != KW_default)
                                                : node->kind == NODE_COLOUR && !node->children;
    return is_bare ? "word" : KIND_NAMES[node->kind];
}

// The child that is shown in the label: the function of a call, or the first name after a directive. Or NULL.
static const node_t *child_in_label(const node_t *node) {
    if (node->kind == NODE_CALL) return node->children;
    const node_t *child = is_directive(node) ? node->children : NULL;
    while (child && child->kind != NODE_IDENTIFIER) child = child->next;
    return child;
}

static excerpt_t literally(const char *text) { return (excerpt_t){(int)strlen(text), text}; }

static excerpt_t label_of(source_map_t *sources, const node_t *node) {
    const node_t *named = child_in_label(node);
    if (named) return dump_excerpt(sources, named->whole);
    switch (node->kind) {
    case NODE_BLOCK:
    case NODE_LOWERED:
    case NODE_MACRO_CALL: return dump_excerpt(sources, node->span);
    case NODE_ATTRIBUTE:
    case NODE_COLOUR:
    case NODE_TRANSFORM: return literally(node->symbol->text);
    case NODE_OPERATOR: return literally(operator_name(node->operation));
    case NODE_CONDITIONAL: return literally("?:");
    case NODE_MEMBER: return literally(".");
    case NODE_SPECTRUM: return literally("spectrum");
    case NODE_PARAMETER:
    case NODE_IDENTIFIER:
    case NODE_WORD:
    case NODE_NUMBER:
    case NODE_STRING:
    case NODE_NAME:
    case NODE_DEFINED: return dump_excerpt(sources, node->whole);
    default: return literally("");
    }
}

static void open_node(tree_t *tree, const char *kind, const node_t *node) {
    excerpt_t label = label_of(tree->sources, node);
    if (is_directive(node))
        tree_open(tree, kind, node->whole, "#%s%s%.*s", node->word == KW_NONE ? "?" : keyword_name(node->word),
                  label.length > 0 ? " " : "", label.length, label.bytes);
    else tree_open(tree, kind, node->whole, "%.*s", label.length, label.bytes);
    if (node_is_value(node) && node->kind < NODE_ARRAY && node->kind != NODE_DICTIONARY) dump_value(tree, &node->value);
}

static void write_packed_rest(tree_t *tree, const packed_t *packed) {
    if (packed->sizes.count <= PACKED_NODES) return;
    tree_open(tree, "more", packed->rest, "%s", "");
    tree_number(tree, "values", (double)(packed->sizes.count - PACKED_NODES));
    tree_close(tree);
}

// ---- The walk.
//
// Trivia are shown in the nearest list, so that an operator's children are always its operands: the macro call in
// `1 + Half(4)` comes before the whole sum.

static bool has_operands(const node_t *node) {
    return node->kind == NODE_OPERATOR || node->kind == NODE_CONDITIONAL || node->kind == NODE_MEMBER ||
           node->kind == NODE_VECTOR || node->kind == NODE_COLOUR;
}

typedef enum {
    STEP_LIST,           // the node and its siblings, each after its trivia
    STEP_OPERANDS,       // the same, without their trivia
    STEP_TRIVIA,         // of the node, and of its operands at any depth
    STEP_TRIVIA_OF_LIST, // the same for its siblings too
    STEP_OPEN,
    STEP_CLOSE,
} step_kind_t;

typedef struct {
    step_kind_t kind;
    const node_t *node, *parent;
    const node_t *in_label; // the parent's child that has been shown already
} step_t;

typedef LIST(step_t) steps_t;

// Steps are taken in the reverse of the order in which they are pushed.
static void push(steps_t *steps, step_kind_t kind, const node_t *node, const node_t *parent, const node_t *in_label) {
    if (node) LIST_PUSH(*steps, (step_t){kind, node, parent, in_label});
}

static void enter(tree_t *tree, steps_t *steps, step_t step) {
    const node_t *node = step.node;
    const char *kind = node == step.in_label ? NULL : kind_name(node, step.parent);
    if (kind) open_node(tree, kind, node);
    if (kind || node->kind == NODE_PACKED) push(steps, STEP_CLOSE, node, NULL, NULL);
    if (is_braced(node) || node->kind == NODE_ARRAY) push(steps, STEP_LIST, node->last_trivia, node, NULL);
    push(steps, has_operands(node) ? STEP_OPERANDS : STEP_LIST, node->children, node, child_in_label(node));
}

static void take_step(tree_t *tree, steps_t *steps, step_t step) {
    const node_t *node = step.node;
    switch (step.kind) {
    case STEP_LIST:
    case STEP_OPERANDS:
        push(steps, step.kind, node->next, step.parent, step.in_label);
        push(steps, STEP_OPEN, node, step.parent, step.in_label);
        if (step.kind == STEP_LIST) push(steps, STEP_TRIVIA, node, NULL, NULL);
        break;
    case STEP_TRIVIA:
    case STEP_TRIVIA_OF_LIST:
        if (step.kind == STEP_TRIVIA_OF_LIST) push(steps, STEP_TRIVIA_OF_LIST, node->next, NULL, NULL);
        if (has_operands(node)) push(steps, STEP_TRIVIA_OF_LIST, node->children, NULL, NULL);
        push(steps, STEP_LIST, node->trivia, NULL, NULL);
        break;
    case STEP_OPEN: enter(tree, steps, step); break;
    case STEP_CLOSE:
        if (node->kind == NODE_PACKED) write_packed_rest(tree, node->packed);
        else tree_close(tree);
        break;
    }
}

void dump_ast(tree_t *tree, const node_t *statements, bool is_unfinished) {
    if (is_unfinished)
        tree_open(tree, "unfinished", span_join(statements->whole, ast_last(statements)->whole), "%s", "");
    steps_t steps = {0};
    push(&steps, STEP_LIST, statements, NULL, NULL);
    while (steps.count > 0) take_step(tree, &steps, steps.items[--steps.count]);
    memory_free(steps.items);
    if (is_unfinished) tree_close(tree);
}
