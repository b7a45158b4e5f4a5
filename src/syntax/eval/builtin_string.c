// Built-in functions that make or take strings. Lengths and positions count characters, not bytes.
#include <ctype.h>
#include <stdlib.h>
#include <time.h>

#include "syntax/eval/builtin.h"
#include "syntax/preprocessor/named_file.h"

enum { WIDEST_NUMBER = 1000, DEFAULT_DECIMALS = 6, LONGEST_DATE = 1024, LAST_CODE_POINT = 0x10ffff };

static string_t *call_string(const call_t *call, int index) { return call_value(call, index)->string; }
static const char *call_text(const call_t *call, int index) { return string_text(call_string(call, index)); }

static bool fits(const call_t *call, size_t length) {
    return length <= STRING_MAX_LENGTH ||
           diag_error(call->frontend->diag, call->span, "a string has at most %d bytes", STRING_MAX_LENGTH);
}

// Takes over the reference.
static bool return_string(const call_t *call, string_t *string) {
    *call->result = (value_t){VALUE_STRING, .string = string};
    ast_own_value(&call->frontend->tree, call->result);
    return true;
}

// Frees the text.
static bool return_text(const call_t *call, text_t text) {
    bool ok = fits(call, text.count) && return_string(call, string_create(text.items, text.count));
    memory_free(text.items);
    return ok;
}

// Steps over up to `*count` characters from byte `at`, takes them off the count, and returns the new byte offset.
static size_t advance(const string_t *string, size_t at, size_t *count) {
    if (string->is_ascii) {
        size_t steps = *count < string->length - at ? *count : string->length - at;
        *count -= steps;
        return at + steps;
    }
    for (uint32_t code; *count > 0 && at < string->length; --*count)
        at += text_decode(string_bytes(string) + at, string->length - at, &code);
    return at;
}

static bool call_strlen(const call_t *call) {
    size_t left = SIZE_MAX;
    advance(call_string(call, 0), 0, &left);
    return call_return(call, value_float((double)(SIZE_MAX - left)));
}

static bool call_substr(const call_t *call) {
    const string_t *string = call_string(call, 0);
    int start = to_int(call_float(call, 1)), length = to_int(call_float(call, 2));
    bool is_before_first = start == 0 && length >= 0;
    size_t before = is_before_first ? 0 : (size_t)start - 1, taken = (size_t)length - (is_before_first && length > 0);
    size_t begin = advance(string, 0, &before), end = advance(string, begin, &taken);
    if (start < 0 || length < 0 || before > 0 || taken > 0)
        return diag_error(call->frontend->diag, call->span,
                          "the string does not have %d characters from position %d; the first is 1", length, start);
    text_t text = {0};
    if (is_before_first)
        diag_warning(call->frontend->diag, call->span,
                     "the first character is at position 1; from 0 the part is empty");
    else text_append(&text, string_bytes(string) + begin, end - begin);
    return return_text(call, text);
}

static bool call_asc(const call_t *call) {
    uint32_t code;
    text_decode(call_text(call, 0), call_string(call, 0)->length, &code);
    return call_return(call, value_float(code));
}

static bool call_chr(const call_t *call) {
    int code = to_int(call_float(call, 0));
    if (code < 0 || code > LAST_CODE_POINT)
        return diag_error(call->frontend->diag, call->span, "there is no character number %d", code);
    text_t text = {0};
    if (code > 0) text_append_code_point(&text, (uint32_t)code);
    return return_text(call, text);
}

static bool call_concat(const call_t *call) {
    string_t *joined = call_string(call, 0);
    size_t length = joined->length;
    for (const node_t *node = call->arguments->next; node; node = node->next) length += node->value.string->length;
    if (!fits(call, length)) return false;
    joined->counted.references++;
    for (const node_t *node = call->arguments->next; node; node = node->next) {
        string_t *longer = string_join(joined, node->value.string);
        counted_release(&joined->counted);
        joined = longer;
    }
    return return_string(call, joined);
}

static bool change_case(const call_t *call, int (*change)(int)) {
    text_t text = {0};
    text_append(&text, call_text(call, 0), call_string(call, 0)->length);
    for (size_t i = 0; i < text.count; i++) text.items[i] = (char)change((uint8_t)text.items[i]);
    return return_text(call, text);
}

