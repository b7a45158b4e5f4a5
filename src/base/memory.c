#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, FIRST_CAPACITY = 8 };

_Noreturn void memory_exhausted(void) {
    fputs("scnray: error: out of memory\n", stderr);
    _Exit(1);
}

static void *checked(void *block) {
    if (!block) memory_exhausted();
    return block;
}

// Never zero, because malloc(0) may return NULL.
static size_t byte_count(size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 2 / size) memory_exhausted();
    return count * size > 0 ? count * size : 1;
}

void *memory_alloc(size_t count, size_t size) { return checked(malloc(byte_count(count, size))); }

void *memory_zeroed(size_t count, size_t size) { return checked(calloc(byte_count(count, size), 1)); }

void *memory_aligned(size_t count, size_t size) {
    size_t lines = (byte_count(count, size) + CACHE_LINE - 1) / CACHE_LINE;
    return checked(aligned_alloc(CACHE_LINE, lines * CACHE_LINE));
}

void *memory_resize(void *block, size_t count, size_t size) { return checked(realloc(block, byte_count(count, size))); }

char *memory_copy_string(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(memory_alloc(size, 1), text, size);
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    size_t doubled = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    *capacity = doubled > needed ? doubled : needed;
    return memory_resize(items, *capacity, size);
}
