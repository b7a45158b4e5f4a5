#include "editor/features/swatch.h"

#include <strings.h>

#include "base/math/scalar.h"
#include "base/os/file.h"
#include "image/gamma.h"
#include "syntax/eval/evaluate.h"

enum { MOST_SWATCHES = 2000, FILTER = 3, TRANSMIT = 4 };

#define UNMOVED (0.5 / 255) // a picker rounds to bytes

// The curve of the numbers after `rgb`, as lowering will find it. An old scene that names none has them shown as they
// are.
static gamma_t working_gamma(const project_t *project) {
    bool is_modern = strcasecmp(file_extension(project->documents.items[0]->path), ".pov") != 0;
    for (size_t d = 0; d < project->documents.count; d++) {
        const token_index_t *index = document_index(project->documents.items[d]);
        for (uint32_t i = 1; i < index->tokens.count; i++) {
            bool has_number = token_kind(index, i + 1) == TOKEN_NUMBER;
            double number = has_number ? token_at(index, i + 1)->token.number : 0;
            if (token_keyword(index, i) == KW_assumed_gamma) return number > 0 ? (gamma_t){false, number} : GAMMA_SRGB;
            if (d == 0 && token_directive(index, i) == KW_version && has_number) is_modern = number >= FRONTEND_VERSION;
        }
    }
    return is_modern ? GAMMA_LINEAR : GAMMA_SRGB;
}

typedef struct {
    keyword_t model;
    value_t value; // of five components
    uint32_t last; // token; 0 if this is no such colour
} literal_t;

static bool read_number(const token_index_t *index, uint32_t *at, double *number) {
    bool is_negative = token_kind(index, *at) == TOKEN_MINUS;
    if (token_kind(index, *at + is_negative) != TOKEN_NUMBER) return false;
    *number = token_at(index, *at + is_negative)->token.number * (is_negative ? -1 : 1);
    *at += 1 + is_negative;
    return true;
}

static bool read_vector(const token_index_t *index, uint32_t *at, value_t *value) {
    for ((*at)++; value->size < VALUE_COLOUR_SIZE && read_number(index, at, &value->n[value->size]);) {
        value->size++;
        if (token_kind(index, *at) == TOKEN_MINUS) return false;
        *at += token_kind(index, *at) == TOKEN_COMMA;
    }
    return value->size >= 3 && token_kind(index, (*at)++) == TOKEN_GREATER;
}

static literal_t read_literal(const token_index_t *index, uint32_t model) {
    literal_t literal = {token_keyword(index, model), {VALUE_NUMBERS}};
    value_t *value = &literal.value;
    uint32_t at = model + 1;
    if (token_kind(index, model) != TOKEN_MODEL) return literal;
    if (token_kind(index, at) != TOKEN_LESS) value->size = read_number(index, &at, &value->n[0]);
    else if (!read_vector(index, &at, value)) return literal;
    for (int kind; (kind = token_kind(index, at)) == TOKEN_TIMES || kind == TOKEN_DIVIDE;) {
        double factor;
        at++;
        if (!read_number(index, &at, &factor) || factor == 0) return literal;
        for (int i = 0; i < value->size; i++) value->n[i] *= kind == TOKEN_TIMES ? factor : 1 / factor;
    }
    if (value->size == 0 || token_kind(index, at) == TOKEN_PLUS || token_kind(index, at) == TOKEN_MINUS) return literal;
    colour_widen(literal.model, value);
    literal.last = at - 1;
    return literal;
}

static screen_colour_t on_screen(const literal_t *literal, gamma_t working) {
    screen_colour_t colour = {.opacity = 1 - lesser(greater(literal->value.n[TRANSMIT], 0), 1)};
    for (int i = 0; i < 3; i++)
        colour.channels[i] = gamma_convert(colour_model_is_srgb(literal->model) ? GAMMA_SRGB : working, GAMMA_SRGB,
                                           lesser(greater(literal->value.n[i], 0), 1));
    return colour;
}

swatch_list_t swatches_of(const project_t *project, document_t *document) {
    const token_index_t *index = document_index(document);
    gamma_t working = working_gamma(project);
    swatch_list_t swatches = {0};
    for (uint32_t i = 1; i < index->tokens.count && swatches.count < MOST_SWATCHES; i++) {
        literal_t literal = read_literal(index, i);
        if (literal.last != 0)
            LIST_PUSH(swatches, (swatch_t){{token_range(index, i).begin, token_range(index, literal.last).end},
                                           on_screen(&literal, working)});
    }
    workspace_keep(project->workspace, swatches.items);
    return swatches;
}

static const char *spell(workspace_t *workspace, bool is_srgb, const double n[VALUE_COLOUR_SIZE]) {
    text_t text = {0};
    text_printf(&text, "%srgb%s%s <", is_srgb ? "s" : "", n[FILTER] != 0 ? "f" : "", n[TRANSMIT] != 0 ? "t" : "");
    for (int i = 0; i < VALUE_COLOUR_SIZE; i++)
        if (i < 3 || n[i] != 0) text_printf(&text, "%s%.4g", i > 0 ? ", " : "", n[i]);
    text_printf(&text, ">");
    return workspace_keep(workspace, text.items);
}

word_list_t swatch_spellings(const project_t *project, document_t *document, uint32_t offset, screen_colour_t picked) {
    const token_index_t *index = document_index(document);
    literal_t old = read_literal(index, token_before(index, offset + 1));
    gamma_t working = working_gamma(project);
    screen_colour_t was = on_screen(&old, working);
    word_list_t spellings = {0};
    for (int other = 0; other < 2; other++) {
        bool is_srgb = colour_model_is_srgb(old.model) != other;
        double n[VALUE_COLOUR_SIZE] = {[FILTER] = old.value.n[FILTER], [TRANSMIT] = old.value.n[TRANSMIT]};
        if (fabs(picked.opacity - was.opacity) > UNMOVED) n[TRANSMIT] = round((1 - picked.opacity) * 1000) / 1000;
        for (int i = 0; i < 3; i++) {
            bool is_kept = old.last != 0 && !other && fabs(picked.channels[i] - was.channels[i]) <= UNMOVED;
            n[i] = is_kept ? old.value.n[i]
                           : gamma_convert(GAMMA_SRGB, is_srgb ? GAMMA_SRGB : working, picked.channels[i]);
        }
        LIST_PUSH(spellings, spell(project->workspace, is_srgb, n));
    }
    workspace_keep(project->workspace, spellings.items);
    return spellings;
}
