#include "syntax/ast.h"

size_t ast_count(const node_t *first) {
    size_t count = 0;
    for (const node_t *node = first; node; node = node->next) count++;
    return count;
}

const node_t *ast_last(const node_t *first) {
    const node_t *node = first;
    while (node && node->next) node = node->next;
    return node;
}

const char *operator_name(operator_t operation) {
    static const char *const NAMES[] = {"+", "-", "*", "/", "<", "<=", ">", ">=", "=", "!=", "&", "|", "-", "+", "!"};
    return NAMES[operation];
}
