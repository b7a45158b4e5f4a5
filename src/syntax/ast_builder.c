#include "syntax/ast_builder.h"

void ast_builder_free(ast_builder_t *tree) {
    ast_release_arrays(tree, &(ast_mark_t){.array_count = 0});
    memory_free(tree->arrays.items);
    arena_free(&tree->arena);
}

node_t *ast_conditional(ast_builder_t *tree, node_t *condition, node_t *if_true, node_t *if_false, span_t span) {
    condition->next = if_true;
    if_true->next = if_false;
    return ast_node(tree, NODE_CONDITIONAL, condition, span);
}

node_t *ast_member(ast_builder_t *tree, node_t *operand, node_t *member, span_t span) {
    operand->next = member;
    return ast_node(tree, NODE_MEMBER, operand, span);
}

node_t *ast_call(ast_builder_t *tree, node_t *function, node_list_t arguments, span_t span) {
    node_t *node = ast_node(tree, NODE_CALL, function, span);
    node->trivia = function->trivia;
    function->trivia = NULL;
    function->next = arguments.first;
    return node;
}

node_t *ast_end_braces(ast_builder_t *tree, node_t *node) {
    node->last_trivia = ast_take_trivia(tree);
    return node;
}

static void release(void *counted) { counted_release(counted); }

void ast_own_value(ast_builder_t *tree, const value_t *value) {
    if (value_is_container(value)) LIST_PUSH(tree->arrays, value->counted);
    else if (value->kind >= VALUE_STRING) arena_defer(&tree->arena, release, value->counted);
}

void ast_return_trivia(ast_builder_t *tree, node_t *trivia) {
    tree->trivia = ast_join((node_list_t){trivia}, tree->trivia);
}

void ast_keep_executed(ast_builder_t *tree, node_t *node) {
    if (tree->open || tree->in_statement) tree->trivia = ast_append(tree->trivia, node);
    else ast_show_statement(tree, node, false);
}

void ast_show_statement(ast_builder_t *tree, const node_t *statement, bool is_unfinished) {
    const node_t *trivia = ast_take_trivia(tree);
    if (statement)
        observer_notify(tree->observer, (event_t){EVENT_STATEMENT, .node = statement, .failed = is_unfinished});
    if (trivia) observer_notify(tree->observer, (event_t){EVENT_STATEMENT, .node = trivia});
}
