#include "syntax/eval/evaluate.h"

bool evaluate_mismatch(diag_t *diag, const char *wanted, const value_t *value, span_t span) {
    return diag_error(diag, span, "expected %s, but this is %s", wanted, value_describe(value).text);
}

// ---- Operators. They work component by component, after the shorter operand is widened.

static double apply(operator_t operator, double a, double b) {
    switch (operator) {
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

bool evaluate_any_binary(diag_t *diag, operator_t operator, value_t * left, const value_t *right, span_t span) {
    bool compares = operator>= OPERATOR_LESS && operator<= OPERATOR_NOT_EQUAL;
    if (compares && left->kind == VALUE_STRING && right->kind == VALUE_STRING) {
        int order = strcmp(left->string->text, right->string->text);
        *left = value_float(apply(operator, order, 0));
        return true;
    }
    if (left->kind != VALUE_NUMBERS || right->kind != VALUE_NUMBERS)
        return diag_error(diag, span, "'%s' cannot be used between %s and %s", operator_name(operator),
                          value_describe(left).text, value_describe(right).text);

    uint8_t size = left->size > right->size ? left->size : right->size;
    for (int i = size - 1; i >= 0; i--) { // downwards, because a float on the left stands for every component
        double b = value_component(right, i);
        if (operator== OPERATOR_DIVIDE && b == 0) diag_warning(diag, span, "division by zero gives infinity");
        left->n[i] = apply(operator, value_component(left, i), b);
    }
    left->size = size;
    return true;
}

bool evaluate_unary(diag_t *diag, operator_t operator, value_t * value, span_t span) {
    if (value->kind != VALUE_NUMBERS)
        return diag_error(diag, span, "'%s' cannot be used on %s", operator_name(operator), value_describe(value).text);
    for (int i = 0; i < value->size; i++) value->n[i] = apply(operator, value->n[i], 0);
    return true;
}

// ---- Vectors and colours.

bool evaluate_series_add(diag_t *diag, arena_t *arena, value_t *vector, const value_t *component, span_t span) {
    if (!evaluate_require_float(diag, component, span)) return false;
    bool is_series = vector->kind == VALUE_SERIES;
    size_t count = is_series ? vector->series.count : vector->size;
    if (!is_series || count == vector->series.capacity) {
        double *items = memcpy(ARENA_ARRAY(arena, double, 4 * count), is_series ? vector->series.items : vector->n,
                               count * sizeof(double));
        *vector = (value_t){VALUE_SERIES, .series = {items, count, 4 * count}};
    }
    vector->series.items[vector->series.count++] = component->n[0];
    return true;
}

int evaluate_member_index(const symbol_t *member) {
    static const char LETTERS[] = "xyztuv";
    const char *letter = member->length == 1 ? strchr(LETTERS, member->text[0]) : NULL;
    if (letter) return (int)(letter - LETTERS) % 4;
    if (member->keyword >= KW_red && member->keyword <= KW_transmit) return (int)(member->keyword - KW_red);
    return member->keyword == KW_gray || strcmp(member->text, "grey") == 0 ? MEMBER_GRAY : MEMBER_NONE;
}

bool evaluate_member(diag_t *diag, value_t *value, const symbol_t *member, span_t span) {
    int index = evaluate_member_index(member);
    if (index == MEMBER_NONE)
        return diag_error(
            diag, span, "'.%s' is no component; they are x, y, z, t, u, v, red, green, blue, filter, transmit and gray",
            member->text);
    if (value->kind != VALUE_NUMBERS || (index != MEMBER_GRAY && index >= value->size))
        return diag_error(diag, span, "%s has no '.%s'", value_describe(value).text, member->text);
    *value = value_float(index == MEMBER_GRAY ? rgb_grey(value_as_colour(value).rgb) : value->n[index]);
    return true;
}

bool evaluate_colour(frontend_t *frontend, keyword_t model, value_t *value, span_t span) {
    if (value->kind != VALUE_NUMBERS) return evaluate_mismatch(frontend->diag, "the numbers of a colour", value, span);
    bool is_srgb = model >= KW_srgb && model <= KW_srgbft;
    keyword_t layout = is_srgb ? model - KW_srgb + KW_rgb : model;
    int width = layout == KW_rgb ? 3 : layout == KW_rgbf || layout == KW_rgbt ? 4 : VALUE_COLOUR_SIZE;
    for (int i = value->size; i < VALUE_COLOUR_SIZE; i++) value->n[i] = value->size == 1 && i < width ? value->n[0] : 0;
    value->size = VALUE_COLOUR_SIZE;
    if (layout == KW_rgbt) {
        value->n[4] = value->n[3];
        value->n[3] = 0;
    }
    if (!is_srgb) return true;

    const settings_t *settings = &frontend->scene->settings;
    if (!settings->has_gamma && !(frontend->version_stated && frontend->version >= FRONTEND_VERSION))
        return diag_error(frontend->diag, span, "an srgb colour needs 'global_settings { assumed_gamma 1 }' before it");
    for (int i = 0; i < 3; i++)
        value->n[i] = copysign(gamma_convert(GAMMA_SRGB, settings->gamma, fabs(value->n[i])), value->n[i]);
    return true;
}

value_t evaluate_bare_colour(diag_t *diag, span_t span) {
    diag_warning(diag, span, "'color' has no value after it; using black");
    return (value_t){VALUE_NUMBERS, VALUE_COLOUR_SIZE, 0, .n = {0}};
}

bool evaluate_component(diag_t *diag, value_t *colour, keyword_t component, const value_t *amount, span_t span) {
    if (!evaluate_require_float(diag, amount, span)) return false;
    colour->n[component - KW_red] = amount->n[0];
    return true;
}

bool evaluate_tint(frontend_t *frontend, node_list_t *values, keyword_t component, const value_t *amount, span_t span) {
    node_t *last = values->last;
    // A vector before `red` is a position, as in a light source; before `filter` it can only be a colour.
    bool continues = value_is_colour(&last->value) ||
                     (last->value.kind == VALUE_NUMBERS && last->value.size > 1 && component >= KW_filter);
    if (continues) {
        last->span = span_join(last->span, span);
    } else {
        value_t black = value_float(0);
        *values = ast_join(*values, ast_value(&frontend->statement, &black, span));
    }
    return evaluate_colour(frontend, KW_color, &values->last->value, span) &&
           evaluate_component(frontend->diag, &values->last->value, component, amount, span);
}

// ---- Functions.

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
static bool call_spline(diag_t *diag, value_t *value, const node_t *time, span_t span) {
    const spline_t *spline = value->thing.data;
    spline_kind_t kind = spline->kind;
    if (!time || (time->next && (time->next->next || !evaluate_spline_kind(time->next, &kind))))
        return diag_error(diag, span, "a spline takes a time, and perhaps a kind such as cubic_spline");
    if (!evaluate_require_value(diag, time) || !evaluate_require_float(diag, &time->value, time->span)) return false;
    *value = (value_t){VALUE_NUMBERS, (uint8_t)spline->function.result_count, 0, .n = {0}};
    spline_at(spline, kind, time->value.n[0], value->n);
    return true;
}

bool evaluate_call(frontend_t *frontend, value_t *value, const node_t *arguments, span_t span) {
    diag_t *diag = frontend->diag;
    if (value->thing.refusal) return refusal_report(diag, value->thing.refusal, span);
    if (value->type == KW_spline) return call_spline(diag, value, arguments, span);
    const function_t *function = value->thing.data;
    double numbers[FUNCTION_MAX_PARAMETERS];
    int count = 0;
    for (const node_t *node = arguments; node; node = node->next, count++) {
        if (!evaluate_require_value(diag, node) || !evaluate_require_float(diag, &node->value, node->span))
            return false;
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

// ---- Arrays.

// Copies one level of braces to the elements from `*next` on.
static bool fill(diag_t *diag, const array_t *array, int dimension, const node_t *braces, value_t **next) {
    bool innermost = dimension == array->dimensions - 1;
    uint32_t count = 0, size = array->sizes[dimension];
    for (const node_t *node = braces->children; node; node = node->next) {
        if (++count > size)
            return diag_error(diag, node->span, "too many elements; the array has room for %u here", size);
        if (innermost == (node->kind == NODE_ENTRY))
            return diag_error(diag, node->span, "this array needs %d level%s of braces", array->dimensions,
                              array->dimensions == 1 ? "" : "s");
        if (!innermost) {
            if (!fill(diag, array, dimension + 1, node, next)) return false;
            continue;
        }
        if (!evaluate_require_value(diag, node)) return false;
        if (node->value.kind == VALUE_SERIES)
            return evaluate_mismatch(diag, "at most five components", &node->value, node->span);
        value_retain(&node->value);
        *(*next)++ = node->value;
    }
    return count == size || diag_error(diag, braces->span, "expected %u elements here, but found %u", size, count);
}

static uint32_t count_nodes(const node_t *node) {
    uint32_t count = 0;
    for (; node; node = node->next) count++;
    return count;
}

bool evaluate_array(frontend_t *frontend, const node_t *sizes, const node_t *initialiser, span_t span,
                    node_list_t *result) {
    diag_t *diag = frontend->diag;
    uint32_t lengths[ARRAY_MAX_DIMENSIONS];
    int dimensions = 0;
    double count = 1;
    for (const node_t *node = sizes; node; node = node->next) {
        if (dimensions == ARRAY_MAX_DIMENSIONS)
            return diag_error(diag, node->span, "an array has at most %d dimensions", ARRAY_MAX_DIMENSIONS);
        if (!evaluate_require_float(diag, &node->value, node->span)) return false;
        int length = to_int(node->value.n[0] + VALUE_TOLERANCE);
        if (length < 1)
            return diag_error(diag, node->span, "an array's size must be at least 1, not %g", node->value.n[0]);
        if ((count *= length) > ARRAY_MAX_ELEMENTS)
            return diag_error(diag, node->span, "an array has at most %d elements", ARRAY_MAX_ELEMENTS);
        lengths[dimensions++] = (uint32_t)length;
    }
    if (!sizes) lengths[dimensions++] = initialiser ? count_nodes(initialiser->children) : 0;
    if (lengths[0] > ARRAY_MAX_ELEMENTS)
        return diag_error(diag, span, "an array has at most %d elements", ARRAY_MAX_ELEMENTS);
    value_t value = value_array(dimensions, lengths);
    value.array->grows = !sizes;
    value_release_with(&frontend->statement, &value);
    *result = ast_value(&frontend->statement, &value, span);
    value_t *next = value.array->elements.items;
    return !initialiser || fill(diag, value.array, 0, initialiser, &next);
}
