#include "import/wavefront.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/files/search.h"
#include "base/os/file.h"

enum {
    EXACT_DIGITS = 15, // doubles hold such integers and powers of ten exactly, so their quotient is correctly rounded
    QUOTED_BYTES = 40, // of a wrong word, in a message
    LONGEST_NUMBER = 64,
    MAX_STRAY_NULS = 1000, // runs of them; a file with more is binary
    DOS_END_OF_FILE = 0x1a
};

static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == DOS_END_OF_FILE; }
static bool is_digit(char c) { return c >= '0' && c <= '9'; }

// If a backslash here ends its line, the start of the next; otherwise NULL.
static const char *continuation(const char *at) {
    if (*at != '\\') return NULL;
    for (at++; is_blank(*at);) at++;
    return *at == '\n' ? at + 1 : *at == '\0' ? at : NULL;
}

static const char *skip_blanks(const char *at) {
    for (;;) {
        while (is_blank(*at)) at++;
        const char *next_line = continuation(at);
        if (!next_line) return at;
        at = next_line;
    }
}

static bool ends_word(const char *at) {
    return is_blank(*at) || *at == '\n' || *at == '#' || *at == '\0' || continuation(at);
}

span_t wavefront_span(const wavefront_t *file, wavefront_word_t word) {
    uint32_t begin = file->source->start + (uint32_t)(word.text - file->source->text);
    return (span_t){begin, begin + (uint32_t)word.length, file->call};
}

// Some exporters write a name's terminating NUL, or the whole of its buffer, in a comment or at the end of a line.
static bool blank_stray_nuls(const char *text, char *nul, const char *end) {
    const char *line = nul;
    while (line > text && line[-1] != '\n') line--;
    char *after = nul;
    while (after < end && *after == '\0') after++;
    if (after - nul > WAVEFRONT_MAX_NAME || (*line != '#' && *after != '\n')) return false;
    memset(nul, ' ', (size_t)(after - nul));
    return true;
}

bool wavefront_open(wavefront_t *file, const char *path, span_t named_at, diag_t *diag) {
    *file = (wavefront_t){.source = source_open(&diag->sources, path), .diag = diag};
    if (!file->source) return diag_error(diag, named_at, "cannot read '%s': %s", path, strerror(errno));
    if (named_at.begin != 0) file->call = source_note_call(&diag->sources, named_at, NULL);

    // Scanning stops at a NUL, which is right only for those that pad the end of a file.
    char *text = file->source->text, *end = text + file->source->length;
    while (end > text && end[-1] == '\0') end--;
    char *nul = memchr(text, '\0', (size_t)(end - text));
    for (int runs = 0; nul && runs < MAX_STRAY_NULS && blank_stray_nuls(text, nul, end); runs++)
        nul = memchr(nul, '\0', (size_t)(end - nul));
    if (!nul) return true;
    diag_error(diag, wavefront_span(file, (wavefront_word_t){nul, 1}), "this file has a NUL byte, so it is not text");
    wavefront_close(file);
    return false;
}

void wavefront_close(wavefront_t *file) { source_close(file->source); }

wavefront_word_t wavefront_word(wavefront_t *file) {
    const char *start = file->at, *end = start;
    while (!ends_word(end)) end++;
    file->at = skip_blanks(end);
    return (wavefront_word_t){start, (size_t)(end - start)};
}

// A backslash does not continue a comment, where it may well end the name of a folder.
wavefront_word_t wavefront_next_statement(wavefront_t *file) {
    do {
        const char *at = file->at;
        while (*at != '\n' && *at != '\0') {
            const char *next_line = continuation(at);
            at = next_line ? next_line : *at == '#' ? at + strcspn(at, "\n") : at + 1 + strcspn(at + 1, "\n#\\");
        }
        file->at = *at == '\0' ? at : skip_blanks(at + 1);
    } while (*file->at != '\0' && !wavefront_has_more(file));
    return wavefront_word(file);
}

wavefront_word_t wavefront_first_statement(wavefront_t *file) {
    file->at = skip_blanks(file->source->text);
    return wavefront_has_more(file) ? wavefront_word(file) : wavefront_next_statement(file);
}

bool wavefront_is(wavefront_word_t word, const char *lower_case) {
    size_t i = 0;
    for (; i < word.length; i++) {
        char c = word.text[i];
        if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != lower_case[i]) return false;
    }
    return lower_case[i] == '\0';
}

bool wavefront_is_among(wavefront_word_t word, const char *const *lower_case, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (wavefront_is(word, lower_case[i])) return true;
    return false;
}

bool wavefront_accept(wavefront_t *file, const char *lower_case) {
    wavefront_t ahead = *file;
    if (!wavefront_is(wavefront_word(&ahead), lower_case)) return false;
    *file = ahead;
    return true;
}

