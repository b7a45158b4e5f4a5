// A comment means nothing in any code page, so the guess matters only to strings and names. There it matters much, as
// the second byte of a Shift-JIS character may be that of a backslash.
#include "base/text/code_page.h"

#include <iconv.h>
#include <string.h>

#include "base/runtime/runtime.h"

enum {
    FIRST_KANA = 0xa1, // those of half width, which take one byte
    LAST_KANA = 0xdf,
    HALF_WIDTH_KANA = 0xff61,
    PRIVATE_PLANE = 0xf0000, // for characters that cannot be converted, so that different names stay different
};

static bool is_lead(uint8_t byte) { return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc); }
static bool is_trail(uint8_t byte) { return byte >= 0x40 && byte <= 0xfc && byte != 0x7f; }
static bool is_kana(uint8_t byte) { return byte >= FIRST_KANA && byte <= LAST_KANA; }
static bool is_letter(uint8_t byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

// Finds the first line from `*begin` on that is not UTF-8.
static bool find_line(const text_t *text, size_t *begin, size_t *end) {
    for (size_t at = *begin, length; at < text->count; at += length) {
        uint32_t code = (uint8_t)text->items[at];
        length = code < 0x80 ? 1 : text_decode(text->items + at, text->count - at, &code);
        if (code == '\n') *begin = at + 1;
        if (length > 1 || code < 0x80) continue;
        const char *line_end = memchr(text->items + at, '\n', text->count - at);
        *end = line_end ? (size_t)(line_end - text->items) : text->count;
        return true;
    }
    return false;
}

// 1 if the two bytes look Japanese, -1 if they look like part of a Western word, and 0 if they could be either.
static int vote_on_pair(const uint8_t *pair, bool follows_letter, bool follows_pair) {
    if (follows_letter && (is_letter(pair[1]) || is_letter(pair[2]))) return -1;
    if (pair[0] >= 0xe0) return 0; // a rare kanji, or a common accent
    bool is_punctuation = pair[0] == 0x84 || pair[0] == 0x85 || (pair[0] >= 0x91 && pair[0] <= 0x97) ||
                          pair[0] == 0x8b || pair[0] == 0x99 || pair[0] == 0x9b; // in Windows-1252
    bool escapes_nothing = pair[1] == '\\' && (pair[2] == '"' || pair[2] == '\n' || pair[2] == '\\' || pair[2] == '\0');
    if (escapes_nothing || (pair[1] >= 0x80 && !is_letter(pair[2]))) return 1;
    if (pair[0] >= 0x95 && pair[0] <= 0x97 && strchr("{|[", pair[1])) return 1;
    if (pair[1] == '\\' && pair[0] != 0x95 && is_punctuation) return 0;
    return follows_pair || !is_punctuation;
}

static bool looks_japanese(const text_t *text) {
    const uint8_t *bytes = (const uint8_t *)text->items;
    int64_t votes = 0;
    for (size_t at = 0, end; find_line(text, &at, &end);) {
        for (bool follows_letter = false, follows_pair = false; at < end;) {
            bool is_pair = is_lead(bytes[at]) && is_trail(bytes[at + 1]);
            if (is_pair) votes += vote_on_pair(bytes + at, follows_letter, follows_pair);
            else if (bytes[at] >= 0x80 && !is_kana(bytes[at])) votes -= 2; // not Shift-JIS at all
            follows_letter = is_letter(bytes[at]);
            follows_pair = is_pair;
            at += is_pair ? 2 : 1;
        }
    }
    return votes > 0;
}

// These return how many bytes they have used.
static size_t append_western(text_t *out, const char *bytes, size_t count) {
    static const uint16_t FROM_0X80[] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                         0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                         0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                         0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    uint32_t code;
    size_t length = text_decode(bytes, count, &code);
    bool differs = length == 1 && code >= 0x80 && code - 0x80 < COUNT_OF(FROM_0X80);
    text_append_code_point(out, differs ? FROM_0X80[code - 0x80] : code);
    return length;
}

static size_t append_japanese(text_t *out, char *bytes, iconv_t *converter) {
    uint8_t lead = (uint8_t)bytes[0], trail = (uint8_t)bytes[1];
    if (!is_lead(lead) || !is_trail(trail)) {
        text_append_code_point(out, is_kana(lead) ? (uint32_t)(HALF_WIDTH_KANA + lead - FIRST_KANA) : lead);
        return 1;
    }
    char converted[8], *to = converted;
    size_t left = 2, room = sizeof converted;
    if (converter && iconv(*converter, &bytes, &left, &to, &room) == 0)
        text_append(out, converted, sizeof converted - room);
    else text_append_code_point(out, PRIVATE_PLANE | (uint32_t)lead << 8 | trail);
    return 2;
}

static void close_converter(void *converter) {
    if (converter) iconv_close(*(iconv_t *)converter);
}

void code_page_decode(text_t *text) {
    size_t at = 0, end, copied = 0;
    if (!find_line(text, &at, &end)) return;
    bool is_japanese = looks_japanese(text);
    iconv_t converter = is_japanese ? iconv_open("UTF-8", "CP932") : NULL;
    bool can_convert = is_japanese && (intptr_t)converter != -1;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, close_converter, can_convert ? &converter : NULL);
    text_t out = {0};
    do {
        text_append(&out, text->items + copied, at - copied);
        while (at < end)
            at += is_japanese ? append_japanese(&out, text->items + at, can_convert ? &converter : NULL)
                              : append_western(&out, text->items + at, end - at);
        copied = at;
    } while (find_line(text, &at, &end));
    text_append(&out, text->items + copied, text->count - copied);
    runtime_pop_cleanup(&cleanup);
    memory_free(text->items);
    *text = out;
}
