// Finding a built-in function and checking a call against its signature.
#include "syntax/eval/builtin.h"

#include "syntax/eval/evaluate.h"

const builtin_t *builtin_find(keyword_t word) {
    if (BUILTIN_NUMERIC[word].signature) return &BUILTIN_NUMERIC[word];
    if (BUILTIN_STRING[word].signature) return &BUILTIN_STRING[word];
    return BUILTIN_OBJECT[word].signature ? &BUILTIN_OBJECT[word] : NULL;
}

static bool check_type(diag_t *diag, char type, const node_t *node) {
    const value_t *value = &node->value;
    switch (type) {
    case 'f': return evaluate_require_float(diag, node);
    case 'v':
        return (value->kind == VALUE_NUMBERS && value->size <= 3) ||
               evaluate_mismatch(diag, "a vector", value, node->span);
    case 'n': return value->kind == VALUE_NUMBERS || evaluate_mismatch(diag, "a vector or a colour", value, node->span);
    case 's': return value->kind == VALUE_STRING || evaluate_mismatch(diag, "a string", value, node->span);
    case 'a': return value->kind == VALUE_ARRAY || evaluate_mismatch(diag, "an array", value, node->span);
    case 'e':
        return value_is_block(value, KW_object) || value_is_block(value, KW_pigment) ||
               value_is_block(value, KW_density) ||
               evaluate_mismatch(diag, "a declared object or pigment", value, node->span);
    default: return value_is_block(value, KW_object) || evaluate_mismatch(diag, "a declared object", value, node->span);
    }
}

static bool check_arguments(diag_t *diag, keyword_t word, const char *signature, const node_t *node, span_t span) {
    bool optional = false;
    for (; node; node = node->next) {
        if (*signature == '?') {
            optional = true;
            signature++;
        }
        if (*signature == '\0') return diag_error(diag, node->span, "too many arguments for '%s'", keyword_name(word));
        if (*signature == '*') signature--;
        if (!evaluate_require_value(diag, node) || !check_type(diag, *signature++, node)) return false;
    }
    return optional || *signature == '\0' || *signature == '?' || *signature == '*' ||
           diag_error(diag, span, "too few arguments for '%s'", keyword_name(word));
}

// POV-Ray's rules: roots and logarithms refuse a number out of range, and the inverse sine and cosine clip it.
static bool call_unary(diag_t *diag, keyword_t word, const builtin_t *builtin, const node_t *argument,
                       value_t *result) {
    double number = argument->value.n[0];
    if ((word == KW_sqrt && number < 0) || ((word == KW_ln || word == KW_log) && number <= 0))
        return diag_error(diag, argument->span, "'%s' is not defined for %g", keyword_name(word), number);
    if ((word == KW_asin || word == KW_acos) && fabs(number) > 1) {
        if (value_truth(fabs(number) - 1))
            diag_warning(diag, argument->span, "'%s' is not defined for %g; using %g", keyword_name(word), number,
                         copysign(1, number));
        number = copysign(1, number);
    }
    *result = value_float(builtin->unary(number));
    return true;
}

bool builtin_call(frontend_t *frontend, keyword_t word, const node_t *arguments, span_t span, value_t *result) {
    const builtin_t *builtin = builtin_find(word);
    if (!builtin)
        return diag_error(frontend->diag, span, "'%s' can be used only within a function { }", keyword_name(word));
    if (!check_arguments(frontend->diag, word, builtin->signature, arguments, span)) return false;
    if (builtin->general) return builtin->general(&(call_t){frontend, arguments, span, result});
    if (builtin->unary) return call_unary(frontend->diag, word, builtin, arguments, result);
    double number = arguments->value.n[0];
    if (word == KW_bitwise_and || word == KW_bitwise_or || word == KW_bitwise_xor) number = to_int(number);
    for (const node_t *node = arguments->next; node; node = node->next)
        number = builtin->binary(number, node->value.n[0]);
    if (isnan(number)) diag_warning(frontend->diag, span, "'%s' has no value for these arguments", keyword_name(word));
    *result = value_float(number);
    return true;
}
