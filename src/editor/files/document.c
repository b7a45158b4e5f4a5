#include "editor/files/document.h"

#include <string.h>
#include <strings.h>

#include "base/os/file.h"

enum { MARK_STEP = 256 };                // bytes between the marks, from which any position is found
enum { LONGEST_LINE = 1 << 16 };         // whose end is sought; a mesh may be one line
enum { FIRST_SURROGATE_PAIR = 0x10000 }; // the first character that takes two UTF-16 units

void document_replace(document_t *document, text_range_t range, const char *text, size_t length) {
    text_t *own = &document->text;
    size_t tail = own->count - range.end;
    LIST_RESERVE(*own, length + 1);
    memmove(own->items + range.begin + length, own->items + range.end, tail);
    memcpy(own->items + range.begin, text, length);
    own->count = range.begin + length + tail;
    own->items[own->count] = '\0';
    while (document->marks.count > 0 && LIST_LAST(document->marks).offset >= range.begin) document->marks.count--;
    token_index_free(document->index);
    document->index = NULL;
    document->parts.count = 0;
}

void document_free(document_t *document) {
    token_index_free(document->index);
    memory_free(document->marks.items);
    memory_free(document->parts.items);
    memory_free(document->text.items);
    memory_free(document->uri);
    memory_free(document->path);
}

token_index_t *document_index(document_t *document) {
    size_t length = document->text.count < DOCUMENT_INDEXED_BYTES ? document->text.count : DOCUMENT_INDEXED_BYTES;
    if (!document->index) document->index = token_index_create(document->text.items, length);
    return document->index;
}

bool document_is_named_as_scene(const char *path) {
    return strcasecmp(file_extension(path), ".scn") == 0 || strcasecmp(file_extension(path), ".pov") == 0;
}

bool document_is_named_as_source(const char *path) {
    return document_is_named_as_scene(path) || strcasecmp(file_extension(path), ".inc") == 0;
}

// ---- Positions

static bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

// Past one character, or one line end.
static position_mark_t advance(const text_t *text, position_mark_t mark) {
    const char *at = text->items + mark.offset;
    if (ends_line(*at))
        return (position_mark_t){mark.offset + 1 + (at[0] == '\r' && at[1] == '\n'), {mark.position.line + 1, 0}};
    uint32_t code = (uint8_t)*at;
    mark.offset += code < 0x80 ? 1 : (uint32_t)text_decode(at, text->count - mark.offset, &code);
    mark.position.column += code >= FIRST_SURROGATE_PAIR ? 2 : 1;
    mark.characters++;
    return mark;
}

// A goal has an offset, or a line and one kind of column. The rest is as large as can be.
static bool is_past(position_mark_t mark, position_mark_t goal) {
    return mark.offset > goal.offset || mark.position.line > goal.position.line ||
           (mark.position.line == goal.position.line &&
            (mark.position.column > goal.position.column || mark.characters > goal.characters));
}

// The last place between characters that is not past the goal. Marks are added as far as goals have been.
static position_mark_t seek(document_t *document, position_mark_t goal) {
    if (document->marks.count == 0) LIST_PUSH(document->marks, (position_mark_t){0});
    size_t low = 0, high = document->marks.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (is_past(document->marks.items[middle], goal)) high = middle;
        else low = middle;
    }
    position_mark_t mark = document->marks.items[low];
    while (mark.offset < document->text.count) {
        position_mark_t next = advance(&document->text, mark);
        if (is_past(next, goal)) break;
        mark = next;
        if (mark.offset >= LIST_LAST(document->marks).offset + MARK_STEP) LIST_PUSH(document->marks, mark);
    }
    return mark;
}

uint32_t document_offset(document_t *document, text_position_t position) {
    return seek(document, (position_mark_t){UINT32_MAX, position, UINT32_MAX}).offset;
}

text_position_t document_position(document_t *document, uint32_t offset) {
    return seek(document, (position_mark_t){offset, {UINT32_MAX, UINT32_MAX}, UINT32_MAX}).position;
}

uint32_t document_offset_of_place(document_t *document, int line, int column) {
    if (line == 1 && strncmp(document->text.items, "\xef\xbb\xbf", 3) == 0) column++; // the compiler drops the mark
    return seek(document, (position_mark_t){UINT32_MAX, {(uint32_t)line - 1, UINT32_MAX}, (uint32_t)column - 1}).offset;
}

uint32_t document_line_start(const document_t *document, uint32_t offset) {
    while (offset > 0 && !ends_line(document->text.items[offset - 1])) offset--;
    return offset;
}

uint32_t document_line_end(const document_t *document, uint32_t offset) {
    size_t limit = document->text.count - offset < LONGEST_LINE ? document->text.count : offset + LONGEST_LINE;
    while (offset < limit && !ends_line(document->text.items[offset])) offset++;
    return offset;
}

const char *document_newline(const document_t *document) {
    return document->text.items[document_line_end(document, 0)] == '\r' ? "\r\n" : "\n";
}
