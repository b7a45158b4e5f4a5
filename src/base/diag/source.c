#include "base/diag/source.h"

#include <errno.h>
#include <string.h>

#include "base/os/file.h"
#include "base/text/charset.h"
#include "base/text/pasted.h"

// The text of a larger file, typically a mesh, is dropped once scanned and read again only if a message quotes it.
enum { LARGEST_KEPT_TEXT = 1024 * 1024 };

enum { MARK_STEP = 256 }; // bytes; a dump asks for every place in a file, in no order

static bool read_text(const char *path, size_t limit, text_t *text, bool *is_ascii) {
    if (file_read(path, limit, text)) {
        *is_ascii = charset_normalise(text);
        return true;
    }
    int reason = errno;
    memory_free(text->items);
    errno = reason;
    return false;
}

static bool restore(source_t *source) {
    text_t text = {0};
    if (source->text) return true;
    if (!read_text(source->path, UINT32_MAX, &text, &source->is_ascii)) return false;
    if (text.count != source->length) {
        memory_free(text.items);
        errno = ESTALE;
        return false;
    }
    source->text = text.items;
    memory_keep(source->text);
    return true;
}

// The offset just past a file's text stands for its end, so files lie one apart.
static uint32_t next_start(const source_map_t *map) {
    return map->files.count > 0 ? LIST_LAST(map->files)->start + LIST_LAST(map->files)->length + 1 : 1;
}

static source_t *add(source_map_t *map, const char *path, text_t text) {
    source_t *source = memory_alloc(1, sizeof *source);
    *source = (source_t){memory_copy_string(path), text.items, next_start(map), (uint32_t)text.count, 1};
    LIST_PUSH(map->files, source);
    table_set(&map->latest_by_path, table_key_of_text(path, strlen(path)), (uint32_t)map->files.count);
    return source;
}

void source_note_file(const source_map_t *map, const char *path, file_use_t use) {
    if (map->observer.notify) map->observer.notify(map->observer.listener, path, use);
}

source_t *source_latest(const source_map_t *map, const char *path) {
    uint32_t number = table_get(&map->latest_by_path, table_key_of_text(path, strlen(path)));
    return number != 0 && strcmp(map->files.items[number - 1]->path, path) == 0 ? map->files.items[number - 1] : NULL;
}

source_t *source_open(source_map_t *map, const char *path) {
    source_note_file(map, path, FILE_SOUGHT);
    source_t *latest = source_latest(map, path);
    if (latest && !latest->is_outdated && restore(latest)) {
        latest->readers++;
        return latest;
    }
    text_t text = {0};
    uint32_t room = UINT32_MAX - next_start(map);
    bool is_ascii;
    if (!read_text(path, room > 0 ? room - 1 : 0, &text, &is_ascii)) return NULL;
    source_t *source = add(map, path, text);
    source->is_ascii = is_ascii;
    return source;
}

bool source_is_being_read(const source_map_t *map, const char *path) {
    for (size_t i = 0; i < map->files.count; i++)
        if (map->files.items[i]->readers > 0 && file_is_same(map->files.items[i]->path, path)) return true;
    return false;
}

void source_outdate(source_map_t *map, const char *path) {
    listing_add(&map->listing, path);
    for (size_t i = 0; i < map->files.count; i++) {
        source_t *source = map->files.items[i];
        if (source->is_outdated || !file_is_same(source->path, path)) continue;
        restore(source);
        source->is_outdated = true;
    }
}

source_t *source_from_text(source_map_t *map, const char *name, const char *text) {
    text_t copy = {0};
    text_append(&copy, text, strlen(text));
    source_t *source = add(map, name, copy);
    source->readers++; // there is no file to read again, so the text must stay
    return source;
}

void source_close(source_t *source) {
    if (--source->readers == 0 && source->length > LARGEST_KEPT_TEXT) {
        memory_free(source->text);
        source->text = NULL;
    }
}

void source_note_pasted(source_t *source, const char *at) {
    if (source->pasted.begin != 0) return;
    uint32_t begin = source->start + (uint32_t)(at - source->text);
    pasted_t pasted = pasted_at(at);
    source->pasted = (span_t){begin, begin + (uint32_t)pasted.length, 0};
    source->pasted_code = pasted.code;
}

uint32_t source_note_call(source_map_t *map, span_t site, const char *macro) {
    uint64_t key = (uint64_t)site.call << 32 | site.begin;
    uint32_t number = table_get(&map->call_numbers, key);
    if (number == 0) {
        LIST_PUSH(map->calls, (source_call_t){site, macro ? memory_copy_string(macro) : NULL});
        number = (uint32_t)map->calls.count;
        table_set(&map->call_numbers, key, number);
    }
    return number;
}

source_t *source_at(const source_map_t *map, uint32_t offset) {
    size_t low = 0, high = map->files.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (map->files.items[middle]->start > offset) high = middle;
        else low = middle;
    }
    return map->files.items[low];
}

static bool starts_character(char byte) { return ((uint8_t)byte & 0xc0) != 0x80; }

static void move_last(source_t *source, uint32_t to) {
    if (source->marks.count == 0) {
        LIST_PUSH(source->marks, (source_mark_t){0});
        memory_keep(source->marks.items);
    }
    size_t nearest = to / MARK_STEP < source->marks.count ? to / MARK_STEP : source->marks.count - 1;
    source_mark_t mark = source->marks.items[nearest];
    if (source->last.offset > mark.offset && source->last.offset <= to) mark = source->last;
    while (mark.offset < to) {
        char byte = source->text[mark.offset++];
        mark.lines += byte == '\n';
        mark.columns = byte == '\n' ? 0 : mark.columns + starts_character(byte);
        if (mark.offset == source->marks.count * MARK_STEP) LIST_PUSH(source->marks, mark);
    }
    source->last = mark;
}

position_t source_place(source_map_t *map, uint32_t offset) {
    source_t *source = source_at(map, offset);
    if (!restore(source)) return (position_t){source->path, 1, 1};
    uint32_t at = offset - source->start < source->length ? offset - source->start : source->length;
    // The end of a file belongs to its last line.
    move_last(source, at - (at == source->length && at > 0 && source->text[at - 1] == '\n'));
    return (position_t){source->path, source->last.lines + 1, source->last.columns + 1};
}

position_t source_locate(source_map_t *map, uint32_t offset) {
    position_t position = source_place(map, offset);
    const source_t *source = source_at(map, offset);
    if (!source->text) return position;
    const char *at = source->text + source->last.offset, *line = at;
    while (line > source->text && line[-1] != '\n') line--;
    const char *line_end = memchr(at, '\n', source->length - source->last.offset);
    position.line_text = line;
    position.line_length = (size_t)((line_end ? line_end : source->text + source->length) - line);
    position.byte_column = (size_t)(at - line);
    return position;
}

void source_map_free(source_map_t *map) {
    for (size_t i = 0; i < map->data_paths.count; i++) memory_free(map->data_paths.items[i]);
    memory_free(map->data_paths.items);
    for (size_t i = 0; i < map->files.count; i++) {
        memory_free(map->files.items[i]->path);
        memory_free(map->files.items[i]->text);
        memory_free(map->files.items[i]->marks.items);
        memory_free(map->files.items[i]);
    }
    memory_free(map->files.items);
    table_free(&map->latest_by_path);
    for (size_t i = 0; i < map->calls.count; i++) memory_free(map->calls.items[i].macro);
    memory_free(map->calls.items);
    table_free(&map->call_numbers);
    sandbox_roots_free(&map->sandbox);
    listing_free(&map->listing);
}
