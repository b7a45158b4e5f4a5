#include "lower/schema/cursor.h"

#include "lower/lowering.h"

void cursor_expected(cursor_t *cursor, const char *wanted, const char *role) {
    const node_t *node = cursor->node;
    const char *owner = cursor->subject->word != KW_NONE ? keyword_name(cursor->subject->word) : "[ ]";
    char *need = text_format("'%s' needs %s%s%s", owner, wanted, role ? " for " : "", role ? role : "");
    diag_t *diag = cursor->lowering->diag;
    if (!node) diag_error(diag, cursor->subject->span, "%s", need);
    else if (node_is_value(node))
        diag_error(diag, node->span, "%s, but this is %s", need, value_describe(&node->value).text);
    else diag_error(diag, node->span, "%s before this", need);
    memory_free(need);
    cursor_stop(cursor);
}

const void *cursor_take_declared(cursor_t *cursor, keyword_t type) {
    if (!cursor_has_declared(cursor, type)) return NULL;
    const value_t *value = &cursor_take(cursor)->value;
    lower_inherit_refusal(cursor->lowering, value->block.refusal);
    return value->block.data;
}

// Returns the numbers, or a copy in which all are finite.
static const double *made_finite(cursor_t *cursor, const double *numbers, size_t count) {
    double *copy = NULL;
    for (size_t i = 0; i < count; i++) {
        if (isfinite(numbers[i])) continue;
        if (!copy) {
            diag_warning(cursor->lowering->diag, cursor->last, "this works out as %s",
                         isnan(numbers[i]) ? "NaN (not a number)" : "infinite");
            copy = arena_copy(cursor->lowering->arena, numbers, count * sizeof *numbers);
            cursor->lowering->non_finite_count++;
        }
        copy[i] = isnan(numbers[i]) ? 0 : copysign(CURSOR_INFINITY, numbers[i]);
    }
    return copy ? copy : numbers;
}

static const value_t *take_numbers(cursor_t *cursor, int most, const char *wanted, const char *role) {
    static const value_t STAND_IN = {VALUE_NUMBERS, 1, 0, .n = {1}};
    if (!cursor_has_numbers(cursor) || cursor_value(cursor)->size > most) {
        cursor_expected(cursor, wanted, role);
        return &STAND_IN;
    }
    const value_t *value = &cursor_take(cursor)->value;
    const double *finite = made_finite(cursor, value->n, value->size);
    if (finite == value->n || cursor->keeps_non_finite) return value;
    value_t *copy = ARENA_CLONE(cursor->lowering->arena, value);
    memcpy(copy->n, finite, value->size * sizeof *finite);
    return copy;
}

double cursor_float(cursor_t *cursor, const char *role) { return take_numbers(cursor, 1, "a float", role)->n[0]; }
vec3_t cursor_vector(cursor_t *cursor, const char *role) {
    return value_as_vec3(take_numbers(cursor, 3, "a vector", role));
}
colour_t cursor_colour(cursor_t *cursor, const char *role) {
    return value_as_colour(take_numbers(cursor, VALUE_COLOUR_SIZE, "a colour", role));
}

colour_t cursor_colour_or_black(cursor_t *cursor) {
    if (cursor_value(cursor)) return cursor_colour(cursor, NULL);
    diag_warning(cursor->lowering->diag, cursor->subject->span, "'%s' needs a colour; using black",
                 keyword_name(cursor->subject->word));
    return (colour_t){0};
}

double cursor_float_or(cursor_t *cursor, double otherwise) {
    return cursor_has_float(cursor) ? cursor_float(cursor, NULL) : otherwise;
}
bool cursor_flag(cursor_t *cursor) { return value_truth(cursor_float_or(cursor, 1)); }

static double instead_of(cursor_t *cursor, double number, double low, double high, double used) {
    const char *word = keyword_name(cursor->subject->word);
    diag_t *diag = cursor->lowering->diag;
    if (isinf(high))
        diag_warning(diag, cursor->last, "'%s' needs at least %g here, not %g; using %g", word, low, number, used);
    else
        diag_warning(diag, cursor->last, "'%s' needs a value from %g to %g here, not %g; using %g", word, low, high,
                     number, used);
    return used;
}

double cursor_float_in(cursor_t *cursor, const char *role, double low, double high) {
    double number = cursor_float(cursor, role);
    return number >= low && number <= high ? number : instead_of(cursor, number, low, high, clamp(number, low, high));
}

int cursor_count(cursor_t *cursor, const char *role, int least, int width) {
    int values = 0;
    for (cursor_t ahead = *cursor; values <= least * width && cursor_has_numbers(&ahead); cursor_take(&ahead)) values++;
    if (values <= least * width && cursor_has_float(cursor) && cursor_value(cursor)->n[0] < least)
        diag_error(cursor->lowering->diag, cursor->node->span, "'%s' needs at least %d for %s, not %g",
                   keyword_name(cursor->subject->word), least, role, cursor_value(cursor)->n[0]);
    return to_int(cursor_float_in(cursor, role, least, INFINITY));
}

int cursor_kind(cursor_t *cursor, const char *role, int first, int last) {
    double number = cursor_float(cursor, role);
    return (int)(number >= first && number < last + 1 ? number : instead_of(cursor, number, first, last, first));
}

vec3_t cursor_direction(cursor_t *cursor, const char *role) {
    vec3_t vector = cursor_vector(cursor, role);
    if (vec3_length(vector) > 0) return vector;
    diag_error(cursor->lowering->diag, cursor->last, "'%s' needs a direction here, and the zero vector has none",
               keyword_name(cursor->subject->word));
    return vec3(0, 0, 1);
}

const char *cursor_string(cursor_t *cursor, const char *role) {
    if (cursor_value(cursor) && cursor_value(cursor)->kind == VALUE_STRING)
        return string_text(cursor_take(cursor)->value.string);
    cursor_expected(cursor, "a string", role);
    return "";
}

const double *cursor_series(cursor_t *cursor, size_t count) {
    const value_t *value = cursor_value(cursor);
    size_t found = !value                         ? 0
                   : value->kind == VALUE_SERIES  ? value->series.count
                   : value->kind == VALUE_NUMBERS ? value->size
                                                  : 0;
    if (!value || found != count) {
        diag_error(cursor->lowering->diag, value ? cursor->node->span : cursor->subject->span,
                   "'%s' needs %zu numbers between < and >, not %zu", keyword_name(cursor->subject->word), count,
                   found);
        cursor_stop(cursor);
        return NULL;
    }
    cursor_take(cursor);
    const double *numbers = value->kind == VALUE_SERIES ? value->series.items : value->n;
    return made_finite(cursor, numbers, count);
}

int cursor_choice(cursor_t *cursor, const keyword_t *words) {
    text_t wanted = {0};
    for (int i = 0; words[i] != KW_NONE; i++)
        if (cursor_take_word(cursor, words[i])) return i;
    for (int i = 0; words[i] != KW_NONE; i++)
        text_printf(&wanted, "%s%s", i == 0 ? "" : words[i + 1] == KW_NONE ? " or " : ", ", keyword_name(words[i]));
    cursor_expected(cursor, wanted.items, NULL);
    memory_free(wanted.items);
    return 0;
}
