// The meaning of the operators and constructors. Each works on a value in place, and returns false after an error.
#ifndef SCNRAY_SYNTAX_EVAL_EVALUATE_H
#define SCNRAY_SYNTAX_EVAL_EVALUATE_H

#include "function/spline.h"
#include "syntax/frontend.h"

// Reports that `value` is not what was `wanted`, such as "a float". Returns false.
bool evaluate_mismatch(diag_t *diag, const char *wanted, const value_t *value, span_t span);

static inline bool evaluate_require_float(diag_t *diag, const value_t *value, span_t span) {
    return value_is_float(value) || evaluate_mismatch(diag, "a float", value, span);
}

// Among values the grammar also admits a few bare words.
static inline bool evaluate_require_value(diag_t *diag, const node_t *node) {
    return node->kind == NODE_VALUE ||
           diag_error(diag, node->span, "expected a value, but found '%s' alone", keyword_name(node->word));
}

bool evaluate_any_binary(diag_t *diag, operator_t operator, value_t * left, const value_t *right, span_t span);
bool evaluate_unary(diag_t *diag, operator_t operator, value_t * value, span_t span);

// Arithmetic on two floats is most of what scenes do, and is settled here without a call.
static inline bool evaluate_binary(diag_t *diag, operator_t operator, value_t * left, const value_t *right,
                                   span_t span) {
    if (!value_is_float(left) || !value_is_float(right)) return evaluate_any_binary(diag, operator, left, right, span);
    if (operator== OPERATOR_ADD) left->n[0] += right->n[0];
    else if (operator== OPERATOR_SUBTRACT) left->n[0] -= right->n[0];
    else if (operator== OPERATOR_MULTIPLY) left->n[0] *= right->n[0];
    else return evaluate_any_binary(diag, operator, left, right, span);
    return true;
}

bool evaluate_series_add(diag_t *diag, arena_t *arena, value_t *vector, const value_t *component, span_t span);

static inline bool evaluate_vector_add(diag_t *diag, arena_t *arena, value_t *vector, const value_t *component,
                                       span_t span) {
    if (vector->kind != VALUE_NUMBERS || vector->size == VALUE_COLOUR_SIZE || !value_is_float(component))
        return evaluate_series_add(diag, arena, vector, component, span);
    vector->n[vector->size++] = component->n[0];
    return true;
}

static inline bool evaluate_vector_end(diag_t *diag, const value_t *vector, span_t span) {
    return !value_is_float(vector) ||
           diag_error(diag, span, "a vector needs at least two components; is a comma missing before a '-'?");
}

// Which component `.x`, `.red` and the like select: an index, MEMBER_GRAY, or MEMBER_NONE.
enum { MEMBER_NONE = -1, MEMBER_GRAY = VALUE_COLOUR_SIZE };
int evaluate_member_index(const symbol_t *member);
bool evaluate_member(diag_t *diag, value_t *value, const symbol_t *member, span_t span);

// `model` is rgb, srgbft, ... or plain `color`.
bool evaluate_colour(frontend_t *frontend, keyword_t model, value_t *value, span_t span);
value_t evaluate_bare_colour(diag_t *diag, span_t span); // `color` alone is black
bool evaluate_component(diag_t *diag, value_t *colour, keyword_t component, const value_t *amount, span_t span);

// Sets a component of the list's last value if that is a colour, and otherwise begins a new colour after it.
bool evaluate_tint(frontend_t *frontend, node_list_t *values, keyword_t component, const value_t *amount, span_t span);

// Replaces a function by its result.
bool evaluate_call(frontend_t *frontend, value_t *function, const node_t *arguments, span_t span);

// `initialiser` may be NULL.
bool evaluate_array(frontend_t *frontend, const node_t *sizes, const node_t *initialiser, span_t span,
                    node_list_t *result);

// Whether the node is a word such as `cubic_spline`, and if so which.
bool evaluate_spline_kind(const node_t *node, spline_kind_t *kind);

#endif