bool wavefront_accept_undefined(wavefront_t *file) {
    const char *text = file->at + (*file->at == '-' || *file->at == '+');
    wavefront_word_t start = {text, strnlen(text, 3)};
    if (!wavefront_is(start, "nan") && !wavefront_is(start, "inf") && !wavefront_is(start, "1.#")) return false;
    file->at = text + start.length;
    wavefront_word(file);
    return true;
}

bool wavefront_expected(const wavefront_t *file, wavefront_word_t word, const char *wanted) {
    span_t span = wavefront_span(file, word);
    if (word.length == 0) return diag_error(file->diag, span, "expected %s before the end of the line", wanted);
    return diag_error(file->diag, span, "expected %s, not '%.*s'", wanted,
                      (int)(word.length < QUOTED_BYTES ? word.length : QUOTED_BYTES), word.text);
}

// Returns the end of the number, or NULL if there is none. Plain decimals are spared the cost of strtod.
static const char *scan_number(const char *text, double *number) {
    static const double POWERS[EXACT_DIGITS + 1] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *at = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    size_t whole = 0, places = 0;
    for (; is_digit(*at); at++, whole++) digits = 10 * digits + (uint64_t)(*at - '0');
    if (*at == '.')
        for (at++; is_digit(*at); at++, places++) digits = 10 * digits + (uint64_t)(*at - '0');
    if (whole + places == 0) return NULL;
    if (at[0] == '#' && at[-1] == '.' && at[1] >= 'A' && at[1] <= 'Z') return NULL; // Windows prints NaN as 1.#IND
    if (whole + places > EXACT_DIGITS || *at == 'e' || *at == 'E') {
        char *end;
        *number = strtod(text, &end);
        return end;
    }
    *number = (*text == '-' ? -1 : 1) * (double)(int64_t)digits / POWERS[places];
    return at;
}

// Exporters print numbers in their user's locale, with a decimal comma, or as C does, with a comma or an f after them.
// Returns the end of the word, or NULL if it is no such number.
static const char *scan_sloppy_number(const char *text, double *number) {
    char plain[LONGEST_NUMBER + 1];
    size_t length = 0;
    for (; !ends_word(text + length); length++) {
        if (length == LONGEST_NUMBER) return NULL;
        plain[length] = text[length];
    }
    plain[length] = '\0';
    if (length > 0 && (plain[length - 1] == ',' || plain[length - 1] == 'f')) plain[length - 1] = '\0';
    char *comma = strchr(plain, ',');
    if (comma) *comma = '.';
    const char *end = scan_number(plain, number);
    return end && *end == '\0' ? text + length : NULL;
}

bool wavefront_try_number(wavefront_t *file, double *number) {
    double value = 0;
    const char *end = scan_number(file->at, &value);
    if (end && !ends_word(end)) end = scan_sloppy_number(file->at, &value);
    if (!end || !ends_word(end) || fabs(value) > FLT_MAX) return false;
    *number = value;
    file->at = skip_blanks(end);
    return true;
}

bool wavefront_number(wavefront_t *file, double *number) {
    if (wavefront_try_number(file, number)) return true;
    double value = 0;
    bool is_huge = scan_number(file->at, &value) && fabs(value) > FLT_MAX;
    return wavefront_expected(file, wavefront_word(file), is_huge ? "a number that fits single precision" : "a number");
}

// Names such as "Material #25" are common, so here a comment needs a space after its '#'.
static bool ends_name(const char *at) { return *at == '\n' || *at == '\0' || (*at == '#' && ends_word(at + 1)); }

bool wavefront_name(wavefront_t *file, wavefront_name_t *name) {
    wavefront_word_t whole = {file->at, 0};
    size_t length = 0;
    while (!ends_name(file->at)) {
        const char *after = skip_blanks(file->at);
        if (after > file->at && ends_name(after)) break;
        // Spaces within a line are kept as they are; a continued line leaves one.
        size_t count = after > file->at ? (size_t)(after - file->at) : 1;
        bool is_continued = memchr(file->at, '\n', count) != NULL;
        if (is_continued) count = 1;
        if (length + count > WAVEFRONT_MAX_NAME)
            return diag_error(file->diag, wavefront_span(file, whole), "this name is longer than %d bytes",
                              WAVEFRONT_MAX_NAME);
        memcpy(name->text + length, is_continued ? " " : file->at, count);
        length += count;
        file->at = is_continued ? after : file->at + count;
        whole.length = (size_t)(file->at - whole.text);
    }
    name->text[length] = '\0';
    name->span = file->name_span = wavefront_span(file, whole);
    return true;
}

char *wavefront_find(const wavefront_t *file, const char *name) {
    text_t unquoted = {0};
    text_append(&unquoted, "", 0);
    for (; *name; name++)
        if (*name != '"') text_append(&unquoted, name, 1);
    char *folder = file_folder(file->source->path);
    search_t search = {file->diag, file->name_span, SEARCH_SENT, NULL, (const char *[]){folder}, 1};
    char *path = search_find(&search, unquoted.items);
    memory_free(folder);
    memory_free(unquoted.items);
    return path;
}
