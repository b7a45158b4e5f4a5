#include "base/memory/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

#include "base/runtime/runtime.h"

enum { CACHE_LINE = 64, FIRST_CAPACITY = 8 };

static heap_t *current_heap(void) {
    const runtime_t *runtime = runtime_current();
    return runtime ? runtime->heap : NULL;
}

_Noreturn void memory_exhausted(void) { runtime_fail(RUNTIME_OUT_OF_MEMORY); }

static void *allocate(heap_request_t request) {
    runtime_check();
    heap_status_t status = heap_allocate(current_heap(), &request);
    if (status != HEAP_OK) runtime_fail(status == HEAP_OVER_LIMIT ? RUNTIME_MEMORY_LIMIT : RUNTIME_OUT_OF_MEMORY);
    return request.block;
}

// Never zero, because malloc(0) may return NULL.
static size_t byte_count(size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 2 / size) memory_exhausted();
    return count * size > 0 ? count * size : 1;
}

// Large pages take far fewer faults to fill, and fewer misses to read. It is only advice, and need not be taken.
static void *with_large_pages(void *block, size_t bytes) {
#if defined(MADV_HUGEPAGE) && defined(__linux__)
    size_t lead = -(uintptr_t)block % MEMORY_LARGE_PAGE;
    if (bytes >= lead + MEMORY_LARGE_PAGE)
        madvise((char *)block + lead, (bytes - lead) / MEMORY_LARGE_PAGE * MEMORY_LARGE_PAGE, MADV_HUGEPAGE);
#else
    (void)bytes;
#endif
    return block;
}

void *memory_alloc(size_t count, size_t size) {
    return with_large_pages(allocate((heap_request_t){.bytes = byte_count(count, size)}), count * size);
}

void *memory_zeroed(size_t count, size_t size) {
    return with_large_pages(allocate((heap_request_t){.bytes = byte_count(count, size), .is_zeroed = true}),
                            count * size);
}

void *memory_aligned(size_t count, size_t size) {
    size_t bytes = byte_count(count, size), unit = bytes >= MEMORY_LARGE_PAGE ? MEMORY_LARGE_PAGE : CACHE_LINE;
    return with_large_pages(allocate((heap_request_t){.bytes = (bytes + unit - 1) / unit * unit, .alignment = unit}),
                            bytes);
}

void *memory_resize(void *block, size_t count, size_t size) {
    return allocate((heap_request_t){.block = block, .bytes = byte_count(count, size)});
}

void memory_free(void *block) { heap_free(current_heap(), block); }

void memory_keep(const void *block) { heap_keep(current_heap(), block); }

char *memory_copy_string(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(memory_alloc(size, 1), text, size);
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    size_t doubled = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    size_t larger = doubled > needed ? doubled : needed;
    items = memory_resize(items, larger, size);
    *capacity = larger; // only now, since the report of a failure may use this very list
    return items;
}
