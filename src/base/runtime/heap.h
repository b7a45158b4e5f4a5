// A record of allocated blocks, so that those of work that has failed can be freed without that work's help.
//
// Allocation is transactional: a block is provisional until a commit, and a rollback frees the provisional ones.
#ifndef SCNRAY_BASE_RUNTIME_HEAP_H
#define SCNRAY_BASE_RUNTIME_HEAP_H

#include <stdbool.h>
#include <stddef.h>

typedef struct heap heap_t;

typedef enum { HEAP_OK, HEAP_EXHAUSTED, HEAP_OVER_LIMIT } heap_status_t;

// NULL if there is no memory for it.
heap_t *heap_create(void);

// Frees every block too.
void heap_destroy(heap_t *heap);

// On the sum of the blocks' sizes; 0 for none.
void heap_set_limit(heap_t *heap, size_t bytes);

// ---- Any thread may call these three. The heap may be NULL, and nothing is then recorded.

// For malloc, calloc, aligned_alloc or realloc.
typedef struct {
    void *block; // to be resized, or NULL
    size_t bytes;
    size_t alignment; // 0 for the usual
    bool is_zeroed;
} heap_request_t;

// On failure `request->block` is left as it was. Otherwise it is set to the block.
heap_status_t heap_allocate(heap_t *heap, heap_request_t *request);

// The block need not be one of this heap's.
void heap_free(heap_t *heap, void *block);

// Commits one block, which may be NULL.
void heap_keep(heap_t *heap, const void *block);

// ---- No other thread may be using the heap.

void heap_commit(heap_t *heap);
void heap_roll_back(heap_t *heap);

#endif
