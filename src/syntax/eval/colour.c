// Evaluating colours: `rgb V` and the other models, `color C`, and components such as `filter 0.5`.
#include "syntax/eval/evaluate.h"

void colour_widen(keyword_t model, value_t *value) {
    keyword_t layout = colour_model_is_srgb(model) ? model - KW_srgb + KW_rgb : model;
    int width = layout == KW_rgb ? 3 : layout == KW_rgbf || layout == KW_rgbt ? 4 : VALUE_COLOUR_SIZE;
    for (int i = value->size; i < VALUE_COLOUR_SIZE; i++) value->n[i] = value->size == 1 && i < width ? value->n[0] : 0;
    value->size = VALUE_COLOUR_SIZE;
    if (layout == KW_rgbt) {
        value->n[4] = value->n[3];
        value->n[3] = 0;
    }
}

static bool widen(frontend_t *frontend, keyword_t model, value_t *value, span_t span) {
    if (value->kind != VALUE_NUMBERS) return evaluate_mismatch(frontend->diag, "the numbers of a colour", value, span);
    colour_widen(model, value);
    if (!colour_model_is_srgb(model)) return true;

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

static bool is_component(const node_t *colour) { return colour->symbol->token == TOKEN_COMPONENT; }

static bool begins_with_color(const node_t *node) {
    while (node->kind == NODE_COLOUR && is_component(node) && node->children->next) node = node->children;
    return node->kind == NODE_COLOUR && node->symbol->keyword == KW_color;
}

// `red 1` changes the colour before it, or black if there is none.
static bool set_component(frontend_t *frontend, node_t *colour) {
    const node_t *amount = ast_last(colour->children);
    value_t value = amount != colour->children ? colour->children->value : value_float(0);
    if (!widen(frontend, KW_color, &value, colour->span) || !evaluate_require_float(frontend->diag, amount))
        return false;
    value.n[colour->symbol->keyword - KW_red] = amount->value.n[0];
    colour->value = value;
    return true;
}

bool evaluate_colour(frontend_t *frontend, node_t *colour) {
    const node_t *operand = colour->children;
    if (is_component(colour)) return set_component(frontend, colour);
    value_t value = operand ? operand->value : evaluate_bare_colour(frontend->diag, colour->span);
    if (!widen(frontend, colour->symbol->keyword, &value, colour->span)) return false;
    if (operand && begins_with_color(operand)) value.type++; // see value_t
    colour->value = value;
    return true;
}
