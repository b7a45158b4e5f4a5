#include "syntax/lexer/literal.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/files/search.h"

// Doubles hold integers of 15 digits and powers of ten up to 10^22 exactly, so their quotient is correctly rounded.
// That covers nearly every number in a scene, at a fraction of strtod's cost.
enum { EXACT_DIGITS = 15 };

double literal_number(const char *text) {
    static const double POWERS[EXACT_DIGITS + 1] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    uint64_t digits = 0;
    const char *at = text, *fraction = NULL;
    for (; *at >= '0' && *at <= '9'; at++) digits = 10 * digits + (uint64_t)(*at - '0');
    if (*at == '.')
        for (fraction = ++at; *at >= '0' && *at <= '9'; at++) digits = 10 * digits + (uint64_t)(*at - '0');
    if (*at != '\0' || at - text > EXACT_DIGITS) return strtod(text, NULL);
    return fraction ? (double)(int64_t)digits / POWERS[at - fraction] : (double)(int64_t)digits;
}

// `escape` follows a backslash. Returns how many of its bytes were used, or 0 if it is no escape.
static size_t append_escape(text_t *text, const char *escape) {
    static const char LETTERS[] = "abfnrtv0\\'\"", MEANINGS[] = "\a\b\f\n\r\t\v\0\\'\"";
    const char *letter = *escape ? strchr(LETTERS, *escape) : NULL;
    if (letter) {
        text_append(text, &MEANINGS[letter - LETTERS], 1);
        return 1;
    }
    char digits[5] = {0};
    for (int i = 0; i < 4; i++) {
        if (*escape != 'u' || !isxdigit((uint8_t)escape[i + 1])) return 0;
        digits[i] = escape[i + 1];
    }
    text_append_code_point(text, (uint32_t)strtoul(digits, NULL, 16));
    return 5;
}

value_t literal_string(const symbol_t *quoted, diag_t *diag, span_t span) {
    if (!memchr(quoted->text, '\\', quoted->length)) return value_string(quoted->text, quoted->length);
    text_t text = {0};
    for (size_t i = 0; i < quoted->length; i++) {
        bool backslash = quoted->text[i] == '\\';
        size_t used = backslash ? append_escape(&text, quoted->text + i + 1) : 0;
        if (backslash && used == 0 && !search_is_like_name(quoted->text))
            diag_warning(diag, span, "this backslash starts no escape and is kept; write \\\\ for one");
        if (used == 0) text_append(&text, quoted->text + i, 1);
        i += used;
    }
    value_t string = value_string(text.items, text.count);
    memory_free(text.items);
    return string;
}
