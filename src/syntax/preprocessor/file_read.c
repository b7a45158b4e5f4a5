// #read (FILE, NAME, ...). The file holds strings, numbers and vectors of numbers, with commas between.
#include "syntax/lexer/literal.h"
#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/open_file.h"
#include "syntax/preprocessor/preprocessor.h"

static span_t span_ahead(const open_file_t *file) { return (span_t){file->ahead.begin, file->ahead.end, 0}; }

static bool take(open_file_t *file, int kind) {
    if (file->ahead.kind != kind) return false;
    open_file_advance(file);
    return true;
}

static bool take_number(open_file_t *file, double *number) {
    bool negative = take(file, TOKEN_MINUS);
    if (!negative) take(file, TOKEN_PLUS);
    if (file->ahead.kind == TOKEN_NUMBER) *number = negative ? -file->ahead.number : file->ahead.number;
    return take(file, TOKEN_NUMBER);
}

static bool take_value(diag_t *diag, open_file_t *file, value_t *value) {
    if (file->ahead.kind == TOKEN_STRING) {
        *value = literal_string(file->ahead.symbol, diag, span_ahead(file));
        return take(file, TOKEN_STRING);
    }
    *value = value_float(0);
    if (!take(file, TOKEN_LESS)) return take_number(file, value->n);
    for (value->size = 0; value->size < VALUE_COLOUR_SIZE && take_number(file, &value->n[value->size]); value->size++)
        take(file, TOKEN_COMMA);
    return value->size > 1 && take(file, TOKEN_GREATER);
}

// A new name is global. At the end of the file, the target stays as it is.
static bool read_into_target(frontend_t *frontend, open_file_t *file, bool *ended) {
    span_t span;
    symbol_t *symbol = directive_target(frontend, "to read into", &span);
    if (!symbol) return false;
    place_t place = symbol->binding ? symbol->binding->place : (place_t){0};
    if (symbol->binding && !preprocessor_subscripts(frontend, &place, &span)) return false;
    *ended = !file->lexer || file->ahead.kind == TOKEN_END;
    if (*ended) return true;
    value_t value;
    if (!take_value(frontend->diag, file, &value)) {
        diag_error(frontend->diag, span_ahead(file),
                   "expected a number, a string, or two to five numbers between < and >");
        diag_note(frontend->diag, span, "to read into this");
        return false;
    }
    *ended = file->ahead.kind == TOKEN_END;
    take(file, TOKEN_COMMA);
    if (symbol->binding) place_write(&place, &value);
    else scopes_assign(&frontend->scopes, symbol, 0, &value);
    return true;
}

bool file_read_directive(frontend_t *frontend) {
    symbol_t *symbol;
    open_file_t *file = preprocessor_expect(frontend, TOKEN_OPEN_PARENTHESIS, "after #read")
                            ? open_file_named(frontend, KW_read, &symbol)
                            : NULL;
    if (!file) return false;
    bool ended = false;
    while (!frame_next_is(frontend->input.top, TOKEN_CLOSE_PARENTHESIS)) { // commas are optional
        if (frame_next_is(frontend->input.top, TOKEN_COMMA)) preprocessor_next(frontend);
        else if (!read_into_target(frontend, file, &ended)) return false;
    }
    preprocessor_next(frontend);
    return !ended || open_file_finish(frontend, file, symbol);
}
