// Heap allocation that never returns NULL, and arrays that grow.
#ifndef SCNRAY_BASE_MEMORY_MEMORY_H
#define SCNRAY_BASE_MEMORY_MEMORY_H

#include <stddef.h>

enum { MEMORY_LARGE_PAGE = 2 * 1024 * 1024 };

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// When memory runs out these do not return, but unwind to the protected call that they are under. They may unwind for
// its other reasons too; see base/runtime/runtime.h.
void *memory_alloc(size_t count, size_t size);
void *memory_zeroed(size_t count, size_t size);
void *memory_aligned(size_t count, size_t size); // on a cache line
void *memory_resize(void *block, size_t count, size_t size);
char *memory_copy_string(const char *text);
void memory_free(void *block);

// For when another library has run out of memory.
_Noreturn void memory_exhausted(void);

// Lets the block outlast a failure of the work in hand, for what is added lazily to something older. It may be NULL.
void memory_keep(const void *block);

// A growing array. It starts zeroed, and its owner frees `items`.
#define LIST(type)              \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size);

#define LIST_RESERVE(list, extra)                                                                                \
    ((list).count + (extra) > (list).capacity                                                                    \
         ? (void)((list).items =                                                                                 \
                      memory_grow((list).items, &(list).capacity, (list).count + (extra), sizeof *(list).items)) \
         : (void)0)
#define LIST_PUSH(list, ...) (LIST_RESERVE(list, 1), (void)((list).items[(list).count++] = (__VA_ARGS__)))
#define LIST_LAST(list) ((list).items[(list).count - 1])

#endif
