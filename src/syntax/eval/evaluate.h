// The evaluator: it works out the value of an expression's node from the values of its children.
//
// The grammar calls it on each node as soon as it has built it, and so it never recurses. It could not wait for the
// whole statement: a directive may come between any two tokens, and rand() must be called in the order of the text.
#ifndef SCNRAY_SYNTAX_EVAL_EVALUATE_H
#define SCNRAY_SYNTAX_EVAL_EVALUATE_H

#include "function/spline.h"
#include "syntax/frontend.h"

// Sets node->value. Like all the functions here, it returns false after an error.
bool evaluate(frontend_t *frontend, node_t *node);

// ---- Checks.

// Reports that `value` is not what was `wanted`, such as "a float". Returns false.
bool evaluate_mismatch(diag_t *diag, const char *wanted, const value_t *value, span_t span);

static inline bool evaluate_require_float(diag_t *diag, const node_t *node) {
    return value_is_float(&node->value) || evaluate_mismatch(diag, "a float", &node->value, node->span);
}

// Among values the grammar also admits a few bare words.
static inline bool evaluate_require_value(diag_t *diag, const node_t *node) {
    return node_is_value(node) ||
           diag_error(diag, node->span, "expected a value, but found '%s' alone", keyword_name(node->word));
}

// ---- Parts of the evaluator that lowering shares.

// Which component `.x`, `.red` and the like select: an index, MEMBER_GRAY, or MEMBER_NONE.
enum { MEMBER_NONE = -1, MEMBER_GRAY = VALUE_COLOUR_SIZE };
int evaluate_member_index(const symbol_t *member);
bool evaluate_member(diag_t *diag, const value_t *value, const symbol_t *name, span_t span, value_t *result);

value_t evaluate_bare_colour(diag_t *diag, span_t span); // `color` alone is black

// Whether the node is a word such as `cubic_spline`, and if so which.
bool evaluate_spline_kind(const node_t *node, spline_kind_t *kind);

// ---- The kinds of node that have a file of their own.

bool evaluate_array(frontend_t *frontend, node_t *array);
bool evaluate_call(frontend_t *frontend, node_t *call);
bool evaluate_colour(frontend_t *frontend, node_t *colour);
bool evaluate_spectrum(frontend_t *frontend, node_t *spectrum);

// Spreads numbers over a colour's five components, as `model` lays them out. That is rgb, srgbft, ... or plain `color`.
void colour_widen(keyword_t model, value_t *value);

static inline bool colour_model_is_srgb(keyword_t model) { return model >= KW_srgb && model <= KW_srgbft; }

#endif
