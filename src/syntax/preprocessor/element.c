#include "syntax/preprocessor/element.h"

#include "syntax/eval/evaluate.h"
#include "syntax/preprocessor/preprocessor.h"

static void extend_span(const frontend_t *frontend, span_t *span) {
    *span = span_join(*span, frame_span(frontend->input.top, frontend->input.top->next - 1));
}

// ---- Keys.

// Any word will do, and it is not looked up. NULL after an error.
static symbol_t *read_dotted_key(frontend_t *frontend) {
    frame_t *frame = frontend->input.top;
    span_t dot = preprocessor_next(frontend).span;
    const token_t *word = frame_peek(frame);
    if (word && (word->kind == TOKEN_NAME || (word->keyword != KW_NONE && word->kind != TOKEN_DIRECTIVE))) {
        frontend->delivered++;
        preprocessor_take(frontend, &(lexeme_t){TOKEN_NAME, frame_span(frame, word), word->symbol});
        return frame->next++->symbol;
    }
    diag_error(frontend->diag, dot, "expected a key after this '.'");
    return NULL;
}

static symbol_t *read_bracketed_key(frontend_t *frontend) {
    const node_t *key = parse_value(&(parse_t){0}, frontend, TOKEN_START_SUBSCRIPT);
    if (!key) return NULL;
    if (key->value.kind != VALUE_STRING) {
        evaluate_mismatch(frontend->diag, "a string as the key", &key->value, key->span);
        return NULL;
    }
    return symbols_intern(&frontend->symbols, string_text(key->value.string), key->value.string->length);
}

static symbol_t *read_key(frontend_t *frontend, span_t *span) {
    symbol_t *key =
        frame_next_is(frontend->input.top, TOKEN_DOT) ? read_dotted_key(frontend) : read_bracketed_key(frontend);
    if (key) extend_span(frontend, span);
    return key;
}

// Keys are numbered as they are first met, so that a place can hold one as it holds a subscript.
bool element_read_key(frontend_t *frontend, span_t *span, uint32_t *index) {
    table_t *keys = &frontend->scopes.keys;
    const symbol_t *key = read_key(frontend, span);
    if (!key) return false;
    *index = table_get(keys, (uintptr_t)key);
    if (*index != 0) return true;
    if (keys->count == DICTIONARY_MAX_KEYS)
        return diag_error(frontend->diag, *span, "a scene's dictionaries have at most %d different keys",
                          DICTIONARY_MAX_KEYS);
    *index = VALUE_KEY_BIT | (uint32_t)keys->count;
    table_set(keys, (uintptr_t)key, *index);
    return true;
}

bool element_scoped_name(frontend_t *frontend, keyword_t scope, target_t *name, span_t *span) {
    name->level = scope == KW_local ? scopes_level(&frontend->scopes) : 0;
    name->symbol = read_key(frontend, span);
    return name->symbol != NULL;
}

// ---- Subscripts.

// Reads one subscript for each of the array's dimensions.
static bool read_index(frontend_t *frontend, const array_t *array, span_t *span, uint32_t *index) {
    array_t shape = *array; // a subscript could run a macro that replaces the array
    if (shape.grows) shape.sizes[0] = ARRAY_MAX_ELEMENTS;
    *index = 0;
    for (int d = 0; d < shape.dimensions; d++) {
        double number;
        span_t at;
        if (!frame_next_is(frontend->input.top, TOKEN_OPEN_BRACKET))
            return diag_error(frontend->diag, *span, "this array has %d dimensions, and needs a subscript for each",
                              shape.dimensions);
        if (!parse_float(frontend, TOKEN_START_SUBSCRIPT, &number, &at)) return false;
        int subscript = to_int(number + VALUE_TOLERANCE);
        if (subscript < 0 || (uint32_t)subscript >= shape.sizes[d])
            return diag_error(frontend->diag, at, "the subscript %g is outside the array, which %s from 0 to %u",
                              number, shape.grows ? "can grow" : "runs", shape.sizes[d] - 1);
        *index = *index * shape.sizes[d] + (uint32_t)subscript;
        extend_span(frontend, span);
    }
    return true;
}

bool preprocessor_subscripts(frontend_t *frontend, place_t *place, span_t *span) {
    for (const value_t *value; element_follows(frontend, value = place_read(place)); place->depth++) {
        if (place->depth == PLACE_MAX_DEPTH)
            return diag_error(frontend->diag, *span, "%s are nested more than %d deep here",
                              value->kind == VALUE_ARRAY ? "arrays" : "dictionaries", PLACE_MAX_DEPTH);
        uint32_t *index = &place->index[place->depth];
        if (!(value->kind == VALUE_ARRAY ? read_index(frontend, value->array, span, index)
                                         : element_read_key(frontend, span, index)))
            return false;
    }
    return true;
}

bool element_skip_subscripts(frontend_t *frontend) {
    while (element_key_follows(frontend)) {
        if (frame_next_is(frontend->input.top, TOKEN_DOT)) {
            if (!read_dotted_key(frontend)) return false;
            continue;
        }
        if (!parse_run(&(parse_t){0}, frontend, TOKEN_START_SUBSCRIPT)) return false;
    }
    return true;
}

bool preprocessor_is_defined(frontend_t *frontend, bool *defined) {
    span_t span;
    target_t name = {0};
    if (preprocessor_expect(frontend, TOKEN_OPEN_PARENTHESIS, "before the name"))
        name.symbol = preprocessor_name(frontend, "to test", &span);
    if (!name.symbol) return false;
    const binding_t *binding = name.symbol->binding;
    if (element_is_scope(frontend, name.symbol)) {
        if (!element_scoped_name(frontend, name.symbol->keyword, &name, &span)) return false;
        binding = scopes_find(name.symbol, name.level);
    }
    *defined = binding && !binding->is_constant;
    if (*defined) {
        place_t place = binding->place;
        if (!preprocessor_subscripts(frontend, &place, &span)) return false;
        *defined = place_read(&place)->kind != VALUE_NONE;
    }
    return (*defined || element_skip_subscripts(frontend)) &&
           preprocessor_expect(frontend, TOKEN_CLOSE_PARENTHESIS, "after the name");
}
