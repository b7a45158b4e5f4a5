#include "import/wavefront_pasted.h"

#include <ctype.h>
#include <string.h>

#include "base/text/pasted.h"
#include "import/mtl_map.h"

static bool is_in_number(char byte) { return isalnum((uint8_t)byte) || byte == '.' || byte == '/' || byte == '-'; }

// Returns what follows. A character within a number is left for the reader to refuse, since blanks would split it.
static char *replace_character(source_t *source, char *at) {
    pasted_t pasted = pasted_at(at);
    bool follows_number = at > source->text && is_in_number(at[-1]);
    bool is_minus = pasted_means(pasted, "-") && !follows_number;
    bool splits = pasted_means(pasted, "") && follows_number && is_in_number(at[pasted.length]);
    if (is_minus || (pasted_is_blank(pasted) && !splits)) {
        source_note_pasted(source, at);
        memset(at, ' ', pasted.length);
        if (is_minus) at[pasted.length - 1] = '-';
    }
    return at + pasted.length;
}

static char *replace_blanks(source_t *source, char *at) {
    while (*at == ' ' || *at == '\t' || pasted_is_blank(pasted_at(at))) at = replace_character(source, at);
    return at;
}

static bool takes_name(wavefront_word_t word) {
    static const char *const WORDS[] = {"g", "o", "usemtl", "newmtl", "mtllib"};
    return wavefront_is_among(word, WORDS, COUNT_OF(WORDS)) || mtl_map_kind(word, true) != MODEL_MAP_COUNT;
}

static void replace_in_line(source_t *source, char *at, const char *end) {
    char *word = at = replace_blanks(source, at);
    while (isalnum((uint8_t)*at) || *at == '_') at++;
    bool has_name = takes_name((wavefront_word_t){word, (size_t)(at - word)});
    at = replace_blanks(source, at);
    while (!has_name && at < end && *at != '#') at = replace_character(source, at);
}

void wavefront_replace_pasted(source_t *source) {
    if (source->is_ascii) return;
    for (char *line = source->text, *end; line < source->text + source->length; line = end + 1) {
        end = line + strcspn(line, "\n");
        if (pasted_find(line, (size_t)(end - line))) replace_in_line(source, line, end);
    }
}
