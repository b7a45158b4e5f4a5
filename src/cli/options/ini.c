// POV-Ray's INI files. A line holds keys, switches and the names of further INI files; ';' or '#' begins a comment. The
// lines before any [section] always count, and those of a section only if it is asked for.
#include "cli/options/ini.h"

#include <ctype.h>
#include <errno.h>
#include <strings.h>

#include "base/os/file.h"
#include "base/text/pasted.h"
#include "cli/options/ini_paths.h"
#include "cli/options/keys.h"
#include "cli/options/sandbox.h"
#include "cli/options/switches.h"

enum { INI_MAX_DEPTH = 20 }; // beyond which one must be naming itself

typedef struct {
    setter_t setter;
    source_t *source;
    const char *at, *line_end;
    int depth;
} reader_t;

static char *copy_of(const reader_t *reader, const char *begin, const char *end) {
    char *copy =
        memcpy(arena_take(&reader->setter.options->arena, (size_t)(end - begin) + 1), begin, (size_t)(end - begin));
    copy[end - begin] = '\0';
    return copy;
}

// The length of the blank character here, or 0.
static size_t blank_at(const char *at) {
    pasted_t character = pasted_at(at);
    return isspace((uint8_t)*at) || pasted_is_blank(character) ? character.length : 0;
}

static void skip_blanks(reader_t *reader) {
    for (size_t length; reader->at < reader->line_end && (length = blank_at(reader->at)) > 0; reader->at += length)
        if (length > 1) source_note_pasted(reader->source, reader->at);
}

// A pasted space may belong to the name of a file, so it ends a word only before something that cannot.
static bool at_pasted_gap(const reader_t *reader, const char *stops) {
    if (blank_at(reader->at) < 2) return false;
    const char *next = reader->at;
    while (next < reader->line_end && blank_at(next) > 0) next += blank_at(next);
    const char *key_end = next;
    while (isalnum((uint8_t)*key_end) || *key_end == '_') key_end++;
    return next == reader->line_end || *next == ';' || (*stops && (*next == '+' || *next == '-' || *key_end == '='));
}

// Takes text between curly quotes, and gives it between plain ones. NULL if there is none here.
static const char *take_curly(reader_t *reader) {
    pasted_t opening = pasted_at(reader->at);
    if (!pasted_means(opening, "\"")) return NULL;
    const char *begin = reader->at + opening.length, *end = begin;
    while (end < reader->line_end && *end != '"' && !pasted_means(pasted_at(end), "\"")) end++;
    if (end == reader->line_end) return NULL;
    source_note_pasted(reader->source, reader->at);
    reader->at = end + pasted_at(end).length;
    char *copy = copy_of(reader, begin - 1, end + 1);
    copy[0] = copy[end - begin + 1] = '"';
    return copy;
}

// Takes text up to one of the `stops` or a comment, less blanks at its end. Nothing stops it between quotes.
static const char *take_until(reader_t *reader, const char *stops) {
    const char *begin = reader->at, *end = begin, *curly = take_curly(reader);
    if (curly) return curly;
    for (; reader->at < reader->line_end && *reader->at != ';' && !strchr(stops, *reader->at); reader->at++) {
        if (at_pasted_gap(reader, stops)) break;
        bool quotes = *reader->at == '"' || (*reader->at == '\'' && reader->at == begin);
        const char *closing =
            quotes ? memchr(reader->at + 1, *reader->at, (size_t)(reader->line_end - reader->at - 1)) : NULL;
        if (closing) reader->at = closing;
        if (!isspace((uint8_t)*reader->at)) end = reader->at + 1;
    }
    return copy_of(reader, begin, end);
}

// A further INI file is sought beside this one, and then in the working folder.
static bool read_further(const reader_t *reader, const char *name) {
    size_t length = strlen(name);
    if (length >= 2 && strchr("\"'", name[0]) && name[length - 1] == name[0])
        name = copy_of(reader, name + 1, name + length - 1);
    name = ini_paths_further(&reader->setter, name);
    return !reader->setter.diag->failed && ini_read(&reader->setter, name, reader->depth + 1);
}

static bool read_item(reader_t *reader) {
    setter_t *setter = &reader->setter;
    bool is_switch = *reader->at == '+' || *reader->at == '-';
    uint32_t begin = reader->source->start + (uint32_t)(reader->at - reader->source->text);
    const char *word = setter->written = take_until(reader, is_switch ? " \t" : " \t=");
    setter->span = (span_t){begin, begin + (uint32_t)strlen(word), 0};
    if (is_switch) return switches_set(setter, word);
    skip_blanks(reader);
    if (reader->at == reader->line_end || *reader->at != '=')
        return ini_paths_is_further(setter, word) ? read_further(reader, word)
                                                  : keys_set(setter, "Input_File_Name", word);
    reader->at++;
    skip_blanks(reader);
    const char *value = take_until(reader, keys_takes_text(word) ? "" : " \t");
    if (strcasecmp(word, "Include_Ini") == 0) return read_further(reader, value);
    bool ok = keys_set(setter, word, value);
    if (!ok) diag_note_pasted(setter->diag, value, strlen(value));
    return ok;
}

static bool read_lines(reader_t *reader, const char *section) {
    bool counts = true, found = !section;
    for (const char *end = reader->at + strlen(reader->at); reader->at < end;
         reader->at = reader->line_end + (reader->line_end < end)) {
        reader->line_end = reader->at + strcspn(reader->at, "\n");
        skip_blanks(reader);
        if (*reader->at == '[') {
            const char *name = copy_of(reader, reader->at + 1, reader->at + strcspn(reader->at, "]\n"));
            found |= counts = section && strcasecmp(name, section) == 0;
            continue;
        }
        for (; counts && reader->at < reader->line_end && *reader->at != ';' && *reader->at != '#'; skip_blanks(reader))
            if (!read_item(reader)) return false;
    }
    return found ||
           diag_error(reader->setter.diag, (span_t){0}, "'%s' has no section [%s]", reader->source->path, section);
}

static bool is_text(const source_t *source, diag_t *diag) {
    uint32_t nul = source->start + (uint32_t)strlen(source->text);
    return nul == source->start + source->length ||
           diag_error(diag, (span_t){nul, nul + 1, 0}, "this is a NUL byte (U+0000), so the file is not text");
}

bool ini_read(const setter_t *setter, const char *name, int depth) {
    if (depth > INI_MAX_DEPTH)
        return diag_error(setter->diag, setter->span, "INI files are nested more than %d deep; does one name itself?",
                          INI_MAX_DEPTH);
    reader_t reader = {*setter, .depth = depth};
    const char *bracket = ini_paths_section(name), *end = name + strlen(name),
               *stem = copy_of(&reader, name, bracket ? bracket : end);
    const char *added = ini_paths_missing_extension(stem);
    char *path = text_format("%s%s", stem, *added || file_exists(stem) || *file_extension(stem) ? added : ".ini");
    source_t *source = sandbox_allows_ini(setter, path, depth) ? source_open(&setter->diag->sources, path) : NULL;
    if (!source) diag_error(setter->diag, setter->span, "cannot read '%s': %s", path, strerror(errno));
    memory_free(path);
    if (!source) return false;
    reader.source = source;
    reader.at = source->text;
    bool ok =
        is_text(source, setter->diag) && read_lines(&reader, bracket ? copy_of(&reader, bracket + 1, end - 1) : NULL);
    source_close(source);
    return ok;
}
