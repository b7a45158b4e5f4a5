// Evaluating calls: of built-in functions, and of the scene's own functions and splines.
#include "syntax/eval/builtin.h"
#include "syntax/eval/evaluate.h"

bool evaluate_spline_kind(const node_t *node, spline_kind_t *kind) {
    static const keyword_t WORDS[] = {KW_linear_spline, KW_quadratic_spline, KW_cubic_spline, KW_natural_spline};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (node->kind == NODE_ATTRIBUTE && node->word == WORDS[i]) {
            *kind = (spline_kind_t)i;
            return true;
        }
    return false;
}

// A spline's time may be followed by the kind of curve that is wanted this once.
static bool call_spline(diag_t *diag, const spline_t *spline, const node_t *time, span_t span, value_t *value) {
    spline_kind_t kind = spline->kind;
    if (!time || (time->next && (time->next->next || !evaluate_spline_kind(time->next, &kind))))
        return diag_error(diag, span, "a spline takes a time, and perhaps a kind such as cubic_spline");
    if (!evaluate_require_value(diag, time) || !evaluate_require_float(diag, time)) return false;
    *value = (value_t){VALUE_NUMBERS, (uint8_t)spline->function.result_count, 0, .n = {0}};
    spline_at(spline, kind, time->value.n[0], value->n);
    return true;
}

static bool call_function(frontend_t *frontend, const function_t *function, const node_t *arguments, span_t span,
                          value_t *value) {
    diag_t *diag = frontend->diag;
    double numbers[FUNCTION_MAX_PARAMETERS];
    int count = 0;
    for (const node_t *node = arguments; node; node = node->next, count++) {
        if (!evaluate_require_value(diag, node) || !evaluate_require_float(diag, node)) return false;
        if (count < function->parameter_count) numbers[count] = node->value.n[0];
    }
    if (count != function->parameter_count)
        return diag_error(diag, span, "this function takes %d argument%s, not %d", function->parameter_count,
                          function->parameter_count == 1 ? "" : "s", count);
    *value = (value_t){VALUE_NUMBERS, (uint8_t)function->result_count, 0, .n = {0}};
    function_call(function, numbers, value->n);
    frontend->scene->computed.any = true;
    return true;
}

bool evaluate_call(frontend_t *frontend, node_t *call) {
    const node_t *callee = call->children, *arguments = callee->next;
    if (callee->kind == NODE_WORD)
        return builtin_call(frontend, callee->symbol->keyword, arguments, call->span, &call->value);
    const value_t *declared = &callee->value;
    if (!frontend_step(frontend, call->span)) return false;
    if (declared->block.refusal) return refusal_report(frontend->diag, declared->block.refusal, call->span);
    return declared->type == KW_spline
               ? call_spline(frontend->diag, declared->block.data, arguments, call->span, &call->value)
               : call_function(frontend, declared->block.data, arguments, call->span, &call->value);
}
