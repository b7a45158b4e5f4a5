#include "base/text/charset.h"

#include <string.h>

#include "base/text/code_page.h"

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATE_BITS = 10, REPLACEMENT = 0xfffd };
enum { BYTE_ORDER_MARK = 0xfeff, LAST_CODE = 0x10ffff, DOS_END_OF_FILE = 0x1a };

// Wide text without a mark is known by the zero bytes of its ASCII characters. A file may open with a long comment in
// another script, so only a small fraction of its first characters need be such.
enum { SAMPLED_UNITS = 4096, UNITS_FOR_EACH_ASCII = 16 };

typedef struct {
    size_t size; // in bytes
    bool high_first;
} units_t;

static uint32_t unit_at(const text_t *text, size_t at, units_t units) {
    uint32_t unit = 0;
    for (size_t i = 0; i < units.size && at + units.size <= text->count; i++)
        unit = unit << 8 | (uint8_t)text->items[at + (units.high_first ? i : units.size - 1 - i)];
    return unit;
}

// How many of the first units are ASCII, or 0 if too few are.
static size_t count_ascii(const text_t *text, units_t units) {
    size_t found = 0, seen = 0;
    for (size_t i = 0; i < SAMPLED_UNITS && i < text->count / units.size; i++) {
        uint32_t unit = unit_at(text, i * units.size, units);
        seen += unit != 0;
        found += unit >= '\t' && unit < 0x7f;
    }
    return found > 1 && found * UNITS_FOR_EACH_ASCII >= seen ? found : 0;
}

static units_t find_units(const text_t *text) {
    static const units_t WIDE[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(WIDE); i++)
        if (unit_at(text, 0, WIDE[i]) == BYTE_ORDER_MARK) return WIDE[i];
    units_t best = {1, false};
    if (!memchr(text->items, 0, text->count < SAMPLED_UNITS ? text->count : SAMPLED_UNITS)) return best;
    for (size_t i = 0, most = 0; i < COUNT_OF(WIDE); i++) {
        size_t found = count_ascii(text, WIDE[i]);
        if (found <= most) continue;
        most = found;
        best = WIDE[i];
    }
    return best;
}

static bool is_surrogate(uint32_t unit, uint32_t kind) { return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS; }

static void from_wide(text_t *text, units_t units) {
    text_t out = {0};
    text_append(&out, "", 0);
    for (size_t at = 0; at + units.size <= text->count; at += units.size) {
        uint32_t code = unit_at(text, at, units), next = unit_at(text, at + units.size, units);
        if (is_surrogate(code, HIGH_SURROGATE) && is_surrogate(next, LOW_SURROGATE)) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << SURROGATE_BITS) + (next - LOW_SURROGATE);
            at += units.size;
        } else if (is_surrogate(code, HIGH_SURROGATE) || is_surrogate(code, LOW_SURROGATE) || code > LAST_CODE) {
            code = REPLACEMENT;
        }
        text_append_code_point(&out, code);
    }
    memory_free(text->items);
    *text = out;
}

// Eight bytes at a time, since a mesh may be very long.
static bool is_ascii(const text_t *text) {
    uint64_t all = 0, eight;
    size_t at = 0;
    for (; at + sizeof eight <= text->count; at += sizeof eight, all |= eight)
        memcpy(&eight, text->items + at, sizeof eight);
    for (; at < text->count; at++) all |= (uint8_t)text->items[at];
    return (all & UINT64_C(0x8080808080808080)) == 0;
}

static void cut(text_t *text, size_t count) { text->items[text->count = count] = '\0'; }

// Drops the marks too, of which a careless conversion leaves two.
static void normalise_line_ends(text_t *text) {
    size_t from = 0, to = 0;
    while (strncmp(text->items + from, "\xef\xbb\xbf", 3) == 0) from += 3;
    if (from == 0 && !memchr(text->items, '\r', text->count)) return;
    for (; from < text->count; from++) {
        char byte = text->items[from];
        if (byte != '\r') text->items[to++] = byte;
        else if (text->items[from + 1] != '\n') text->items[to++] = '\n';
    }
    cut(text, to);
}

// Unicode's own line ends count only in a file that has no others. Elsewhere they stand within a line.
static void normalise_unicode_line_ends(text_t *text) {
    if (memchr(text->items, '\n', text->count)) return;
    size_t to = 0;
    for (size_t from = 0, length; from < text->count; from += length) {
        uint32_t code;
        length = text_decode(text->items + from, text->count - from, &code);
        bool ends_line = code == 0x85 || code == 0x2028 || code == 0x2029;
        memmove(text->items + to, ends_line ? "\n" : text->items + from, ends_line ? 1 : length);
        to += ends_line ? 1 : length;
    }
    cut(text, to);
}

bool charset_normalise(text_t *text) {
    text_append(text, "", 0);
    units_t units = find_units(text);
    if (units.size > 1) from_wide(text, units);
    while (text->count > 0 && (LIST_LAST(*text) == '\0' || LIST_LAST(*text) == DOS_END_OF_FILE))
        cut(text, text->count - 1);
    normalise_line_ends(text);
    if (is_ascii(text)) return true;
    code_page_decode(text);
    normalise_unicode_line_ends(text);
    return false;
}
