#include "base/text/pasted.h"

#include <string.h>

enum {
    FIRST_FULL_WIDTH = 0xff01, // these are ASCII again, from '!' to '~'
    LAST_FULL_WIDTH = 0xff5e,
};

static const struct {
    uint32_t first, last;
    const char *name, *plain;
    bool is_doubtful;
} CHARACTERS[] = {
    {0x0085, 0x0085, "next line", " "},
    {0x00a0, 0x00a0, "no-break space", " "},
    {0x00ab, 0x00ab, "left double angle quote", "<"},
    {0x00ad, 0x00ad, "soft hyphen", "", true}, // some editors show it as a minus
    {0x00b4, 0x00b4, "acute accent", "\"", true},
    {0x00b7, 0x00b7, "middle dot", "*", true},
    {0x00bb, 0x00bb, "right double angle quote", ">"},
    {0x00d7, 0x00d7, "multiplication sign", "*", true}, // it may be a cross product
    {0x00f7, 0x00f7, "division sign", "/"},
    {0x037e, 0x037e, "Greek question mark", ";"},
    {0x03c0, 0x03c0, "Greek letter pi", "pi", true},
    {0x2000, 0x200a, "typographic space", " "},
    {0x200b, 0x200b, "zero-width space", ""},
    {0x200c, 0x200c, "zero-width non-joiner", ""},
    {0x200d, 0x200d, "zero-width joiner", ""},
    {0x200e, 0x200f, "direction mark", ""},
    {0x2010, 0x2011, "typographic hyphen", "-"},
    {0x2012, 0x2012, "figure dash", "-"},
    {0x2013, 0x2013, "en dash", "-"},
    {0x2014, 0x2015, "em dash", "-"},
    {0x2018, 0x201b, "curly single quote", "\"", true},
    {0x201c, 0x201f, "curly double quote", "\""},
    {0x2026, 0x2026, "ellipsis", "...", true},
    {0x2028, 0x2029, "line separator", " "},
    {0x202a, 0x202e, "direction control", "", true}, // it can make a line read otherwise than it runs
    {0x202f, 0x202f, "narrow no-break space", " "},
    {0x2033, 0x2033, "double prime", "\""},
    {0x2039, 0x2039, "left angle quote", "<"},
    {0x203a, 0x203a, "right angle quote", ">"},
    {0x2044, 0x2044, "fraction slash", "/"},
    {0x205f, 0x205f, "mathematical space", " "},
    {0x2060, 0x2060, "word joiner", ""},
    {0x2066, 0x2069, "direction control", "", true},
    {0x2212, 0x2212, "minus sign", "-"},
    {0x2215, 0x2215, "division slash", "/"},
    {0x2217, 0x2217, "asterisk operator", "*"},
    {0x2260, 0x2260, "not-equal sign", "!="},
    {0x2264, 0x2264, "less-or-equal sign", "<="},
    {0x2265, 0x2265, "greater-or-equal sign", ">="},
    {0x22c5, 0x22c5, "dot operator", "*", true},
    {0x2329, 0x2329, "left angle bracket", "<"},
    {0x232a, 0x232a, "right angle bracket", ">"},
    {0x27e8, 0x27e8, "left angle bracket", "<"},
    {0x27e9, 0x27e9, "right angle bracket", ">"},
    {0x3000, 0x3000, "ideographic space", " "},
    {0x3001, 0x3001, "ideographic comma", ","},
    {0x3002, 0x3002, "ideographic full stop", ".", true},
    {0x3008, 0x3008, "left angle bracket", "<"},
    {0x3009, 0x3009, "right angle bracket", ">"},
    {0xfeff, 0xfeff, "byte-order mark", ""},
};

pasted_t pasted_at(const char *text) {
    pasted_t pasted = {0};
    pasted.length = text_decode(text, strnlen(text, 4), &pasted.code);
    if (pasted.length == 1) return pasted;
    if (pasted.code >= FIRST_FULL_WIDTH && pasted.code <= LAST_FULL_WIDTH) {
        pasted.name = "full-width form";
        pasted.plain[0] = (char)('!' + pasted.code - FIRST_FULL_WIDTH);
        pasted.is_certain = strchr("{}()[]<>,;:?+-=&|!\"", pasted.plain[0]) != NULL; // no part of a word or a comment
    }
    for (size_t i = 0; i < COUNT_OF(CHARACTERS); i++) {
        if (pasted.code < CHARACTERS[i].first || pasted.code > CHARACTERS[i].last) continue;
        pasted.name = CHARACTERS[i].name;
        memcpy(pasted.plain, CHARACTERS[i].plain, strlen(CHARACTERS[i].plain));
        pasted.is_certain = !CHARACTERS[i].is_doubtful;
    }
    return pasted;
}

const char *pasted_find(const char *text, size_t count) {
    for (size_t i = 0; i < count; i++)
        if ((uint8_t)text[i] >= 0xc0 && pasted_at(text + i).name) return text + i;
    return NULL;
}

bool pasted_means(pasted_t pasted, const char *plain) { return pasted.is_certain && strcmp(pasted.plain, plain) == 0; }

bool pasted_is_blank(pasted_t pasted) { return pasted_means(pasted, " ") || pasted_means(pasted, ""); }

char *pasted_describe(pasted_t pasted) {
    if (!pasted.name) return text_format("U+%04X", pasted.code);
    if (pasted.plain[0] == '\0') return text_format("U+%04X (%s); delete it", pasted.code, pasted.name);
    if (pasted.plain[0] == ' ') return text_format("U+%04X (%s); type a plain space", pasted.code, pasted.name);
    return text_format("U+%04X (%s); type '%s'%s", pasted.code, pasted.name, pasted.plain,
                       pasted.code == 0xd7 ? ", or 'x' in a size, or use vcross()" : "");
}