static bool call_strlwr(const call_t *call) { return change_case(call, tolower); }
static bool call_strupr(const call_t *call) { return change_case(call, toupper); }

// A negative width pads with zeros.
static void append_number(text_t *text, double number, double width, double decimals) {
    int field = to_int(lesser(fabs(width), WIDEST_NUMBER)),
        places = decimals > -1 ? to_int(clamp(decimals, 0, WIDEST_NUMBER)) : DEFAULT_DECIMALS;
    text_printf(text, width < 0 ? "%0*.*f" : "%*.*f", field, places, number);
}

static bool call_str(const call_t *call) {
    text_t text = {0};
    append_number(&text, call_float(call, 0), call_float(call, 1), call_float(call, 2));
    return return_text(call, text);
}

static bool call_vstr(const call_t *call) {
    int count = to_int(clamp(call_float(call, 0), 2, VALUE_COLOUR_SIZE));
    text_t text = {0};
    for (int i = 0; i < count; i++) {
        if (i > 0) text_append(&text, call_text(call, 2), call_string(call, 2)->length);
        append_number(&text, i < call_value(call, 1)->size ? call_value(call, 1)->n[i] : 0, call_float(call, 3),
                      call_float(call, 4));
    }
    return return_text(call, text);
}

static bool call_val(const call_t *call) { return call_return(call, value_float(strtod(call_text(call, 0), NULL))); }

static bool call_strcmp(const call_t *call) {
    const char *a = call_text(call, 0), *b = call_text(call, 1);
    for (; *a && *a == *b; a++) b++;
    return call_return(call, value_float((uint8_t)*a - (uint8_t)*b));
}

static bool call_datetime(const call_t *call) {
    time_t seconds = (time_t)floor_to_int(call_float(call, 0) * BUILTIN_DAY + 0.5) + BUILTIN_YEAR_2000;
    struct tm fields;
    if (!gmtime_r(&seconds, &fields)) {
        diag_warning(call->frontend->diag, call->arguments->span,
                     "this is too far from the year 2000 to be a date; using the start of 1970");
        gmtime_r(&(time_t){0}, &fields);
    }
    text_t text = {0};
    LIST_RESERVE(text, LONGEST_DATE);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" // any text is a safe format for strftime
    text.count =
        strftime(text.items, LONGEST_DATE, call_node(call, 1) ? call_text(call, 1) : "%Y-%m-%d %H:%M:%SZ", &fields);
#pragma GCC diagnostic pop
    return return_text(call, text);
}

static bool call_file_exists(const call_t *call) {
    char *path = named_file_find(call->frontend, named_file_name(call->frontend, call_string(call, 0)), NULL,
                                 call->arguments->span);
    value_t found = value_float(path != NULL);
    memory_free(path);
    return !call->frontend->diag->failed && call_return(call, found);
}

const builtin_t BUILTIN_STRING[KEYWORD_COUNT] = {
    [KW_asc] = {"s", "The code of the first character", .general = call_asc},
    [KW_chr] = {"f", "The character with this code", .general = call_chr},
    [KW_concat] = {"s*", "The strings joined", .general = call_concat},
    [KW_datetime] = {"f?s", "Days since 2000 as text, perhaps in a strftime format", .general = call_datetime},
    [KW_file_exists] = {"s", "Whether the file can be found", .general = call_file_exists},
    [KW_str] = {"fff", "A number as text: its least width, and its decimals", .general = call_str},
    [KW_strcmp] = {"ss", "Below, at or above 0, by their order", .general = call_strcmp},
    [KW_strlen] = {"s", "How many characters it has", .general = call_strlen},
    [KW_strlwr] = {"s", "In lower case", .general = call_strlwr},
    [KW_strupr] = {"s", "In upper case", .general = call_strupr},
    [KW_substr] = {"sff", "A part: its start, counted from 1, and its length", .general = call_substr},
    [KW_val] = {"s", "The number that it spells", .general = call_val},
    [KW_vstr] = {"fnsff", "So many components of a vector, with a separator, as by str", .general = call_vstr},
};
