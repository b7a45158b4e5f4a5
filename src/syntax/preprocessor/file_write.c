// #write (FILE, VALUE, ...). Numbers are written as text, or in binary after a word such as `uint16be`.
#include "syntax/eval/evaluate.h"
#include "syntax/preprocessor/open_file.h"
#include "syntax/preprocessor/preprocessor.h"

typedef struct {
    keyword_t word;
    int bytes;
    bool is_signed, high_first;
} format_t;

static const format_t FORMATS[] = {
    {KW_uint8, 1, false, false},    {KW_sint8, 1, true, false},    {KW_uint16be, 2, false, true},
    {KW_uint16le, 2, false, false}, {KW_sint16be, 2, true, true},  {KW_sint16le, 2, true, false},
    {KW_sint32be, 4, true, true},   {KW_sint32le, 4, true, false},
};

static const format_t *format_of(const node_t *node) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (node->kind == NODE_ATTRIBUTE && node->word == FORMATS[i].word) return &FORMATS[i];
    return NULL;
}

static void write_binary(text_t *out, const format_t *format, double number) {
    double range = ldexp(1, 8 * format->bytes), least = format->is_signed ? -range / 2 : 0;
    uint64_t bits = (uint64_t)floor_to_int(clamp(number, least, least + range - 1) + 0.5);
    for (int i = 0; i < format->bytes; i++)
        text_append(out, &(uint8_t){(uint8_t)(bits >> 8 * (format->high_first ? format->bytes - 1 - i : i))}, 1);
}

static void write_numbers(text_t *out, const format_t *format, const value_t *value) {
    for (int i = 0; i < value->size; i++) {
        if (format) write_binary(out, format, value->n[i]);
        else text_printf(out, "%s%g", i > 0 ? "," : value->size > 1 ? "<" : "", value->n[i]);
    }
    if (!format && value->size > 1) text_printf(out, "> ");
}

bool file_write_directive(frontend_t *frontend) {
    diag_t *diag = frontend->diag;
    symbol_t *symbol;
    parse_t parse = {0};
    open_file_t *file = preprocessor_expect(frontend, TOKEN_OPEN_PARENTHESIS, "after #write")
                            ? open_file_named(frontend, KW_write, &symbol)
                            : NULL;
    if (!file || !parse_run(&parse, frontend, TOKEN_START_LIST)) return false;
    if (!file->path) return diag_error(diag, parse.end, "the file was closed while these values were read");
    for (const node_t *node = parse.nodes.first; node; node = node->next) {
        const format_t *format = node->next ? format_of(node) : NULL;
        if (format) node = node->next;
        if (!evaluate_require_value(diag, node)) return false;
        if (node->value.kind == VALUE_NUMBERS) write_numbers(&file->written, format, &node->value);
        else if (node->value.kind == VALUE_STRING)
            text_append(&file->written, string_bytes(node->value.string), node->value.string->length);
        else return evaluate_mismatch(diag, "a string, a float or a vector", &node->value, node->span);
    }
    return file->written.count <= OPEN_FILE_MAX_BYTES ||
           diag_error(diag, parse.end, "a scene may write at most %d bytes to one file", OPEN_FILE_MAX_BYTES);
}
