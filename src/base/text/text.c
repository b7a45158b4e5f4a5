#include "base/text/text.h"

#include <ctype.h>
#include <string.h>

void text_append(text_t *text, const void *bytes, size_t count) {
    LIST_RESERVE(*text, count + 1);
    if (count > 0) memcpy(text->items + text->count, bytes, count);
    text->count += count;
    text->items[text->count] = '\0';
}

void text_append_code_point(text_t *text, uint32_t code) {
    static const uint8_t LEADS[] = {0x00, 0xc0, 0xe0, 0xf0};
    size_t tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    uint8_t bytes[4] = {(uint8_t)(LEADS[tail] | code >> (6 * tail))};
    for (size_t i = 1; i <= tail; i++) bytes[i] = (uint8_t)(0x80 | ((code >> (6 * (tail - i))) & 0x3f));
    text_append(text, bytes, tail + 1);
}

void text_vprintf(text_t *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int measured = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t length = measured > 0 ? (size_t)measured : 0;
    LIST_RESERVE(*text, length + 1);
    vsnprintf(text->items + text->count, length + 1, format, arguments);
    text->count += length;
}

void text_printf(text_t *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

char *text_format(const char *format, ...) {
    text_t text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text.items;
}

size_t text_decode(const char *bytes, size_t count, uint32_t *code) {
    static const uint32_t SMALLEST[] = {0, 0x80, 0x800, 0x10000}; // below these, a shorter form exists
    uint32_t lead = (uint8_t)bytes[0];
    size_t tail = lead >= 0xf5 ? 0 : lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
    *code = lead;
    if (tail == 0 || tail >= count) return 1;
    uint32_t decoded = lead & (0x3fU >> tail);
    for (size_t i = 1; i <= tail; i++) {
        if (((uint8_t)bytes[i] & 0xc0) != 0x80) return 1;
        decoded = decoded << 6 | ((uint8_t)bytes[i] & 0x3fU);
    }
    if (decoded < SMALLEST[tail]) return 1;
    *code = decoded;
    return tail + 1;
}

bool text_has_word(const char *words, const char *word) {
    size_t length = strlen(word);
    for (const char *at = words; length > 0 && (at = strstr(at, word)); at += length)
        if ((at == words || at[-1] == ' ') && (at[length] == '\0' || at[length] == ' ')) return true;
    return false;
}

void text_print_safely(FILE *out, const char *bytes, size_t count, bool only_ascii) {
    size_t start = 0;
    for (size_t at = 0, length; at < count; at += length) {
        uint32_t code;
        length = text_decode(bytes + at, count - at, &code);
        bool control = (code < ' ' && code != '\n' && code != '\t') || (code >= 0x7f && code < 0xa0);
        if (control || ((length == 1 || only_ascii) && code >= 0x80)) {
            fwrite(bytes + start, 1, at - start, out);
            fputc('?', out);
            start = at + length;
        }
    }
    fwrite(bytes + start, 1, count - start, out);
}

enum { LONGEST_WORD = 63, CASE_COST = 1, EDIT_COST = 4 };

static int least(int a, int b) { return a < b ? a : b; }

// The Damerau-Levenshtein distance: the cheapest way to turn one word into the other by inserting, deleting, replacing
// or swapping letters.
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (i + j) * EDIT_COST;
                continue;
            }
            bool same_letter = tolower((uint8_t)a[i - 1]) == tolower((uint8_t)b[j - 1]);
            int replace = a[i - 1] == b[j - 1] ? 0 : same_letter ? CASE_COST : EDIT_COST;
            cost[i][j] = least(cost[i - 1][j - 1] + replace, least(cost[i - 1][j], cost[i][j - 1]) + EDIT_COST);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + EDIT_COST - 1);
        }
    return cost[a_length][b_length];
}

void text_offer_spelling(spelling_t *spelling, const char *candidate) {
    size_t length = strlen(spelling->word), candidate_length = strlen(candidate);
    if (length > LONGEST_WORD || candidate_length > LONGEST_WORD) return;
    int distance = edit_distance(spelling->word, (int)length, candidate, (int)candidate_length);
    bool plausible = distance > 0 && 3 * distance <= (int)length * EDIT_COST; // a third of the letters may be wrong
    if (plausible && (!spelling->best || distance < spelling->best_distance)) {
        spelling->best = candidate;
        spelling->best_distance = distance;
    }
}
