#include "base/charset.h"

#include <stdlib.h>
#include <string.h>

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATE_MASK = 0xfc00, REPLACEMENT = 0xfffd };

static bool begins_with(const text_t *text, const char *mark) {
    return text->count >= strlen(mark) && memcmp(text->items, mark, strlen(mark)) == 0;
}

static void replace(text_t *text, text_t by) {
    text_append(&by, "", 0);
    free(text->items);
    *text = by;
}

static uint32_t unit_at(const text_t *text, size_t at, bool high_first) {
    const uint8_t *pair = (const uint8_t *)text->items + at;
    return at + 1 < text->count ? (uint32_t)pair[!high_first] << 8 | pair[high_first] : 0;
}

static void from_utf16(text_t *text, bool high_first) {
    text_t out = {0};
    for (size_t at = 2; at + 1 < text->count; at += 2) {
        uint32_t code = unit_at(text, at, high_first), next = unit_at(text, at + 2, high_first);
        if ((code & SURROGATE_MASK) == HIGH_SURROGATE && (next & SURROGATE_MASK) == LOW_SURROGATE) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            at += 2;
        } else if ((code & SURROGATE_MASK) == HIGH_SURROGATE || (code & SURROGATE_MASK) == LOW_SURROGATE) {
            code = REPLACEMENT;
        }
        text_append_code_point(&out, code);
    }
    replace(text, out);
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

static void from_mixed(text_t *text) {
    text_t out = {0};
    size_t copied = 0;
    for (size_t at = 0, length; at < text->count; at += length) {
        uint32_t code = 0;
        length = (uint8_t)text->items[at] < 0x80 ? 1 : text_decode(text->items + at, text->count - at, &code);
        if (length > 1 || code == 0) continue;
        text_append(&out, text->items + copied, at - copied);
        text_append_code_point(&out, code);
        copied = at + 1;
    }
    if (copied == 0) return;
    text_append(&out, text->items + copied, text->count - copied);
    replace(text, out);
}

void charset_normalise(text_t *text) {
    if (begins_with(text, "\xff\xfe") || begins_with(text, "\xfe\xff")) from_utf16(text, begins_with(text, "\xfe"));
    else if (!is_ascii(text)) from_mixed(text);
    size_t from = begins_with(text, "\xef\xbb\xbf") ? 3 : 0, to = 0;
    if (from == 0 && !memchr(text->items, '\r', text->count)) return;
    for (; from < text->count; from++) {
        char byte = text->items[from];
        if (byte != '\r') text->items[to++] = byte;
        else if (text->items[from + 1] != '\n') text->items[to++] = '\n';
    }
    text->count = to;
    text->items[to] = '\0';
}
