#include "syntax/eval/evaluate.h"

bool evaluate_mismatch(diag_t *diag, const char *wanted, const value_t *value, span_t span) {
    return diag_error(diag, span, "expected %s, but this is %s", wanted, value_describe(value).text);
}

// ---- Operators. They work component by component, after the shorter operand is widened.

static inline double apply(operator_t operation, double a, double b) {
    switch (operation) {
    case OPERATOR_ADD: return a + b;
    case OPERATOR_SUBTRACT: return a - b;
    case OPERATOR_MULTIPLY: return a * b;
    case OPERATOR_DIVIDE: return b != 0 ? a / b : INFINITY;
    case OPERATOR_LESS: return a < b;
    case OPERATOR_GREATER: return a > b;
    case OPERATOR_LESS_EQUAL: return a <= b || !value_truth(a - b);
    case OPERATOR_GREATER_EQUAL: return a >= b || !value_truth(a - b);
    case OPERATOR_EQUAL: return !value_truth(a - b);
    case OPERATOR_NOT_EQUAL: return value_truth(a - b);
    case OPERATOR_AND: return value_truth(a) && value_truth(b);
    case OPERATOR_OR: return value_truth(a) || value_truth(b);
    case OPERATOR_NEGATE: return -a;
    case OPERATOR_PLUS: return a;
    case OPERATOR_NOT: return !value_truth(a);
    }
    return 0;
}

static bool evaluate_unary(diag_t *diag, node_t *node) {
    const value_t *operand = &node->children->value;
    if (operand->kind != VALUE_NUMBERS)
        return diag_error(diag, node->span, "'%s' cannot be used on %s", operator_name(node->operation),
                          value_describe(operand).text);
    node->value = *operand;
    for (int i = 0; i < operand->size; i++) node->value.n[i] = apply(node->operation, operand->n[i], 0);
    return true;
}

static bool evaluate_binary(diag_t *diag, node_t *node) {
    const value_t *left = &node->children->value, *right = &node->children->next->value;
    operator_t operation = node->operation;
    if (left->kind != VALUE_NUMBERS || right->kind != VALUE_NUMBERS) {
        bool compares = operation >= OPERATOR_LESS && operation <= OPERATOR_NOT_EQUAL;
        if (!compares || left->kind != VALUE_STRING || right->kind != VALUE_STRING)
            return diag_error(diag, node->span, "'%s' cannot be used between %s and %s", operator_name(operation),
                              value_describe(left).text, value_describe(right).text);
        int order = strcmp(string_text(left->string), string_text(right->string));
        node->value = value_float(apply(operation, order, 0));
        return true;
    }
    node->value = (value_t){VALUE_NUMBERS, left->size > right->size ? left->size : right->size, left->type, .n = {0}};
    for (int i = 0; i < node->value.size; i++) {
        double b = value_component(right, i);
        if (operation == OPERATOR_DIVIDE && b == 0) diag_warning(diag, node->span, "division by zero gives infinity");
        node->value.n[i] = apply(operation, value_component(left, i), b);
    }
    return true;
}

// Both choices have been evaluated, as in POV-Ray.
static bool evaluate_conditional(diag_t *diag, node_t *node) {
    const node_t *condition = node->children, *if_true = condition->next, *if_false = if_true->next;
    if (!evaluate_require_float(diag, condition)) return false;
    node->value = value_truth(condition->value.n[0]) ? if_true->value : if_false->value;
    return true;
}

// ---- Vectors.

// The grammar has checked that each component is a float.
static bool evaluate_vector(frontend_t *frontend, node_t *node) {
    size_t count = ast_count(node->children);
    if (count < 2)
        return diag_error(frontend->diag, node->span,
                          "a vector needs at least two components; is a comma missing before a '-'?");
    double *numbers = count > VALUE_COLOUR_SIZE ? ARENA_ARRAY(&frontend->tree.arena, double, count) : node->value.n;
    node->value = count > VALUE_COLOUR_SIZE ? (value_t){VALUE_SERIES, .series = {numbers, count}}
                                            : (value_t){VALUE_NUMBERS, (uint8_t)count, 0, .n = {0}};
    for (const node_t *component = node->children; component; component = component->next)
        *numbers++ = component->value.n[0];
    return true;
}

int evaluate_member_index(const symbol_t *member) {
    static const char LETTERS[] = "xyztuv";
    const char *letter = member->length == 1 ? strchr(LETTERS, member->text[0]) : NULL;
    if (letter) return (int)(letter - LETTERS) % 4;
    if (member->keyword >= KW_red && member->keyword <= KW_transmit) return (int)(member->keyword - KW_red);
    return member->keyword == KW_gray || strcmp(member->text, "grey") == 0 ? MEMBER_GRAY : MEMBER_NONE;
}

bool evaluate_member(diag_t *diag, const value_t *value, const symbol_t *name, span_t span, value_t *result) {
    int index = evaluate_member_index(name);
    if (index == MEMBER_NONE)
        return diag_error(
            diag, span, "'.%s' is no component; they are x, y, z, t, u, v, red, green, blue, filter, transmit and gray",
            name->text);
    if (value->kind != VALUE_NUMBERS || (index != MEMBER_GRAY && index >= value->size))
        return diag_error(diag, span, "%s has no '.%s'", value_describe(value).text, name->text);
    *result = value_float(index == MEMBER_GRAY ? rgb_grey(value_as_colour(value).rgb) : value->n[index]);
    return true;
}

// ---- Any node.

// `transform Name`. The grammar lets any keyword stand for `transform`.
static bool evaluate_transform(diag_t *diag, node_t *node) {
    const node_t *name = node->children;
    if (node->symbol->keyword != KW_transform || !value_is_block(&name->value, KW_transform))
        return diag_error(diag, node->span, "expected '{' after '%s'", node->symbol->text);
    node->span = name->span;
    node->value = name->value;
    return true;
}

bool evaluate(frontend_t *frontend, node_t *node) {
    diag_t *diag = frontend->diag;
    switch (node->kind) {
    case NODE_OPERATOR: return node->children->next ? evaluate_binary(diag, node) : evaluate_unary(diag, node);
    case NODE_CONDITIONAL: return evaluate_conditional(diag, node);
    case NODE_MEMBER:
        return evaluate_member(diag, &node->children->value, node->children->next->symbol, node->span, &node->value);
    case NODE_CALL: return evaluate_call(frontend, node);
    case NODE_VECTOR: return evaluate_vector(frontend, node);
    case NODE_COLOUR: return evaluate_colour(frontend, node);
    case NODE_SPECTRUM: return evaluate_spectrum(frontend, node);
    case NODE_ARRAY: return evaluate_array(frontend, node);
    case NODE_TRANSFORM: return evaluate_transform(diag, node);
    default: return true; // a leaf has its value from its token, and a block from lowering
    }
}
