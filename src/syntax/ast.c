#include "syntax/ast.h"

#include <stdlib.h>

node_list_t ast_parent(arena_t *arena, node_kind_t kind, keyword_t word, span_t span, node_list_t children,
                       span_t whole) {
    node_t *node = ARENA_ARRAY(arena, node_t, 1);
    *node = (node_t){kind, word, span, NULL, .children = children.first, .whole = whole};
    return (node_list_t){node, node};
}

node_list_t ast_formula(arena_t *arena, const formula_t *parameters, const formula_t *formula) {
    node_t *node = ARENA_ARRAY(arena, node_t, 1);
    *node = (node_t){NODE_FORMULA, KW_NONE, formula->span, NULL, .parameters = parameters, .formula = formula};
    return (node_list_t){node, node};
}

static void free_packed(void *data) {
    packed_t *packed = data;
    memory_free(packed->words.items);
    memory_free(packed->sizes.items);
}

node_list_t ast_packed(arena_t *arena, double count, bool of_indices, span_t span) {
    node_t *node = ARENA_ARRAY(arena, node_t, 1);
    *node = (node_t){NODE_PACKED, KW_NONE, span, NULL, .packed = ARENA_NEW(arena, packed_t)};
    *node->packed = (packed_t){.count = count, .of_indices = of_indices};
    arena_defer(arena, free_packed, node->packed);
    return (node_list_t){node, node};
}

formula_list_t formula_append(formula_list_t list, formula_t *formula) {
    if (list.last) list.last->next = formula;
    return (formula_list_t){list.first ? list.first : formula, formula};
}

formula_t *formula_create(arena_t *arena, formula_kind_t kind, span_t span, const operand_t *token,
                          formula_t *operands) {
    formula_t formula = {.kind = kind, .span = span, .depth = 1, .operands = operands};
    if (token) {
        formula.symbol = token->symbol;
        formula.value = token->value;
    }
    for (const formula_t *operand = operands; operand; operand = operand->next)
        if (operand->depth >= formula.depth) formula.depth = operand->depth + 1;
    return ARENA_CLONE(arena, &formula);
}

formula_t *formula_operation(arena_t *arena, operator_t operator, span_t span, formula_t *left, formula_t *right) {
    left->next = right;
    formula_t *formula = formula_create(arena, FORMULA_OPERATION, span, NULL, left);
    formula->operator= operator;
    return formula;
}

const char *operator_name(operator_t operator) {
    static const char *const NAMES[] = {"+", "-", "*", "/", "<", "<=", ">", ">=", "=", "!=", "&", "|", "-", "+", "!"};
    return NAMES[operator];
}
