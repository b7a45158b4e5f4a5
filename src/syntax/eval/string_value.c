#include "syntax/eval/string_value.h"

#include <string.h>

#include "base/memory/memory.h"

struct string_buffer {
    size_t references, used, capacity; // a NUL follows the bytes in use, and is not counted
    char bytes[];
};

static void append(string_buffer_t *buffer, const char *bytes, size_t count) {
    if (count > 0) memcpy(buffer->bytes + buffer->used, bytes, count);
    buffer->used += count;
    buffer->bytes[buffer->used] = '\0';
}

static string_buffer_t *buffer_create(const char *bytes, size_t count, size_t capacity) {
    string_buffer_t *buffer = memory_alloc(1, sizeof *buffer + capacity + 1);
    *buffer = (string_buffer_t){1, 0, capacity};
    append(buffer, bytes, count);
    return buffer;
}

static void buffer_release(string_buffer_t *buffer) {
    if (--buffer->references == 0) memory_free(buffer);
}

static void destroy_string(counted_t *counted) {
    buffer_release(((string_t *)counted)->buffer);
    memory_free(counted);
}

// Takes over a reference to the buffer.
static string_t *whole_of(string_buffer_t *buffer, bool is_ascii) {
    string_t *string = memory_alloc(1, sizeof *string);
    *string = (string_t){{1, destroy_string}, buffer->used, is_ascii, buffer};
    return string;
}

string_t *string_create(const char *text, size_t length) {
    size_t ascii = 0;
    while (ascii < length && (unsigned char)text[ascii] < 0x80) ascii++;
    return whole_of(buffer_create(text, length, length), ascii == length);
}

string_t *string_join(const string_t *first, const string_t *second) {
    string_buffer_t *buffer = first->buffer;
    size_t length = first->length + second->length;
    if (first->length == buffer->used && length <= buffer->capacity) buffer->references++;
    else buffer = buffer_create(buffer->bytes, first->length, length + length / 2);
    append(buffer, second->buffer->bytes, second->length);
    return whole_of(buffer, first->is_ascii && second->is_ascii);
}

const char *string_bytes(const string_t *string) { return string->buffer->bytes; }

const char *string_text(string_t *string) {
    string_buffer_t *shared = string->buffer;
    if (string->length < shared->used) {
        string->buffer = buffer_create(shared->bytes, string->length, string->length);
        buffer_release(shared);
    }
    return string->buffer->bytes;
}
